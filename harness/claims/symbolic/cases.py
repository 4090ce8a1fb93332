"""Values with few possibilities, held as one Boolean guard for each.

Any Python function applies to them, and they keep a query propositional, where z3 is fastest.
"""

import itertools
import math
import operator
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Any

from labelcheck.claims.symbolic.lenient import attempt
from labelcheck.claims.symbolic.terms import (
    FAILURES,
    UNDEFINED,
    And,
    Branches,
    Operator,
    Or,
    Symbol,
    Truth,
    merged,
    split,
)

MOST_COMBINATIONS = 250_000


class Cases(Symbol):
    """`guards` maps each possible value to the condition for it; exactly one holds."""

    precedence = 1

    def __init__(self, guards: dict[Any, Any]) -> None:
        self.guards = guards

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        first, second = guards_of(a), guards_of(b)
        if op is operator.eq:
            return Or(And(guard, second[x]) for x, guard in first.items() if x in second)
        if op in (operator.lt, operator.le) and isinstance(a, Cases):
            values, below = a._cumulative
            count = bisect_left if op is operator.lt else bisect_right
            return Or(And(guard, below[count(values, y)]) for y, guard in second.items())
        return apply(op, a, b)

    @cached_property
    def _cumulative(self) -> tuple[list[Any], list[Any]]:
        """The values in order, and for each k whether this is one of the first k."""
        values = sorted(self.guards)
        guards = (self.guards[value] for value in values[:-1])
        return values, [*itertools.accumulate(guards, Or, initial=False), True]

    @classmethod
    def merge(cls, branches: Branches) -> Any:
        ways = defaultdict(list)
        for guard, value in branches:
            if guard is not False:
                for possible, condition in guards_of(value).items():
                    ways[possible].append(And(guard, condition))
        guards = {value: Or(conditions) for value, conditions in ways.items()}
        if len(guards) == 1:
            return next(iter(guards))
        return guards[True] if all(isinstance(value, bool) for value in guards) else Cases(guards)

    def bit_length(self) -> Any:
        return apply(int.bit_length, self)

    def __abs__(self) -> Any:
        return apply(abs, self)

    def __invert__(self) -> Any:
        return apply(operator.invert, self)

    def __floor__(self) -> Any:
        return apply(math.floor, self)

    def __ceil__(self) -> Any:
        return apply(math.ceil, self)


def guards_of(value: Any) -> dict[Any, Any]:
    if isinstance(value, Truth):
        return {True: value, False: value ^ True}
    if not isinstance(value, Symbol):
        return {value: True}
    if not hasattr(value, "guards"):
        raise TypeError("this needs a value with few possibilities, such as a vertex or a Choice")
    guards: dict[Any, Any] = value.guards
    return guards


def outcomes(function: Callable[..., Any], *args: Any) -> Branches:
    """The function's result on each combination of the arguments' possible values, for `merged`."""
    operands, failures = zip(*map(split, args), strict=True)
    branches = [(Or(failures), UNDEFINED)]
    if branches[0][0] is True:
        return branches
    choices = [guards_of(operand).items() for operand in operands]
    if math.prod(map(len, choices)) > MOST_COMBINATIONS:
        raise TypeError("too many combinations of values; use Integers or BitVectors")
    for combination in itertools.product(*choices):
        try:
            result = function(*(value for value, _ in combination))
        except FAILURES:
            result = UNDEFINED
        if isinstance(result, float):
            raise TypeError("a float is not exact; use // or a Fraction")
        branches.append((And(guard for _, guard in combination), result))
    return branches


def apply(function: Callable[..., int | Fraction | str | None], *args: Any) -> Any:
    """A plain `function` of `args` that have few possible values: vertices, sizes, a Choice.

    Where the function raises an arithmetic, lookup or value error, the result is undefined. Raises
    TypeError for an argument with too many values, such as one of `Integers`.

    >>> apply(pow, 2, 5)
    32
    """
    if not any(isinstance(arg, Symbol) for arg in args):
        return attempt(function, *args)
    return merged(Cases.merge, outcomes(function, *args))
