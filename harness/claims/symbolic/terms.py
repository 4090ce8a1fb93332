"""Symbols, solver terms, and the Boolean connectives.

>>> And(True, Or(False, Not(False))), Implies(False, False)
(True, True)
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, ClassVar

Operator = Callable[..., Any]
Branches = Sequence[tuple[Any, Any]]
"""Guards, of which exactly one is true, each with a value."""

COMPARISONS = {operator.lt: "<", operator.le: "<=", operator.eq: "="}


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


def is_truth(value: object) -> bool:
    return isinstance(value, bool | Truth)


def _truth(value: object) -> Any:
    if not is_truth(value):
        raise TypeError(f"expected true or false, not {value!r:.40}")
    return value


def flattened(items: Sequence[Any]) -> Iterator[Any]:
    """The arguments of a function that takes either several values or one iterable."""
    return iter(items[0] if len(items) == 1 and isinstance(items[0], Iterable) else items)


def _gate(head: str, decisive: bool, items: Sequence[Any]) -> Any:
    open_items = []
    for item in flattened(items):
        if item is decisive:
            return decisive
        if not isinstance(_truth(item), bool):
            open_items.append(item)
    if len(open_items) < 2:
        return open_items[0] if open_items else not decisive
    return Truth(Term(head, *(item.term for item in open_items)))


def And(*conditions: Any) -> Any:
    """Whether all hold. Takes several conditions, or one iterable of them."""
    return _gate("and", False, conditions)


def Or(*conditions: Any) -> Any:
    """Whether any holds. Takes several conditions, or one iterable of them."""
    return _gate("or", True, conditions)


def Not(condition: Any) -> Any:
    if isinstance(_truth(condition), bool):
        return not condition
    term = condition.term
    return Truth(term.args[0] if term.head == "not" and term.args else Term("not", term))


def Implies(condition: Any, consequence: Any) -> Any:
    return Or(Not(condition), consequence)


def Iff(a: Any, b: Any) -> Any:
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
