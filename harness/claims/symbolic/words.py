"""Integers as bit-vectors that widen instead of wrapping, as Python's do."""

import operator
from functools import cached_property
from typing import Any

from labelcheck.claims.symbolic.cases import Cases, outcomes
from labelcheck.claims.symbolic.terms import (
    UNDEFINED,
    And,
    Branches,
    Not,
    Operator,
    Symbol,
    Term,
    Truth,
    if_chain,
    merged,
    unless,
)

MOST_CASES = 1024

_COMPARISONS = {operator.lt: "bvslt", operator.le: "bvsle", operator.eq: "="}
_RING = {operator.add: "bvadd", operator.sub: "bvsub", operator.mul: "bvmul"}
_BITWISE = {operator.and_: "bvand", operator.or_: "bvor", operator.xor: "bvxor"}


def signed_width(*values: int) -> int:
    return max((value if value >= 0 else ~value).bit_length() for value in values) + 1


class Word(Symbol):
    """An integer in [low, high], in two's complement of just enough bits."""

    precedence = 2

    def __init__(self, term: Term | str, low: int, high: int, width: int | None = None) -> None:
        self.low, self.high, self.width = low, high, signed_width(low, high)
        if width is not None and width > self.width:
            term = Term(f"(_ extract {self.width - 1} 0)", term)
        self.term = term

    @classmethod
    def of(cls, value: Any) -> "Word":
        if isinstance(value, Word):
            return value
        if isinstance(value, Cases):
            return cls.merge([(guard, x) for x, guard in value.guards.items()])
        if not isinstance(value, int):
            raise TypeError(f"BitVectors do not mix with a {type(value).__name__}")
        width = signed_width(value)
        return cls(f"(_ bv{value % (1 << width)} {width})", value, value)

    def widened(self, width: int) -> Term | str:
        extra = width - self.width
        return Term(f"(_ sign_extend {extra})", self.term) if extra else self.term

    @classmethod
    def merge(cls, branches: Branches) -> "Word":
        words = [(guard, cls.of(value)) for guard, value in branches]
        low, high = min(word.low for _, word in words), max(word.high for _, word in words)
        width = signed_width(low, high)
        return cls(if_chain([(guard, word.widened(width)) for guard, word in words]), low, high)

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        if op in (operator.lshift, operator.rshift, operator.pow):
            if isinstance(b, Symbol):
                return merged(cls.merge, outcomes(lambda amount: op(a, amount), b))
            return cls.of(a)._with_exponent(op, b)
        if op in (operator.floordiv, operator.mod):
            if isinstance(b, Cases):
                return merged(cls.merge, outcomes(lambda divisor: op(a, divisor), b))
            if isinstance(b, int) and b > 0 and b.bit_count() == 1:
                return a & (b - 1) if op is operator.mod else a >> (b.bit_length() - 1)
            return cls.of(a)._divided(op, cls.of(b))
        x, y = cls.of(a), cls.of(b)
        width = max(x.width, y.width)
        if op in _COMPARISONS:
            return Truth(Term(_COMPARISONS[op], x.widened(width), y.widened(width)))
        if op in _RING:
            ends = [op(p, q) for p in (x.low, x.high) for q in (y.low, y.high)]
            head, low, high = _RING[op], min(ends), max(ends)
        elif op in _BITWISE:
            head, high = _BITWISE[op], (1 << (width - 1)) - 1
            low = 0 if min(x.low, y.low) >= 0 else ~high
            if op is operator.and_ and max(x.low, y.low) >= 0:
                low, high = 0, min(word.high for word in (x, y) if word.low >= 0)
        else:
            raise TypeError("/ on integers is not exact; use //")
        width = max(width, signed_width(low, high))
        return cls(Term(head, x.widened(width), y.widened(width)), low, high, width)

    def _with_exponent(self, op: Operator, amount: Any) -> Any:
        if not isinstance(amount, int):
            raise TypeError(f"an exponent or a shift is an integer, not a {type(amount).__name__}")
        if amount < 0:
            return UNDEFINED
        if op is operator.pow:
            power: Any = 1
            for _ in range(amount):
                power = self * power
            return power
        low, high = op(self.low, amount), op(self.high, amount)
        if op is operator.rshift:
            lowest = min(amount, self.width - 1)
            return Word(Term(f"(_ extract {self.width - 1} {lowest})", self.term), low, high)
        term = Term("concat", self.term, f"(_ bv0 {amount})") if amount else self.term
        return Word(term, low, high, self.width + amount)

    def _divided(self, op: Operator, divisor: "Word") -> Any:
        if divisor.low == divisor.high == 0:
            return UNDEFINED
        width = max(self.width, divisor.width) + 2
        x, y = self.widened(width), divisor.widened(width)
        term = Term("bvsmod", x, y)
        low, high = min(0, divisor.low + 1), max(0, divisor.high - 1)
        if op is operator.floordiv:
            term = Term("bvsdiv", Term("bvsub", x, term), y)
            high = max(-self.low, self.high)
            low = 0 if min(self.low, divisor.low) >= 0 else -high
        may_be_zero = divisor.low <= 0 <= divisor.high
        return unless(may_be_zero and divisor == 0, Word(term, low, high, width))

    @cached_property
    def guards(self) -> dict[int, Any]:
        if self.high - self.low >= MOST_CASES:
            raise TypeError("a shift or an index must have few possible values; use a Choice")
        return {value: self == value for value in range(self.low, self.high + 1)}

    def bit_length(self) -> Any:
        size = self if self.low >= 0 else abs(self)
        longest = max(-self.low, self.high).bit_length()
        fits = [False, *(size < 1 << bits for bits in range(longest)), True]
        return Cases.merge([(And(fits[k + 1], Not(fits[k])), k) for k in range(longest + 1)])

    def __invert__(self) -> Any:
        return -1 - self

    def __floor__(self) -> "Word":
        return self

    __ceil__ = __floor__
