"""Rounding distances up to powers of 1 + eps/2, in integers alone.

>>> from fractions import Fraction
>>> powers = powers_for(Fraction(1))
>>> powers.exponent(100), powers.value(12)
(12, 129)
"""

from fractions import Fraction
from functools import lru_cache

from labelcheck.schemes.tree_distances.integers import WIDEST


class Powers:
    """Powers of a base p/q in (1, 2], by repeated squaring in fixed point.

    Exact powers would have about lg n / eps digits. Products are rounded down instead, and are so
    precise that a power loses less than 1/(2q). With e = exponent(x), the true power e - 1 is then
    below x + 1/(2q), and power e below xp/q + 1/q. No integer lies strictly between xp/q and that,
    so x <= value(e) <= xp/q holds exactly.
    """

    def __init__(self, base: Fraction) -> None:
        self._point = point = 2 * (WIDEST + base.denominator.bit_length())
        self._squares = squares = [(base.numerator << point) // base.denominator]
        while squares[-1] >> point <= 1 << WIDEST:
            squares.append(squares[-1] ** 2 >> point)
        self.value = lru_cache(maxsize=4096)(self._value)
        self.exponent = lru_cache(maxsize=4096)(self._exponent)
        self.largest_exponent = self.exponent(1 << WIDEST)

    def _value(self, exponent: int) -> int:
        """The integer part of a power."""
        power = 1 << self._point
        for bit in reversed(range(exponent.bit_length())):
            if exponent >> bit & 1:
                power = power * self._squares[bit] >> self._point
        return power >> self._point

    def _exponent(self, distance: int) -> int:
        """The least exponent whose value is at least `distance`."""
        below, power = 0, 1 << self._point
        for bit in reversed(range(len(self._squares))):
            product = power * self._squares[bit] >> self._point
            if product >> self._point < distance:
                below, power = below | 1 << bit, product
        return below + (distance > 1)

    def exponents(self, largest: int) -> list[int]:
        """The exponent of each distance from 0 to at least `largest`."""
        table = [0, 0]
        while len(table) <= largest:
            exponent = self.exponent(len(table))
            table += [exponent] * (self.value(exponent) + 1 - len(table))
        return table


@lru_cache(maxsize=64)
def powers_for(eps: Fraction) -> Powers:
    """An eps above 2 is served as 2."""
    if not eps > 0:
        raise ValueError(f"eps must be positive, not {eps}")
    return Powers(1 + min(Fraction(eps), Fraction(2)) / 2)
