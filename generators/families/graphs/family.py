"""The families of graphs that list their edges."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import comb
from random import Random
from typing import TYPE_CHECKING

from labelcheck.generators.edges import neighbour_sets
from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.family import Enumeration, Family, Variant
from labelcheck.generators.families.graphs import enumeration as listing
from labelcheck.generators.families.graphs import samplers
from labelcheck.generators.families.graphs.chordality import chordless_cycle
from labelcheck.generators.families.graphs.draft import GraphDraft
from labelcheck.generators.families.graphs.edits import simplify_edges
from labelcheck.generators.families.graphs.extremes import CHORDAL_EXTREMES, GRAPH_EXTREMES
from labelcheck.generators.families.graphs.model import Chordal, Graph
from labelcheck.generators.families.graphs.shapes import CHORDAL, GRAPH
from labelcheck.generators.families.model import Model, Pairs, valid_models
from labelcheck.generators.families.orders import depth_first
from labelcheck.generators.families.passes import standard_passes
from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.variants import RENUMBERINGS

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


def _edges_shuffled(graph: Graph, rng: Random) -> Iterable[tuple[int, int]]:
    return rng.sample(graph.edges, len(graph.edges))


def _edges_flipped(graph: Graph, rng: Random) -> Iterable[tuple[int, int]]:
    return (edge[::-1] if rng.getrandbits(1) else edge for edge in graph.edges)


_VARIANTS: dict[str, Variant] = {
    **RENUMBERINGS,
    "edges-shuffled": _edges_shuffled,
    "edges-flipped": _edges_flipped,
}


class Graphs(Family):
    name = "graph"
    model: type[Graph] = Graph
    enumeration = Enumeration(listing.all_graphs, listing.count_graphs, "graphs up to isomorphism")
    distributions = samplers.GRAPH_DISTRIBUTIONS
    shapes = GRAPH.shapes
    extremes = GRAPH_EXTREMES
    variants = _VARIANTS

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return Member(self.model.trusted(graph.model.n, graph.edges))

    def induced(self, model: Graph, kept: Sequence[int]) -> Pairs:
        place = {v: i for i, v in enumerate(kept)}
        return tuple((place[u], place[v]) for u, v in model.edges if u in place and v in place)

    def renumber(self, model: Graph, order: Sequence[int]) -> Model:
        return model.trusted(model.n, self.induced(model, order))

    def connect(self, model: Graph) -> Model:
        bridges = tuple((left[-1], right[0]) for left, right in pairwise(model.components()))
        return model.trusted(model.n, model.edges + bridges) if bridges else model

    def side_by_side(self, models: Sequence[Graph]) -> Model:
        edges: list[tuple[int, int]] = []
        n = 0
        for model in models:
            edges += [(u + n, v + n) for u, v in model.edges]
            n += model.n
        return self.model.trusted(n, tuple(edges))

    def widen(self, model: Model) -> Model:
        return self.model.trusted(model.n, tuple(model.iter_edges()))

    def draft(self, model: Graph, rng: Random, focus: int) -> Draft:
        return GraphDraft(model, rng, focus)

    def passes(self) -> Sequence[Pass]:
        return standard_passes(simplify_edges)

    def plain(self, model: Graph) -> Model:
        return model.trusted(model.n, tuple(sorted((min(edge), max(edge)) for edge in model.edges)))

    def along(self, model: Graph) -> list[int]:
        return depth_first(model)

    def invariant(self, model: Graph) -> Hashable:
        """The degrees of each vertex's neighbours, which seldom agree without an isomorphism."""
        around = neighbour_sets(model.n, model.edges)
        return tuple(sorted(tuple(sorted(len(around[v]) for v in near)) for near in around))

    def enumerated_like(self, model: Graph) -> Iterable[Model]:
        edges = listing.as_enumerated(model.n, model.edges, chordal=self.model is Chordal)
        return [self.model.trusted(model.n, edges)]

    def representations(self, n: int) -> Iterator[Model]:
        return valid_models(self.model, ((n, edges) for edges in listing.edge_sets(n)))

    def count_representations(self, n: int) -> int:
        return 1 << comb(n, 2)

    def is_representation(self, model: Graph) -> bool:
        return self.plain(model) == model

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.graphs.recipes import RECIPES

        return RECIPES[self.name]

    def draw(self, model: Graph, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.graphs.drawing import draw_graph

        return draw_graph(model, marks)


class ChordalGraphs(Graphs):
    name = "chordal"
    model = Chordal
    enumeration = Enumeration(
        listing.chordal_graphs,
        listing.count_chordal,
        "chordal graphs up to isomorphism",
        exact_to=len(listing.CHORDAL_COUNTS),
    )
    distributions = samplers.CHORDAL_DISTRIBUTIONS
    shapes = CHORDAL.shapes
    extremes = CHORDAL_EXTREMES

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        n, evident = graph.model.n, graph.is_evidently(self.name)
        if not evident and (cycle := chordless_cycle(n, graph.edges)):
            return Refusal(lambda: graph.say.cycle(cycle, "a chordless cycle"))
        return super().recognise(graph)
