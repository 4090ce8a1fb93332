"""A range of weights, and the values in it at which programs go wrong."""

from dataclasses import dataclass
from functools import cached_property
from random import Random

# The first number past what a type holds: 8- to 64-bit integers with and without a sign, the
# integers of 16- to 64-bit floats, and hundredths or thousandths in 31 or 32 bits. Fixed-point
# numbers with 16 binary places end at 2^15 and 2^16.
LIMITS = sorted(
    {1 << bits for bits in (7, 8, 11, 15, 16, 24, 31, 32, 53, 63, 64)}
    | {(1 << bits) // scale + 1 for bits in (31, 32) for scale in (100, 1000)}
)
AROUND_LIMITS = tuple(limit + step for limit in LIMITS for step in (-1, 0, 1))


@dataclass(frozen=True)
class WeightRange:
    """The whole numbers from `low` to `high`."""

    low: int
    high: int

    def __contains__(self, weight: int) -> bool:
        return self.low <= weight <= self.high

    def clamp(self, weight: int) -> int:
        return max(self.low, min(self.high, weight))

    @property
    def unit(self) -> int:
        """The weight of an edge whose weight is beside the point."""
        return self.clamp(1)

    @cached_property
    def telling(self) -> tuple[int, ...]:
        """Up to six weights, the most telling first.

        With the first three a long way can be lighter than a short one, and sums are greatest.
        The fourth ties two edges with one.
        """
        low, high = self.low, self.high
        wanted = (low, low + 1, high, max(low + 2, 2 * low), high - 1, low + 3, low + 2)
        return tuple(dict.fromkeys(map(self.clamp, wanted)))[:6]

    @cached_property
    def boundaries(self) -> tuple[int, ...]:
        """The ends of the range, and the weights on both sides of each limit within it."""
        return tuple(sorted({self.low, self.high, *filter(self.__contains__, AROUND_LIMITS)}))

    def any_scale(self, rng: Random) -> int:
        """A weight whose excess over `low` has a length in bits that is about uniform."""
        span = self.high - self.low
        return self.low + rng.randint(0, min(span, 1 << rng.randint(0, span.bit_length())))

    def nudged(self, weight: int, rng: Random) -> int:
        """Most often a weight near this one."""
        near = (weight - 1, weight + 1, weight // 2, 2 * weight)
        far = (self.any_scale(rng), rng.choice(self.boundaries), rng.choice(self.telling))
        return self.clamp(rng.choice(near + far))

    def edges_for(self, total: int) -> int | None:
        """The fewest weights, and at least two, that add up to the total. None if none do."""
        edges = max(2, -(-total // max(1, self.high)))
        return edges if edges * self.low <= total <= edges * self.high else None


def even_parts(total: int, count: int) -> list[int]:
    """
    >>> even_parts(8, 3)
    [2, 3, 3]
    """
    return [(total + i) // count for i in range(count)]
