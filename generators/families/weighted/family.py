"""The families with weights. Each adds weights, within a range, to the structures of another."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families.digraphs.counting import EXACT_TO, count_coloured
from labelcheck.generators.families.digraphs.enumeration import Listed, digraphs
from labelcheck.generators.families.distribution import Distribution
from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.edgewise import variants as variants_of
from labelcheck.generators.families.edgewise.family import EdgeLists, Edgewise
from labelcheck.generators.families.edgewise.passes import EDGE_PASSES
from labelcheck.generators.families.edgewise.triples import from_triples
from labelcheck.generators.families.edgewise.weights import WeightRange
from labelcheck.generators.families.extreme import widened
from labelcheck.generators.families.family import (
    LARGEST_ENUMERATED,
    Enumeration,
    Family,
    FamilyError,
)
from labelcheck.generators.families.graphs.enumeration import all_graphs
from labelcheck.generators.families.model import InvalidInstance, Model, Pairs, as_integer
from labelcheck.generators.families.passes import standard_passes
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.table import get_family
from labelcheck.generators.families.trees.edits import contracted
from labelcheck.generators.families.trees.enumeration import rooted_trees
from labelcheck.generators.families.weighted import shapes as shapes_of
from labelcheck.generators.families.weighted.draft import WeightedTreeDraft
from labelcheck.generators.families.weighted.enumeration import (
    Structures,
    Weighings,
    count_weighted_trees,
)
from labelcheck.generators.families.weighted.model import (
    WeightedDigraph,
    WeightedGraph,
    WeightedTree,
)
from labelcheck.generators.families.weighted.passes import lower_weights
from labelcheck.generators.families.weighted.samplers import WEIGHTS
from labelcheck.generators.layouts import children_of, preorder

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe

HEAVIEST = 1 << 32  # unless a subject says otherwise

_NAMED_WEIGHTS = ("ties", "zeros", "limits", "heavy")  # each is also a distribution of its own
_MOST_SEARCHED = 20_000  # assignments of weights, for the one that a witness has


class Weighted(Edgewise):
    unweighted: str  # the family of its structures
    structures: Structures
    weighings: Mapping[str, shapes_of.Weighing]

    def __init__(self, low: int = 0, high: int = HEAVIEST) -> None:
        self.weights, self.range = (low, high), WeightRange(low, high)
        self._plain = plain = get_family(self.unweighted)
        self._listing = listing = Weighings(self.model, self.structures, self.range)
        exact_to = LARGEST_ENUMERATED if self.rooted else EXACT_TO
        self.enumeration = Enumeration(listing.members, listing.count, listing.exhausts(), exact_to)
        sparse = [name for name, drawn in plain.distributions.items() if not drawn.dense]
        self.distributions = {
            **{name: self._distribution([name], list(WEIGHTS)) for name in plain.distributions},
            **{name: self._distribution(sparse, [name]) for name in _NAMED_WEIGHTS},
        }
        self.shapes = shapes_of.weighted_shapes(self, self.range, plain, self.weighings)
        self.extremes = {
            **widened(plain.extremes, self),
            **shapes_of.weight_extremes(self.model, self.range),
        }

    def _distribution(self, structures: list[str], ways: list[str]) -> Distribution:
        def draw(n: int, rng: Random) -> Model:
            structure = self._plain.random(rng.choice(structures), n, rng)
            weights = WEIGHTS[rng.choice(ways)](self.range, rng)
            return shapes_of.weighed(self.model, self.range, structure, weights)

        return Distribution(draw, any(self._plain.distributions[name].dense for name in structures))

    def with_weights(self, low: int, high: int) -> Family:
        """The same family with weights from `low` to `high`. `FamilyError` if there are none."""
        try:
            low, high = as_integer("the least weight", low), as_integer("the greatest weight", high)
        except InvalidInstance as error:
            raise FamilyError(str(error)) from None
        if not 0 <= low <= high:
            raise FamilyError(f"weights=(low, high) needs 0 <= low <= high, not ({low}, {high})")
        return type(self)(low, high)

    def contains(self, model: Model) -> bool:
        low, high = self.range.low, self.range.high
        return isinstance(model, self.model) and all(
            low <= weight <= high for _, _, weight in model.iter_weighted_edges()
        )

    def enumerated_like(self, model: Model) -> Iterable[Model]:
        def shape(edges: Iterable[tuple[int, int]]) -> Hashable:
            triples = ((u, v, 1) for u, v in edges)
            return self._plain.invariant(from_triples(self._plain.model, model.n, triples))

        edges = list(model.iter_edges())
        if (
            model.n >= EXACT_TO
            or len(self._listing.weights(model.n)) ** len(edges) > _MOST_SEARCHED
        ):
            return []
        wanted = shape(edges)
        return self._listing.with_structure(model.n, lambda edges: shape(edges) == wanted)

    # No list has every weight, except on one vertex.

    def representations(self, n: int) -> Iterator[Model]:
        return self.members(n) if n == 1 else iter(())

    def count_representations(self, n: int) -> int:
        return int(n == 1)

    def is_representation(self, model: Model) -> bool:
        return model.n <= 2


class WeightedEdgeLists(Weighted, EdgeLists):
    def passes(self) -> Sequence[Pass]:
        return standard_passes(*EDGE_PASSES, lower_weights)


class WeightedGraphs(WeightedEdgeLists):
    name = "weighted-graph"
    model = WeightedGraph
    unweighted = "graph"
    structures = Structures(
        lambda n: all_graphs(n, 0, 1),
        lambda n, weights: count_coloured(n, False, weights, n * n),
        {2: 6, 3: 6, 4: 4},
        "graphs",
    )
    weighings = shapes_of.GRAPH_WEIGHINGS
    variants = variants_of.UNDIRECTED


def _most_edges(n: int) -> int:
    """All weighted digraphs on four vertices would be 703,760, too many for the default profile."""
    return n * (n - 1) if n < 4 else n + 1


class WeightedDigraphs(WeightedEdgeLists):
    name = "weighted-digraph"
    model = WeightedDigraph
    unweighted = "digraph"
    structures = Structures(
        lambda n: digraphs(Listed(False, _most_edges(n)), n, 0, 1),
        lambda n, weights: count_coloured(n, True, weights, _most_edges(n)),
        {2: 6},
        "directed graphs (from n = 4, those of at most n + 1 edges)",
    )
    weighings = shapes_of.DIGRAPH_WEIGHINGS
    variants = variants_of.DIRECTED


def _tree_edges(n: int) -> Iterator[Pairs]:
    for parents in rooted_trees(n, 0, 1):
        yield tuple((parents[v], v) for v in range(1, n))


class WeightedTrees(Weighted):
    name = "weighted-tree"
    model = WeightedTree
    unweighted = "tree"
    is_one_tree = True
    wider = ("weighted-graph",)
    structures = Structures(_tree_edges, count_weighted_trees, {2: 6, 3: 6, 4: 4}, "rooted trees")
    weighings = shapes_of.TREE_WEIGHINGS
    variants = variants_of.ROOTED

    def induced(self, model: WeightedTree, kept: Sequence[int]) -> Model:
        """An edge that stands for a chain weighs as much as the chain, if the range allows."""
        is_kept, above = set(kept), list(model.weights)
        for v in preorder(model.parents):
            if (parent := model.parents[v]) >= 0 and parent not in is_kept:
                above[v] += above[parent]
        parents = enumerate(contracted(model.parents, kept))
        triples = ((u, v, self.range.clamp(above[kept[v]])) for v, u in parents if u >= 0)
        return self.build(len(kept), triples)

    def connect(self, model: Model) -> Model:
        return model

    def side_by_side(self, models: Sequence[Model]) -> Model:
        return Family.side_by_side(self, models)

    def draft(self, model: Any, rng: Random, focus: int) -> Draft:
        return WeightedTreeDraft(model, self.range, rng, focus)

    def passes(self) -> Sequence[Pass]:
        return standard_passes(lower_weights)

    def plain(self, model: WeightedTree) -> Model:
        return self.renumber(model, preorder(model.parents))

    def along(self, model: WeightedTree) -> list[int]:
        return preorder(model.parents)

    def invariant(self, model: WeightedTree) -> Hashable:
        children, words = children_of(model.parents), [""] * model.n
        for v in reversed(preorder(model.parents)):
            words[v] = f"({model.weights[v]:x}{''.join(sorted(words[u] for u in children[v]))})"
        return words[model.root]

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.edgewise.recipes import rooted_recipe

        return rooted_recipe(WeightedTree, self.range, several_roots=False)

    def draw(self, model: Any, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.trees.drawing import draw_tree

        return draw_tree(model, marks)
