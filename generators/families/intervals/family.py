"""The families of intervals, and what they share with circular arcs."""

from collections.abc import Iterable, Iterator, Sequence
from math import comb
from typing import TYPE_CHECKING

from labelcheck.generators.families.family import Enumeration
from labelcheck.generators.families.intervals import edits, recognition, samplers
from labelcheck.generators.families.intervals import enumeration as listing
from labelcheck.generators.families.intervals.extremes import INTERVAL_EXTREMES, PROPER_EXTREMES
from labelcheck.generators.families.intervals.measures import disjoint_pairs
from labelcheck.generators.families.intervals.model import Interval, ProperInterval
from labelcheck.generators.families.intervals.shapes import INTERVAL, PROPER
from labelcheck.generators.families.intervals.variants import SPAN_VARIANTS
from labelcheck.generators.families.model import Model, valid_models, values_of
from labelcheck.generators.families.passes import standard_passes
from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.segments import Segment, SegmentFamily
from labelcheck.generators.families.staircases import catalan
from labelcheck.generators.layouts import Spans, compressed, rank_of, ranks, untied

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


class SpanFamily(SegmentFamily):
    """A vertex is a pair of coordinates, of which only the order matters."""

    variants = SPAN_VARIANTS
    wrapping = False  # whether a span may end before it starts

    def induced(self, model: Model, kept: Sequence[int]) -> Spans:
        spans = values_of(model)
        return tuple(spans[v] for v in kept)

    def renumber(self, model: Model, order: Sequence[int]) -> Model:
        return model.trusted(self.induced(model, order))

    def connect(self, model: Model) -> Model:
        return model if model.is_connected() else model.trusted(edits.gaps_closed(values_of(model)))

    def side_by_side(self, models: Sequence[Model]) -> Model:
        return self.model.trusted(edits.in_a_row(map(values_of, models)))

    def to_segments(self, model: Model) -> tuple[list[Segment], float]:
        rank = rank_of(x for span in values_of(model) for x in span)
        return [(rank[a], rank[b] + len(rank) * (b < a)) for a, b in values_of(model)], len(rank)

    def passes(self) -> Sequence[Pass]:
        return [*standard_passes(tidy=edits.tidy_ends), Pass(edits.lower_ends, 1, 3)]

    def plain(self, model: Model) -> Model:
        return model.trusted(tuple(sorted(untied(values_of(model)), key=min)))

    def along(self, model: Model) -> list[int]:
        return sorted(range(model.n), key=values_of(model).__getitem__)

    def enumerated_like(self, model: Model) -> Iterable[Model]:
        return [self.plain(model)]

    def representations(self, n: int) -> Iterator[Model]:
        return valid_models(self.model, zip(listing.tied_spans(n, self.wrapping)))

    def count_representations(self, n: int) -> int:
        return listing.count_tied_spans(n, self.wrapping)

    def is_representation(self, model: Model) -> bool:
        return compressed(values_of(model)) == values_of(model)


class Intervals(SpanFamily):
    name = "interval"
    model = Interval
    enumeration = Enumeration(
        listing.intervals,
        listing.count_intervals,
        "all orders of distinct endpoints, vertices numbered by left end",
    )
    distributions = samplers.INTERVAL_DISTRIBUTIONS
    shapes = INTERVAL.shapes
    extremes = INTERVAL_EXTREMES
    wider = ("chordal", "circular-arc", "graph")

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_intervals(graph)

    def count_edges(self, model: Interval) -> int:
        return comb(model.n, 2) - disjoint_pairs(model.intervals)

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        return self.model.trusted(edits.on_integers([(min(ends), max(ends)) for ends in segments]))

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.intervals.recipes import RECIPES

        return RECIPES[self.name]

    def draw(self, model: Interval, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.intervals.drawing import draw_intervals

        return draw_intervals(model, marks)


class ProperIntervals(Intervals):
    name = "proper-interval"
    model = ProperInterval
    enumeration = Enumeration(
        listing.proper_intervals,
        catalan,
        "all proper orders of distinct endpoints, vertices numbered by left end",
    )
    distributions = samplers.PROPER_DISTRIBUTIONS
    shapes = PROPER.shapes
    extremes = PROPER_EXTREMES

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_proper_intervals(graph)

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        """The right ends are dealt out again, in the order of the left ones."""
        segments = [(min(ends), max(ends)) for ends in segments]
        rights = sorted(right for _, right in segments)
        places = zip(segments, ranks(segments), strict=True)
        return super().from_segments([(left, rights[i]) for (left, _), i in places], span)
