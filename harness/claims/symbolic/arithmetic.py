"""Unbounded integers and reals."""

import operator
from fractions import Fraction
from typing import Any

from labelcheck.claims.symbolic.cases import Cases, outcomes
from labelcheck.claims.symbolic.terms import (
    COMPARISONS,
    UNDEFINED,
    Branches,
    Operator,
    Symbol,
    Term,
    Truth,
    if_chain,
    merged,
    unless,
)

_RING = {operator.add: "+", operator.sub: "-", operator.mul: "*"}


class Number(Symbol):
    """A symbolic int, or a symbolic Fraction if `real`. One that is `mixed` is an int in some
    branches, and Python would divide it by an int in floating point."""

    precedence = 3

    def __init__(self, term: Term | str, real: bool, mixed: bool = False) -> None:
        self.term, self.real, self.mixed = term, real, mixed

    @property
    def is_fraction(self) -> bool:
        return self.real and not self.mixed

    @classmethod
    def of(cls, value: Any) -> "Number":
        if isinstance(value, Number):
            return value
        if isinstance(value, Cases):
            return cls.merge([(guard, x) for x, guard in value.guards.items()])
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
        mixed = real and not all(number.is_fraction for _, number in numbers)
        return cls(if_chain([(guard, x.as_sort(real)) for guard, x in numbers]), real, mixed)

    @classmethod
    def combine(cls, op: Operator, a: Any, b: Any) -> Any:
        if op not in (*COMPARISONS, operator.add, operator.sub):
            # Splitting on a finite operand keeps the query linear.
            if isinstance(b, Cases):
                return merged(cls.merge, outcomes(lambda y: op(a, y), b))
            if isinstance(a, Cases):
                return merged(cls.merge, outcomes(lambda x: op(x, b), a))
        if op in (operator.pow, operator.lshift, operator.rshift):
            return _with_exponent(op, a, b)
        x, y = cls.of(a), cls.of(b)
        real = x.real or y.real
        terms = x.as_sort(real), y.as_sort(real)
        if op in COMPARISONS:
            return Truth(Term(COMPARISONS[op], *terms))
        exact = x.is_fraction or y.is_fraction
        if op in _RING:
            return cls(Term(_RING[op], *terms), real, real and not exact)
        if op not in (operator.truediv, operator.floordiv, operator.mod):
            raise TypeError("bitwise operators need BitVectors")
        if op is operator.truediv and not exact:
            raise TypeError("/ on integers is not exact; use // or a Fraction")
        if op is operator.mod:
            return a - b * (a // b)
        if op is operator.truediv:
            quotient = Term("/", *terms)
        elif real:
            quotient = Term("to_int", Term("/", *terms))
        else:
            # SMT-LIB's div rounds down only for a positive divisor.
            down, mirrored = Term("div", *terms), Term("div", *(Term("-", t) for t in terms))
            known = isinstance(b, int)
            quotient = (
                (down if b > 0 else mirrored)
                if known
                else Term("ite", (y > 0).term, down, mirrored)
            )
        return unless(b == 0, cls(quotient, op is operator.truediv))

    def __floor__(self) -> "Number":
        return Number(Term("to_int", self.term), False) if self.real else self

    def __ceil__(self) -> Any:
        return -(-self).__floor__()


def _with_exponent(op: Operator, base: Any, exponent: Any) -> Any:
    if not isinstance(exponent, int):
        raise TypeError("an exponent or a shift must be a plain integer or a Choice")
    if op is not operator.pow and base.real:
        raise TypeError("only an integer can be shifted")
    if exponent < 0:
        # A negative shift raises, and a negative power of an int is a float, which has no term.
        return 1 / base**-exponent if base.is_fraction else UNDEFINED
    if op is operator.pow:
        power = Fraction(1) if base.is_fraction else 1
        for _ in range(exponent):
            power = base * power
        return power
    return base * (1 << exponent) if op is operator.lshift else base // (1 << exponent)
