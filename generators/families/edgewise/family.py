"""The operations that need only a model's edges and their weights."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.edgewise.draft import EdgeListDraft
from labelcheck.generators.families.edgewise.passes import EDGE_PASSES
from labelcheck.generators.families.edgewise.triples import Triple, from_triples
from labelcheck.generators.families.edgewise.weights import WeightRange
from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.orders import depth_first
from labelcheck.generators.families.passes import standard_passes
from labelcheck.generators.families.search import Pass
from labelcheck.generators.layouts import inverse

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
    from labelcheck.generators.families.strategy import Recipe


class Edgewise(Family):
    """A family whose models are made from triples."""

    range = WeightRange(1, 1)
    is_one_tree = False

    def build(self, n: int, triples: Iterable[Triple]) -> Model:
        return from_triples(self.model, n, triples)

    def renumber(self, model: Model, order: Sequence[int]) -> Model:
        place = inverse(order)
        triples = ((place[u], place[v], weight) for u, v, weight in model.iter_weighted_edges())
        return self.build(model.n, triples)

    def side_by_side(self, models: Sequence[Model]) -> Model:
        triples: list[Triple] = []
        n = 0
        for model in models:
            triples += [(u + n, v + n, weight) for u, v, weight in model.iter_weighted_edges()]
            n += model.n
        return self.build(n, triples)

    def recognise(self, graph: "Recogniser") -> "Member | Refusal":
        from labelcheck.generators.families.edgewise.recognition import recognise

        return recognise(self.model, graph, self.is_one_tree)

    def widen(self, model: Model) -> Model:
        clamp = self.range.clamp
        return self.build(model.n, ((u, v, clamp(w)) for u, v, w in model.iter_weighted_edges()))


class EdgeLists(Edgewise):
    """A family whose models list their edges."""

    def induced(self, model: Model, kept: Sequence[int]) -> Model:
        place = {v: i for i, v in enumerate(kept)}
        inside = (edge for edge in model.iter_weighted_edges() if edge[0] in place)
        return self.build(len(kept), ((place[u], place[v], w) for u, v, w in inside if v in place))

    def connect(self, model: Model) -> Model:
        pieces = pairwise(model.components())
        bridges = [(left[-1], right[0], self.range.unit) for left, right in pieces]
        return self.build(model.n, [*model.iter_weighted_edges(), *bridges]) if bridges else model

    def draft(self, model: Any, rng: Random, focus: int) -> Draft:
        return EdgeListDraft(model, self.range, rng, focus)

    def passes(self) -> Sequence[Pass]:
        return standard_passes(*EDGE_PASSES)

    def plain(self, model: Model) -> Model:
        triples = model.iter_weighted_edges()
        if not self.directed:
            triples = ((min(u, v), max(u, v), weight) for u, v, weight in triples)
        return self.build(model.n, sorted(triples))

    def along(self, model: Model) -> list[int]:
        return depth_first(model)

    def invariant(self, model: Model) -> Hashable:
        """Each vertex's edges, and those of its neighbours. They seldom agree by chance."""
        around: list[list[tuple[bool, int, int]]] = [[] for _ in range(model.n)]
        for u, v, weight in model.iter_weighted_edges():
            around[u].append((False, weight, v))
            around[v].append((self.directed, weight, u))
        own = [tuple(sorted(edge[:2] for edge in edges)) for edges in around]
        views = (sorted((back, weight, own[v]) for back, weight, v in edges) for edges in around)
        return tuple(sorted(map(tuple, views)))

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.edgewise.recipes import edge_list_recipe

        return edge_list_recipe(self.model, self.range)

    def draw(self, model: Any, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.graphs.drawing import draw_graph

        return draw_graph(model, marks)
