"""Random intervals."""

from random import Random

from labelcheck.generators.families.distribution import (
    Distribution,
    clustered,
    heavy_tailed,
    many_components,
    narrow_staircase,
    shuffled,
    uniform_staircase,
    wide_staircase,
)
from labelcheck.generators.families.intervals.model import Interval, ProperInterval
from labelcheck.generators.layouts import Spans, lg, staircase_intervals


def uniform_arcs(n: int, rng: Random) -> Spans:
    """Uniform over the (2n)! ways to give n arcs the distinct ends 0..2n-1."""
    ends = shuffled(2 * n, rng)
    return tuple(zip(ends[::2], ends[1::2], strict=True))


def uniform_intervals(n: int, rng: Random) -> Spans:
    """Uniform over the (2n - 1)!! orders of distinct ends."""
    return tuple(sorted((min(arc), max(arc)) for arc in uniform_arcs(n, rng)))


def _scattered(n: int, rng: Random, longest: int) -> Spans:
    """Left ends anywhere on a line of length 4n."""
    lefts = (rng.randrange(4 * n) for _ in range(n))
    return tuple((left, left + rng.randint(0, longest)) for left in lefts)


def sparse_intervals(n: int, rng: Random) -> Spans:
    return _scattered(n, rng, rng.randint(4, 8 * lg(n)))


def dense_intervals(n: int, rng: Random) -> Spans:
    return _scattered(n, rng, 4 * n // rng.randint(2, 8))


def thin_intervals(n: int, rng: Random) -> Spans:
    """A connected chain with short intervals inside and between its links."""
    spans = []
    left = reach = 0
    longest = rng.randint(3, 12)
    for _ in range(n):
        spans.append((left, left + rng.randint(0, longest)))
        reach = max(reach, spans[-1][1])
        left = min(reach, left + rng.randint(0, 4))
    return tuple(spans)


def all_scales(n: int, rng: Random) -> Spans:
    lefts = (rng.randrange(4 * n) for _ in range(n))
    return tuple((left, left + 2 * heavy_tailed(n, rng)) for left in lefts)


def few_points(n: int, rng: Random) -> Spans:
    """Ties, duplicates and points everywhere."""
    points = rng.randint(2, 2 * lg(n) + 1)
    lefts = (rng.randrange(points) for _ in range(n))
    return tuple((left, left + rng.randint(0, 3)) for left in lefts)


def _unit(n: int, rng: Random, line: int, length: int) -> Spans:
    return tuple((left, left + length) for left in (rng.randrange(line) for _ in range(n)))


def _uniform_proper(n: int, rng: Random) -> Spans:
    """Uniform over the Catalan(n) proper orders of distinct ends."""
    return staircase_intervals(uniform_staircase(n, rng))


def _thin_proper(n: int, rng: Random) -> Spans:
    return staircase_intervals(narrow_staircase(n, rng, 1, rng.randint(2, 5)))


def _sparse_proper(n: int, rng: Random) -> Spans:
    return _unit(n, rng, 4 * n, rng.randint(2, 4 * lg(n)))


CLUSTERED = clustered(Interval, uniform_intervals)


INTERVAL_DISTRIBUTIONS = {
    "uniform": Distribution(uniform_intervals, dense=True),
    "sparse": Distribution(sparse_intervals),
    "dense": Distribution(dense_intervals, dense=True),
    "thin": Distribution(thin_intervals),
    "clustered": CLUSTERED,
    "components": many_components(Interval, thin_intervals),
    "all-scales": Distribution(all_scales),
    "ties": Distribution(few_points, dense=True),
}

PROPER_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform_proper, dense=True),
    "sparse": Distribution(_sparse_proper),
    "dense": Distribution(lambda n, rng: staircase_intervals(wide_staircase(n, rng)), True),
    "thin": Distribution(_thin_proper),
    "clustered": clustered(ProperInterval, _uniform_proper),
    "components": many_components(ProperInterval, _thin_proper),
    "ties": Distribution(lambda n, rng: _unit(n, rng, 2 * lg(n), rng.randint(0, 3)), True),
}
