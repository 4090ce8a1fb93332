"""The families of permutations."""

from collections.abc import Iterable, Sequence
from math import factorial
from typing import TYPE_CHECKING

from labelcheck.generators.families.family import Enumeration
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.passes import standard_passes
from labelcheck.generators.families.permutations import edits, recognition, samplers
from labelcheck.generators.families.permutations import enumeration as listing
from labelcheck.generators.families.permutations.extremes import (
    BIPARTITE_EXTREMES,
    CIRCULAR_EXTREMES,
    PERMUTATION_EXTREMES,
)
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    CircularPermutation,
    Permutation,
)
from labelcheck.generators.families.permutations.shapes import BIPARTITE, CIRCULAR, PERMUTATION
from labelcheck.generators.families.permutations.variants import (
    CIRCULAR_VARIANTS,
    STRAIGHT_VARIANTS,
)
from labelcheck.generators.families.recognition.recogniser import (
    Member,
    Recogniser,
    Refusal,
    models_only,
    recast,
)
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.segments import Segment, SegmentFamily
from labelcheck.generators.families.staircases import catalan
from labelcheck.generators.layouts import descents, wind

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


class ChordFamily(SegmentFamily):
    """A vertex is a chord from its own position to a target, and so cannot be renumbered."""

    def induced(self, model: Model, kept: Sequence[int]) -> tuple[int, ...]:
        targets = values_of(model)
        return wind([targets[v] for v in kept], model.n)

    def connect(self, model: Model) -> Model:
        return edits.connect(model)

    def side_by_side(self, models: Sequence[Model]) -> Model:
        targets: list[int] = []
        for model in models:
            targets += [len(targets) + target for target in values_of(model)]
        return self.model.trusted(tuple(targets))

    def enumerated_like(self, model: Model) -> Iterable[Model]:
        return [self.plain(model)]

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.permutations.recipes import RECIPES

        return RECIPES[self.name]


class Permutations(ChordFamily):
    name = "permutation"
    model = Permutation
    enumeration = Enumeration(listing.permutations, factorial, "all permutations")
    distributions = samplers.PERMUTATION_DISTRIBUTIONS
    shapes = PERMUTATION.shapes
    extremes = PERMUTATION_EXTREMES
    variants = STRAIGHT_VARIANTS
    wider = ("circular-permutation", "graph")

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_permutation(graph)

    def count_edges(self, model: Permutation) -> int:
        return descents(model.permutation, model.permutation)

    def to_segments(self, model: Permutation) -> tuple[list[Segment], float]:
        return list(enumerate(model.permutation)), model.n

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        bipartite = self.model is BipartitePermutation
        return self.model.trusted(edits.permutation_of(segments, bipartite))

    def draw(self, model: Permutation, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.permutations.drawing import draw_permutation

        return draw_permutation(model, marks)


class BipartitePermutations(Permutations):
    name = "bipartite-permutation"
    model = BipartitePermutation
    enumeration = Enumeration(
        listing.bipartite_permutations, catalan, "all 321-avoiding permutations"
    )
    distributions = samplers.BIPARTITE_DISTRIBUTIONS
    shapes = BIPARTITE.shapes
    extremes = BIPARTITE_EXTREMES

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_bipartite_permutation(graph)


class CircularPermutations(ChordFamily):
    name = "circular-permutation"
    model = CircularPermutation
    enumeration = Enumeration(
        listing.circular_permutations,
        listing.count_circular_permutations,
        "all patterns of which chords cross in which direction, each with the fewest windings",
    )
    distributions = samplers.CIRCULAR_DISTRIBUTIONS
    shapes = CIRCULAR.shapes
    extremes = CIRCULAR_EXTREMES
    variants = CIRCULAR_VARIANTS
    wider = ("graph",)

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        if isinstance(graph.model, Permutation):
            return recast(Member(graph.model), CircularPermutation)
        return models_only("targets or a permutation")

    def count_edges(self, model: CircularPermutation) -> int:
        negated = [-target for target in model.targets]
        laps = descents([value - model.n for value in negated], negated)
        return descents(model.targets, model.targets) + laps

    def to_segments(self, model: CircularPermutation) -> tuple[list[Segment], float]:
        return edits.circular_segments(model), model.n

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        return edits.circular_permutation_of(segments, span)

    def passes(self) -> Sequence[Pass]:
        return [*standard_passes(), Pass(edits.lower_targets, 1, 3)]

    def plain(self, model: CircularPermutation) -> Model:
        return model.trusted(edits.least_wound(model.targets))

    def draw(self, model: CircularPermutation, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.permutations.drawing import draw_circular_permutation

        return draw_circular_permutation(model, marks)
