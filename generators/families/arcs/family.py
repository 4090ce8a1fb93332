"""The family of circular arcs."""

from collections.abc import Iterable, Iterator
from math import comb
from random import Random
from typing import TYPE_CHECKING

from labelcheck.generators.families.arcs.model import CircularArc
from labelcheck.generators.families.arcs.samplers import ARC_DISTRIBUTIONS
from labelcheck.generators.families.arcs.shapes import ARC
from labelcheck.generators.families.extreme import of_shape, widened
from labelcheck.generators.families.family import Enumeration, Variant
from labelcheck.generators.families.intervals.edits import on_integers
from labelcheck.generators.families.intervals.enumeration import count_intervals, nth_matching
from labelcheck.generators.families.intervals.extremes import (
    INTERVAL_EXTREMES,
    by_coordinates,
    nested_spans,
)
from labelcheck.generators.families.intervals.family import SpanFamily
from labelcheck.generators.families.intervals.measures import disjoint_pairs
from labelcheck.generators.families.intervals.model import Interval
from labelcheck.generators.families.intervals.variants import SPAN_VARIANTS
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.recognition.recogniser import (
    Member,
    Recogniser,
    Refusal,
    models_only,
    recast,
)
from labelcheck.generators.families.segments import Segment
from labelcheck.generators.layouts import Spans, compressed, descents

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


def count_arcs(n: int) -> int:
    return count_intervals(n) << n


def arcs(n: int, index: int, count: int) -> Iterator[Spans]:
    for rank in range(index, count_arcs(n), count):
        wrapping, matching = divmod(rank, count_intervals(n))
        spans = nth_matching(n, matching)
        yield tuple(span[::-1] if wrapping >> v & 1 else span for v, span in enumerate(spans))


def _disjoint_arcs(arcs: Spans) -> int:
    # Arcs over the origin meet each other, and miss just the plain arcs strictly inside their gap.
    low, high = min(map(min, arcs)), max(map(max, arcs))
    spans = sorted((min(arc), arc[0] > arc[1], max(arc)) for arc in arcs)
    gap_ends = [right if is_gap else low for _, is_gap, right in spans]
    arc_ends = [high if is_gap else right for _, is_gap, right in spans]
    plain = [(start, end) for start, end in arcs if start <= end]
    return disjoint_pairs(plain) + descents(gap_ends, arc_ends)


def _rotated_arcs(model: Model, rng: Random) -> Iterable[tuple[int, int]]:
    arcs = compressed(values_of(model))
    circle = max(map(max, arcs)) + 1
    turn = rng.randrange(circle)
    return (((start + turn) % circle, (end + turn) % circle) for start, end in arcs)


_VARIANTS: dict[str, Variant] = {"rotated": _rotated_arcs, **SPAN_VARIANTS}

_EXTREMES = widened(INTERVAL_EXTREMES, "circular-arc") | {
    "cycle": of_shape("a chordless cycle of k vertices", ARC.shapes["cycle"], lambda k: k, least=4),
    "coordinates": by_coordinates(CircularArc, lambda k: (*nested_spans(k)[1:], (k + 2, 0))),
}


class CircularArcs(SpanFamily):
    name = "circular-arc"
    model = CircularArc
    wrapping = True
    enumeration = Enumeration(
        arcs,
        count_arcs,
        "all orders of distinct endpoints with every origin, vertices numbered by lower end",
    )
    distributions = ARC_DISTRIBUTIONS
    shapes = ARC.shapes
    extremes = _EXTREMES
    variants = _VARIANTS
    wider = ("graph",)

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        if isinstance(graph.model, Interval):
            return recast(Member(graph.model), CircularArc)
        return models_only("arcs or intervals")

    def count_edges(self, model: CircularArc) -> int:
        return comb(model.n, 2) - _disjoint_arcs(model.arcs)

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        return self.model.trusted(on_integers([(a % span, b % span) for a, b in segments]))

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.arcs.recipes import RECIPES

        return RECIPES[self.name]

    def draw(self, model: CircularArc, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.arcs.drawing import draw_arcs

        return draw_arcs(model, marks)
