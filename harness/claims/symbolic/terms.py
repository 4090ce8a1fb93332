"""Symbols, solver terms, and the Boolean connectives.

>>> And(True, Or(False, Not(False))), Implies(False, False)
(True, True)
"""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from typing import Any, ClassVar

Operator = Callable[..., Any]
Branches = Sequence[tuple[Any, Any]]
"""Guards, of which exactly one is true, each with a value."""

COMPARISONS = {operator.lt: "<", operator.le: "<=", operator.eq: "="}

FAILURES = (ArithmeticError, LookupError, ValueError)
"""What a partial operation raises on plain values."""

ANTECEDENTS: ContextVar[list[Any] | None] = ContextVar("antecedents", default=None)
"""While it holds a list, `Implies` adds each of its conditions to it."""


class Term:
    """A node of an SMT-LIB expression. A variable has a `sort`, and `head` is its name."""

    __slots__ = ("args", "head", "sort")

    def __init__(self, head: str, *args: "Term | str", sort: str = "") -> None:
        self.head, self.args, self.sort = head, args, sort


def _forward(op: Operator) -> Callable[[Any, Any], Any]:
    return lambda self, other: operate(op, self, other)


def _reflected(op: Operator) -> Callable[[Any, Any], Any]:
    return lambda self, other: operate(op, other, self)


class Symbol:
    """A value that the solver chooses. In a mixed operation, the higher `precedence` decides."""

    precedence: ClassVar[int]

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        raise NotImplementedError

    @classmethod
    def merge(cls, branches: Branches) -> Any:
        """The value of the branch whose guard is true."""
        raise NotImplementedError

    __add__, __radd__ = _forward(operator.add), _reflected(operator.add)
    __sub__, __rsub__ = _forward(operator.sub), _reflected(operator.sub)
    __mul__, __rmul__ = _forward(operator.mul), _reflected(operator.mul)
    __truediv__, __rtruediv__ = _forward(operator.truediv), _reflected(operator.truediv)
    __floordiv__, __rfloordiv__ = _forward(operator.floordiv), _reflected(operator.floordiv)
    __mod__, __rmod__ = _forward(operator.mod), _reflected(operator.mod)
    __pow__, __rpow__ = _forward(operator.pow), _reflected(operator.pow)
    __lshift__, __rlshift__ = _forward(operator.lshift), _reflected(operator.lshift)
    __rshift__, __rrshift__ = _forward(operator.rshift), _reflected(operator.rshift)
    __and__, __rand__ = _forward(operator.and_), _reflected(operator.and_)
    __or__, __ror__ = _forward(operator.or_), _reflected(operator.or_)
    __xor__, __rxor__ = _forward(operator.xor), _reflected(operator.xor)
    __lt__, __gt__ = _forward(operator.lt), _reflected(operator.lt)
    __le__, __ge__ = _forward(operator.le), _reflected(operator.le)

    def __eq__(self, other: object) -> Any:
        return operate(operator.eq, self, other)

    def __ne__(self, other: object) -> Any:
        return Not(self == other)

    def __neg__(self) -> Any:
        return 0 - self

    def __pos__(self) -> Any:
        return 0 + self

    def __abs__(self) -> Any:
        negative = self < 0
        if isinstance(negative, bool):
            return -self if negative else self
        return self.merge([(negative, -self), (Not(negative), self)])

    def __bool__(self) -> bool:
        raise TypeError(
            "a symbolic value cannot decide `if`, `and`, `or`, `not`, `min`, `max` or a chained "
            "comparison; use If, And, Or, Not, Min and Max"
        )

    def __index__(self) -> int:
        raise TypeError("a symbolic value cannot index a list or bound a range; use a Table")

    def __str__(self) -> str:
        raise TypeError("a symbolic value has no text; use Each, or Exhaust")


def operate(op: Operator, a: Any, b: Any) -> Any:
    if isinstance(a, float) or isinstance(b, float):
        raise TypeError("a float is not exact; use a Fraction")
    return leading_kind((a, b)).combine(op, a, b)


def leading_kind(values: Iterable[Any]) -> type[Symbol]:
    kinds = (type(value) for value in values if isinstance(value, Symbol))
    return max(kinds, key=lambda kind: kind.precedence)


class Truth(Symbol):
    """A symbolic bool."""

    precedence = 0

    def __init__(self, term: Term) -> None:
        self.term = term

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        if not (is_truth(a) and is_truth(b) and op in _CONNECTIVES):
            raise TypeError("a symbolic truth is not a number; use If or Count")
        return _CONNECTIVES[op](a, b)


class Partial(Symbol):
    """A value that Python fails to compute where `fails` holds. Elsewhere it is `value`."""

    precedence = 4

    def __init__(self, value: Any, fails: Any) -> None:
        self.value, self.fails = value, fails

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        return _on_values(op, a, b)

    def __abs__(self) -> Any:
        return _on_values(abs, self)

    def __invert__(self) -> Any:
        return _on_values(operator.invert, self)

    def __floor__(self) -> Any:
        return _on_values(math.floor, self)

    def __ceil__(self) -> Any:
        return _on_values(math.ceil, self)

    def __getitem__(self, index: Any) -> Any:
        return _on_values(operator.getitem, self, index)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self.value)))

    def bit_length(self) -> Any:
        return _on_values(lambda value: value.bit_length(), self)


UNDEFINED = Partial(False, True)
"""The result of an operation that always fails, such as a division by a plain zero."""


def split(value: Any) -> tuple[Any, Any]:
    """What a value is where it is defined, and the condition under which it is not."""
    return (value.value, value.fails) if isinstance(value, Partial) else (value, False)


def unless(fails: Any, value: Any) -> Any:
    """`value`, but undefined where `fails` holds."""
    if fails is False:
        return value
    value, also = split(value)
    fails = Or(fails, also)
    return UNDEFINED if fails is True else Partial(value, fails)


def _on_values(function: Operator, *args: Any) -> Any:
    """A function that needs all of its arguments, and so fails where any of them does."""
    values, failures = zip(*map(split, args), strict=True)
    if (fails := Or(failures)) is True:
        return UNDEFINED
    try:
        result = function(*values)
    except FAILURES:
        return UNDEFINED
    if isinstance(result, float):
        raise TypeError("a float is not exact; use // or a Fraction")
    return unless(fails, result)


def merged(merge: Callable[[Branches], Any], branches: Branches) -> Any:
    """`merge` of the branches that can be taken. It fails where the one taken, or a guard, does."""
    live, failures = [], []
    for guard, value in branches:
        if isinstance(guard, Partial):
            failures.append(guard.fails)
            guard = guard.value
        if guard is False:
            continue
        if isinstance(value, Partial):
            failures.append(And(guard, value.fails))
            if value is UNDEFINED:
                continue
            value = value.value
        live.append((guard, value))
        if guard is True:
            live = live[-1:]
            break
    if not live:
        return UNDEFINED
    return unless(Or(failures), live[0][1] if len(live) == 1 else merge(live))


def is_truth(value: object) -> bool:
    return isinstance(value, bool | Truth) or (
        isinstance(value, Partial) and isinstance(value.value, bool | Truth)
    )


def _truth(value: object) -> Any:
    if not is_truth(value):
        raise TypeError(f"expected true or false, not {value!r:.40}")
    return value


def flattened(items: Sequence[Any]) -> Iterator[Any]:
    """The arguments of a function that takes either several values or one iterable."""
    several = len(items) != 1 or not isinstance(items[0], Iterable) or isinstance(items[0], Symbol)
    return iter(items if several else items[0])


def _gate(head: str, decisive: bool, items: Sequence[Any]) -> Any:
    """An item is needed, and so may fail, only where none before it is decisive."""
    open_items: list[Any] = []
    fails = decided = False
    for item in flattened(items):
        if isinstance(item, Partial):
            so_far = _gate(head, decisive, [open_items])
            fails = Or(fails, And(Not(so_far) if decisive else so_far, item.fails))
            open_items = [] if isinstance(so_far, bool) else [so_far]
            item = decisive if item is UNDEFINED else item.value
        if decided := item is decisive:
            break
        if not isinstance(_truth(item), bool):
            open_items.append(item)
    if decided or not open_items:
        return unless(fails, decided == decisive)
    if len(open_items) == 1:
        return unless(fails, open_items[0])
    return unless(fails, Truth(Term(head, *(item.term for item in open_items))))


def And(*conditions: Any) -> Any:
    """Whether all `conditions` hold: several, or one iterable of them. Each guards those after it.

    Raises TypeError for a condition that is not true or false.
    """
    return _gate("and", False, conditions)


def Or(*conditions: Any) -> Any:
    """Whether any of `conditions` holds: several, or one iterable of them. Those after the first
    that holds need no value.

    Raises TypeError for a condition that is not true or false.
    """
    return _gate("or", True, conditions)


def Not(condition: Any) -> Any:
    """Whether `condition` fails to hold. Raises TypeError if it is not true or false."""
    if isinstance(_truth(condition), bool):
        return not condition
    if isinstance(condition, Partial):
        return _on_values(Not, condition)
    term = condition.term
    return Truth(term.args[0] if term.head == "not" and term.args else Term("not", term))


def Implies(condition: Any, consequence: Any) -> Any:
    """Whether `consequence` holds, or `condition` does not; in that case it needs no value.

    Raises TypeError if either is not true or false.
    """
    if (antecedents := ANTECEDENTS.get()) is not None:
        antecedents.append(condition)
    return Or(Not(condition), consequence)


def Iff(a: Any, b: Any) -> Any:
    """Whether `a` and `b` are both true or both false. Raises TypeError if either is neither."""
    if isinstance(a, Partial) or isinstance(b, Partial):
        return _on_values(Iff, a, b)
    if isinstance(_truth(a), bool):
        return _truth(b) if a else Not(b)
    if isinstance(_truth(b), bool):
        return a if b else Not(a)
    return Truth(Term("=", a.term, b.term))


def _differ(a: Any, b: Any) -> Any:
    return Not(Iff(a, b))


def if_chain(branches: Sequence[tuple[Any, "Term | str"]]) -> "Term | str":
    term = branches[-1][1]
    for guard, value in reversed(branches[:-1]):
        term = Term("ite", guard.term, value, term)
    return term


_CONNECTIVES: dict[Operator, Operator] = {
    operator.and_: And,
    operator.or_: Or,
    operator.eq: Iff,
    operator.xor: _differ,
}
