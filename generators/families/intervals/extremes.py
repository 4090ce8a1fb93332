"""Intervals with a chosen degree, diameter, number of paths or size of coordinates."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import comb

from labelcheck.generators.families.extreme import (
    Extreme,
    by_cliques,
    by_components,
    by_layers,
    ends_and_middle,
    of_shape,
    widened,
)
from labelcheck.generators.families.intervals.model import Interval, ProperInterval
from labelcheck.generators.families.intervals.shapes import INTERVAL, PROPER
from labelcheck.generators.families.model import Model
from labelcheck.generators.layouts import Spans


def _layers(sizes: list[int]) -> tuple[Model, Sequence[int]]:
    spans = tuple((i, i + 1) for i, size in enumerate(sizes) for _ in range(size))
    return ProperInterval.trusted(spans), range(len(spans))


def _clique_and_one(size: int, joined: int) -> Model:
    return _layers([size - joined, joined, 1])[0]


def _points_under(long: int, k: int) -> tuple[Model, Iterable[int]]:
    """Some long intervals, then k points that lie in all of them."""
    spans = (*[(0, k + 1)] * long, *((v, v) for v in range(1, k + 1)))
    return Interval.trusted(spans), ends_and_middle(long + k)


def _proper_spans(k: int) -> Spans:
    """Short intervals at 0 and at k, and between them some of lengths k - 1, k and k + 1."""
    lefts = sorted((0, 0, 0, 0, 0, max(0, k - 1), k, k + 1, k + 2))
    rights = sorted((0, 1, max(0, k - 1), k, k + 1, k + 1, k + 1, k + 2, k + 3))
    return tuple(zip(lefts, rights, strict=True))


def nested_spans(k: int) -> Spans:
    """The same, with short intervals inside the long ones."""
    return (*_proper_spans(k), (k - 2, k - 1), (k - 1, k), (1, 2))


def by_coordinates(kind: type[Model], spans_at: Callable[[int], Spans]) -> Extreme:
    """`spans_at` is asked for k from 0 up; for a negative k its spans are mirrored."""

    def make(k: int) -> tuple[Model, Iterable[int]]:
        spans = spans_at(k) if k >= 0 else tuple((-end, -start) for start, end in spans_at(-k))
        return kind.trusted(spans), range(len(spans))

    n = len(spans_at(0))
    summary = "coordinates and lengths on both sides of k"
    return Extreme(summary, make, lambda k: n, lambda k: comb(n, 2), least=None)


PROPER_EXTREMES = {
    "vertices": of_shape("k vertices", PROPER.shapes["triangle-strip"], lambda k: 2 * k),
    **by_layers(_layers, cliques=True),
    **by_cliques(_clique_and_one),
    "components": by_components(PROPER.shapes["path"]),
    "coordinates": by_coordinates(ProperInterval, _proper_spans),
    "greatest-coordinate": replace(
        by_coordinates(ProperInterval, lambda k: _proper_spans(k - 3)),
        summary="coordinates from 0 to k, and none past it",
        least=3,
    ),
}
INTERVAL_EXTREMES = widened(PROPER_EXTREMES, "interval") | {
    "degree": Extreme(
        "a vertex with k neighbours",
        partial(_points_under, 1),
        lambda k: k + 1,
        lambda k: k,
        either=True,
    ),
    "triangles": Extreme(
        "an edge in k triangles",
        partial(_points_under, 2),
        lambda k: k + 2,
        lambda k: 2 * k + 1,
        exact=True,
    ),
    "nesting": of_shape(
        "k intervals, each inside the last", INTERVAL.shapes["nested"], lambda k: comb(k, 2)
    ),
    "coordinates": by_coordinates(Interval, nested_spans),
}
