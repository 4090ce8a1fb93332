"""Shapes of proper intervals and of intervals."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count, repeat
from math import isqrt
from random import Random

from labelcheck.generators.families.intervals.samplers import uniform_intervals
from labelcheck.generators.families.shape import Catalogue, alpha_sizes, wide
from labelcheck.generators.layouts import Spans, lg, parts, staircase_intervals, staircase_of

PROPER = Catalogue("proper-interval")
INTERVAL = Catalogue("interval")


def _reaching(
    name: str, summary: str, widths: Callable[[int], list[int]], dense: bool = False
) -> None:
    """Proper intervals by how many later ones each meets."""
    PROPER.add(name, summary, dense=dense)(lambda n: staircase_intervals(staircase_of(widths(n))))


def cliques_in_a_row(sizes: Iterable[int]) -> list[int]:
    """Widths for cliques of size + 1 vertices, each sharing its last vertex with the next."""
    return [width for size in sizes for width in range(size, 0, -1)]


_reaching("path", "the greatest diameter", lambda n: [1] * n)
_reaching("triangle-strip", "the square of a path", lambda n: [2] * n)
_reaching("band", "each vertex meets the next 3 lg n", lambda n: [wide(n)] * n)
_reaching("half-band", "each vertex meets the next n/2", lambda n: [n // 2] * n, dense=True)
_reaching("clique", "the largest clique, with distinct ends", lambda n: [n] * n, dense=True)
_reaching("lollipop", "a clique of n/2, then a path", lambda n: [n // 2, *[1] * (n - 1)], True)
_reaching(
    "barbell",
    "two cliques of n/3 joined by a path",
    lambda n: [max(1, n // 3) if v in (0, 2 * n // 3) else 1 for v in range(n)],
    dense=True,
)
_reaching(
    "clique-chain",
    "cliques that share cut vertices",
    lambda n: cliques_in_a_row(parts(n, repeat(wide(n)))),
)
_reaching(
    "ruler",
    "reaches in the pattern 1, 2, 1, 4, ...: cliques at every scale",
    lambda n: [min(v & -v, wide(n)) for v in range(1, n + 1)],
)
_reaching(
    "drifting-band",
    "a band that widens and narrows, so that shortest paths merge late",
    lambda n: [1 + abs(v // wide(n) % (2 * wide(n)) - wide(n)) for v in range(n)],
)


@PROPER.add("touching-twins", "a path of duplicated intervals that meet only at their ends")
def _touching_twins(n: int) -> Spans:
    return tuple((v // 2, v // 2 + 1) for v in range(n))


@PROPER.add("one-point", "n copies of one point", dense=True)
def _one_point(n: int) -> Spans:
    return ((0, 0),) * n


PROPER.add_unions("path")


def _linked(sizes: Sequence[int], block: Callable[[int], Spans]) -> Spans:
    """A path of intervals, each of which alone contains the block on size - 1 vertices."""
    spans = []
    left = 0
    for size in sizes:
        spans.append((left, left + 2 * size + 1))
        spans += [(left + 2 + start, left + 2 + end) for start, end in block(size - 1)]
        left += 2 * size
    return tuple(spans)


def _apart(n: int) -> Spans:
    return tuple((2 * v, 2 * v + 1) for v in range(n))


INTERVAL.borrow(PROPER, "path", "band", "half-band", "clique", "lollipop", "clique-chain")
INTERVAL.borrow(PROPER, "touching-twins", "one-point")
INTERVAL.add("star", "the greatest degree: one interval holds all")(lambda n: _linked([n], _apart))
INTERVAL.add("comb", "a path with a short interval inside each link")(
    lambda n: _linked(parts(n, repeat(2)), _apart)
)
INTERVAL.add("ramp", "a path whose links hold 0, 1, 2, ... short intervals")(
    lambda n: _linked(parts(n, count(1)), _apart)
)


@INTERVAL.add("nested", "the deepest nesting", dense=True)
def _nested(n: int) -> Spans:
    return tuple((v, 2 * n - 1 - v) for v in range(n))


@INTERVAL.add("onions", "a path whose links hold nests of intervals")
def onions(n: int) -> Spans:
    return _linked(parts(n, repeat(wide(n))), _nested)


@INTERVAL.add("fan", "a long path, short-cut by one interval that meets all of it")
def _fan(n: int) -> Spans:
    return (*((2 * v, 2 * v + 3) for v in range(n - 1)), (1, 2 * n))


@INTERVAL.add("dyadic", "halves within halves: the most balanced clique tree")
def _dyadic(n: int) -> Spans:
    spans = []
    for v in range(1, n + 1):
        below = lg(n) + 2 - v.bit_length()
        left = (v << below) - (2 << lg(n))
        spans.append((left, left + (1 << below) - 1))
    return tuple(spans)


@INTERVAL.add("threshold", "a split graph: points under a staircase of intervals", dense=True)
def _threshold(n: int) -> Spans:
    return tuple((v, v) if v % 2 else (0, v + 1) for v in range(n))


@INTERVAL.add("express-lanes", "a path beside longer and longer intervals that skip along it")
def _express_lanes(n: int) -> Spans:
    return tuple((2 * v, 2 * v + 1 + 2 * min(v & -v, isqrt(n))) for v in range(1, n + 1))


@INTERVAL.add("linked-alpha", "arbitrary blocks under universal vertices, on a path", dense=True)
def _linked_alpha(n: int) -> Spans:
    rng = Random(n)
    return _linked(alpha_sizes(n), lambda size: uniform_intervals(size, rng))


INTERVAL.add_unions("path")
