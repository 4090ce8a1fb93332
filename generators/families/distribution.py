"""What a distribution is, and the random parts that several families use."""

from collections.abc import Callable, Iterable
from itertools import accumulate, count
from random import Random
from typing import Any, NamedTuple

from labelcheck.generators.families.model import Model, assemble, values_of
from labelcheck.generators.families.table import get_family
from labelcheck.generators.layouts import lg, parts, staircase_of

Draw = Callable[[int, Random], Any]  # gives a model, or the values of its last field


class Distribution(NamedTuple):
    """A way to draw a member on n vertices. A `dense` one may have far more than n lg n edges."""

    draw: Draw
    dense: bool = False


def any_scale(limit: int, rng: Random) -> int:
    """A number of 1..limit whose length in bits is about uniform."""
    return rng.randint(1, min(limit, 1 << rng.randint(0, lg(limit))))


def heavy_tailed(limit: int, rng: Random) -> int:
    """A number of 1..limit that is at least k with probability about 1/k."""
    return limit // rng.randint(1, limit)


def mixed_sizes(n: int, limit: int, rng: Random) -> list[int]:
    return parts(n, (any_scale(limit, rng) for _ in count()))


def shuffled(n: int, rng: Random) -> list[int]:
    order = list(range(n))
    rng.shuffle(order)
    return order


def uniform_staircase(n: int, rng: Random) -> list[int]:
    """By the cycle lemma: one rotation of n ups and n + 1 downs is a Dyck word and a down."""
    steps = [1] * n + [-1] * (n + 1)
    rng.shuffle(steps)
    heights = list(accumulate(steps))
    cut = heights.index(min(heights))
    word = steps[cut + 1 :] + steps[:cut]
    downs = (place for place, step in enumerate(word) if step < 0)
    return [place - j for j, place in enumerate(downs)]


def narrow_staircase(n: int, rng: Random, least: int, most: int) -> list[int]:
    return staircase_of([rng.randint(least, most) for _ in range(n)])


def wide_staircase(n: int, rng: Random) -> list[int]:
    width = max(1, n // rng.randint(2, 8))
    return staircase_of(
        [rng.randint(1, width) if j % 8 == 0 else width // 2 for j in shuffled(n, rng)]
    )


def many_components(kind: type[Model], piece: Draw) -> Distribution:
    """Connected pieces of all sizes, side by side."""

    def draw(n: int, rng: Random) -> Iterable[Any]:
        family, limit = get_family(kind.family), any_scale(n // 2 + 1, rng)
        sizes = parts(n, (heavy_tailed(limit, rng) + rng.getrandbits(1) for _ in count()))
        pieces = [family.connect(assemble(kind, size, piece(size, rng))) for size in sizes]
        return values_of(family.side_by_side(pieces))

    return Distribution(draw)


def clustered(kind: type[Model], cluster: Draw) -> Distribution:
    """Dense clusters of up to 3 lg n vertices, joined in a chain."""

    def draw(n: int, rng: Random) -> Iterable[Any]:
        sizes = mixed_sizes(n, min(3 * lg(n), n // 3 + 1), rng)
        pieces = [assemble(kind, size, cluster(size, rng)) for size in sizes]
        family = get_family(kind.family)
        return values_of(family.connect(family.side_by_side(pieces)))

    return Distribution(draw)
