"""Conditionals, sums and tables, for plain and symbolic values alike.

>>> If(2 > 1, "yes", "no"), Count(x > 1 for x in (1, 2, 3)), Max(3, 5), Table([4, 7])[1]
('yes', 2, 5, 7)
"""

import functools
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from labelcheck.claims.symbolic.cases import Cases, guards_of, outcomes
from labelcheck.claims.symbolic.lenient import LENIENT, attempt, loosened
from labelcheck.claims.symbolic.terms import (
    And,
    Branches,
    Not,
    Operator,
    Or,
    Partial,
    Symbol,
    flattened,
    is_truth,
    leading_kind,
    merged,
)


def select(branches: Branches) -> Any:
    """The value of the one branch whose guard holds."""
    return loosened(merged(_merge_any, branches))


def _merge_any(live: Branches) -> Any:
    values = [value for _, value in live]
    if all(map(is_truth, values)):
        return Or(And(guard, value) for guard, value in live)
    if all(isinstance(value, tuple | Table) for value in values):
        guards = [guard for guard, _ in live]
        columns = zip(*values, strict=True)
        return type(values[0])(select(list(zip(guards, col, strict=True))) for col in columns)
    return leading_kind([Cases({}), *values]).merge(live)


def If(condition: Any, then: Any, otherwise: Any) -> Any:
    """`then` where `condition` holds, else `otherwise`. Both are computed, but the one that is
    not chosen may be undefined, as x // y is in `If(y != 0, x // y, 0)`.

    Raises TypeError if the condition is not true or false.
    """
    return select([(condition, then), (Not(condition), otherwise)])


def First(candidates: Iterable[tuple[Any, Any]], otherwise: Any) -> Any:
    """The value of the first (condition, value) of `candidates` whose condition holds, or else
    `otherwise`. Raises TypeError for a condition that is not true or false.

    >>> First(((x * x > 10, x) for x in range(9)), -1)
    4
    """
    branches, none_yet = [], True
    for condition, value in candidates:
        branches.append((And(none_yet, condition), value))
        none_yet = And(none_yet, Not(condition))
        if none_yet is False:
            break
    return select([*branches, (none_yet, otherwise)])


def Count(*conditions: Any) -> Any:
    """How many of `conditions` hold: several, or one iterable of them.

    Raises TypeError for a condition that is not true or false.
    """
    return loosened(sum(If(condition, 1, 0) for condition in flattened(conditions)))


def Min(*values: Any) -> Any:
    """The least of `values`: several, or one iterable of them. Raises TypeError for none."""
    return functools.reduce(lambda a, b: _extreme(min, a, b), flattened(values))


def Max(*values: Any) -> Any:
    """The greatest of `values`: several, or one iterable of them. Raises TypeError for none."""
    return functools.reduce(lambda a, b: _extreme(max, a, b), flattened(values))


def _extreme(pick: Operator, a: Any, b: Any) -> Any:
    return If(a <= b, a, b) if pick is min else If(a <= b, b, a)


def Ascending(*values: Any) -> Any:
    """Whether `values` rise strictly: a < b < c, which Python cannot chain on symbolic values."""
    return And(a < b for a, b in itertools.pairwise(flattened(values)))


def lifted(function: Callable[..., Any], vertices: int = 0) -> Callable[..., Any]:
    """Let `function`, of plain vertices, take symbolic ones. Its results are remembered.

    Its first `vertices` arguments must not be negative: a list would count those from its end.
    """

    @functools.cache
    def remembered(*args: Any) -> Any:
        if any(isinstance(arg, int) and arg < 0 for arg in args[:vertices]):
            raise IndexError(f"a vertex is never negative: {args}")
        return function(*args)

    def call(*args: Any) -> Any:
        if any(isinstance(arg, Symbol) for arg in args):
            return select(outcomes(remembered, *args))
        return attempt(remembered, *args)

    return call


class Table:
    """A list of `items` that a symbolic value can index.

    An index that is negative, or past the end, raises IndexError; under z3 the result is undefined.
    """

    def __init__(self, items: Iterable[Any]) -> None:
        self._items = list(items)

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Any]:
        return map(loosened, self._items) if LENIENT.get() else iter(self._items)

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, Table | list | tuple) or len(other) != len(self):
            return False
        return And(a == b for a, b in zip(self, other, strict=True))

    def __ne__(self, other: object) -> Any:
        return Not(self == other)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, Symbol):
            return select(outcomes(self.__getitem__, index))
        if isinstance(index, slice):
            return Table(self._items[index])
        return attempt(self._item, index) if LENIENT.get() else self._item(index)

    def _item(self, index: int) -> Any:
        if index < 0:
            raise IndexError(f"index {index} is negative")
        return self._items[index]


class Ranks(Table):
    """Each vertex's position, from 0, among `n` in the strict total order `before(u, v)`.

    Two ranks are compared by the order itself, which spares the solver the counting.
    """

    def __init__(self, n: int, before: Callable[[int, int], Any]) -> None:
        self.before = lifted(before)
        self.count = lifted(lambda v: Count(self.before(u, v) for u in range(n)))
        super().__init__(_Rank(self, v) for v in range(n))

    def __getitem__(self, index: Any) -> Any:
        total = isinstance(index, Symbol) and not isinstance(index, Partial)
        if total and all(0 <= vertex < len(self) for vertex in guards_of(index)):
            return _Rank(self, index)
        return super().__getitem__(index)


class _Rank(Cases):
    def __init__(self, order: Ranks, vertex: Any) -> None:
        self.order, self.vertex = order, vertex

    @cached_property
    def guards(self) -> dict[Any, Any]:  # type: ignore[override]
        count = self.order.count(self.vertex)
        return count.guards if isinstance(count, Cases) else {count: True}

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        if isinstance(a, _Rank) and isinstance(b, _Rank) and a.order is b.order:
            if op is operator.lt:
                return a.order.before(a.vertex, b.vertex)
            if op is operator.le:
                return Not(a.order.before(b.vertex, a.vertex))
            if op is operator.eq:
                return a.vertex == b.vertex
        return super().combine(op, a, b)
