"""Unbounded integers and reals."""

import operator
from fractions import Fraction
from typing import Any

from labelcheck.claims.symbolic.cases import UNDEFINED, Cases, outcomes
from labelcheck.claims.symbolic.terms import (
    COMPARISONS,
    Branches,
    Operator,
    Symbol,
    Term,
    Truth,
    if_chain,
)

_RING = {operator.add: "+", operator.sub: "-", operator.mul: "*"}


class Number(Symbol):
    """A symbolic int, or a symbolic Fraction if `real`."""

    precedence = 3

    def __init__(self, term: Term | str, real: bool) -> None:
        self.term, self.real = term, real

    @classmethod
    def of(cls, value: Any) -> "Number":
        if isinstance(value, Number):
            return value
        if isinstance(value, Cases):
            return cls.merge([(guard, it) for it, guard in value.guards.items()])
        if value is UNDEFINED:
            return cls(Term("undefined", sort="Int"), False)
        if not isinstance(value, int | Fraction):
            raise TypeError(f"Integers and Reals do not mix with a {type(value).__name__}")
        real, size = isinstance(value, Fraction), abs(Fraction(value))
        text = f"(/ {size.numerator}.0 {size.denominator}.0)" if real else str(int(size))
        return cls(f"(- {text})" if value < 0 else text, real)

    def as_sort(self, real: bool) -> Term | str:
        return Term("to_real", self.term) if real and not self.real else self.term

    @classmethod
    def merge(cls, branches: Branches) -> "Number":
        numbers = [(guard, cls.of(value)) for guard, value in branches]
        real = any(number.real for _, number in numbers)
        return cls(if_chain([(guard, it.as_sort(real)) for guard, it in numbers]), real)

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        if op not in (*COMPARISONS, operator.add, operator.sub):
            # Splitting on a finite operand keeps the query linear.
            if isinstance(b, Cases):
                return cls.merge(outcomes(lambda y: op(a, y), b))
            if isinstance(a, Cases):
                return cls.merge(outcomes(lambda x: op(x, b), a))
        if op in (operator.pow, operator.lshift, operator.rshift):
            return _with_exponent(op, a, b)
        x, y = cls.of(a), cls.of(b)
        real = x.real or y.real
        terms = x.as_sort(real), y.as_sort(real)
        if op in COMPARISONS:
            return Truth(Term(COMPARISONS[op], *terms))
        if op in _RING:
            return cls(Term(_RING[op], *terms), real)
        if op not in (operator.truediv, operator.floordiv, operator.mod):
            raise TypeError("bitwise operators need BitVectors")
        if not isinstance(b, Symbol) and b == 0:
            raise ZeroDivisionError("division by zero")
        if op is operator.truediv:
            if not real:
                raise TypeError("/ on integers is not exact; use // or a Fraction")
            return cls(Term("/", *terms), True)
        if op is operator.mod:
            return a - b * (a // b)
        if real:
            return cls(Term("to_int", Term("/", *terms)), False)
        # SMT-LIB's div rounds down only for a positive divisor.
        down, mirrored = Term("div", *terms), Term("div", *(Term("-", it) for it in terms))
        if isinstance(b, int):
            return cls(down if b > 0 else mirrored, False)
        return cls(Term("ite", (y > 0).term, down, mirrored), False)

    def __floor__(self) -> "Number":
        return Number(Term("to_int", self.term), False) if self.real else self

    def __ceil__(self) -> Any:
        return -(-self).__floor__()


def _with_exponent(op: Operator, base: Any, exponent: Any) -> Any:
    if not isinstance(exponent, int):
        raise TypeError("an exponent or a shift must be a plain integer or a Choice")
    if exponent < 0:
        raise ValueError("an exponent or a shift cannot be negative")
    if op is operator.pow:
        power = Fraction(1) if base.real else 1
        for _ in range(exponent):
            power = base * power
        return power
    return base * (1 << exponent) if op is operator.lshift else base // (1 << exponent)
