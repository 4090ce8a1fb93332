"""One graph as a model of each family that holds it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property
from itertools import islice

from labelcheck.generators import models
from labelcheck.generators.edges import neighbour_sets
from labelcheck.generators.families.graphs.chordality import chordless_cycle
from labelcheck.generators.models import Model
from labelcheck.generators.recognition import intervals, permutations, trees
from labelcheck.generators.recognition.forcing import forcing_chain
from labelcheck.generators.recognition.measures import count_edges, largest_clique
from labelcheck.generators.recognition.reasons import Reasons
from labelcheck.generators.recognition.search import Culprit, Neighbours, find_cycle

MOST_LISTED_EDGES = 10_000_000

# Families that hold every member of a class, with no need to look at it.
_WIDER: dict[type[Model], tuple[str, ...]] = {
    Model: ("graph",),
    models.Tree: ("chordal",),
    models.Caterpillar: ("interval", "permutation", "bipartite-permutation"),
    models.Interval: ("chordal", "circular-arc"),
    models.Permutation: ("circular-permutation",),
}


class TooDense(ValueError):
    """Deciding would list more edges of a compact model than is allowed."""


@dataclass(frozen=True)
class Member:
    """A model of the graph. Its vertex i is the graph's `order[i]`; None keeps the numbers."""

    model: Model
    order: Sequence[int] | None = None


@dataclass(frozen=True)
class Refusal:
    """The graph is not taken. A proof can cost more than the verdict, so it is found on demand."""

    reason: Callable[[], str]


class Recogniser:
    """Converts a model to other families, sharing the work that they have in common.

    A graph that is a tree hangs from `root` if one is given. Reasons spell vertices with `name`.

    >>> square = Recogniser(models.Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)]))
    >>> square.convert("permutation").model
    Permutation(permutation=(2, 3, 0, 1))
    >>> square.convert("interval").reason()
    'it has a chordless cycle of 4 vertices: 1 - 2 - 3 - 0 - 1'
    """

    def __init__(
        self,
        model: Model,
        root: int | None = None,
        name: Callable[[int], str] = str,
        most_edges: int = MOST_LISTED_EDGES,
    ) -> None:
        self._model = model
        self._root = root
        self._say = Reasons(name)
        self._most_edges = most_edges

    @cached_property
    def edge_count(self) -> int:
        return count_edges(self._model)

    @cached_property
    def components(self) -> list[list[int]]:
        return self._model.components()

    def is_evidently(self, family: str) -> bool:
        """Whether the class of the model alone puts it in the family."""
        return isinstance(self._model, models.FAMILIES[family]) or any(
            isinstance(self._model, narrow) and family in wider for narrow, wider in _WIDER.items()
        )

    def convert(self, family: str) -> Member | Refusal:
        """A model of exactly that family's class, verified against the graph's edges."""
        wanted = models.model_class(family)
        if isinstance(self._model, wanted):
            return _recast(Member(self._model), wanted)
        found: Member | Refusal = getattr(self, "_" + family.replace("-", "_"))
        return found

    def not_a_forest(self) -> Refusal | None:
        n = self._model.n
        if self.edge_count == n - len(self.components):
            return None
        is_circular = isinstance(self._model, models.CircularArc | models.CircularPermutation)
        if is_circular and self.edge_count > max(n, self._most_edges):
            return Refusal(lambda: f"its {self.edge_count:,} edges on {n:,} vertices close a cycle")

        def reason() -> str:
            # Any n edges hold a cycle.
            cycle = find_cycle(neighbour_sets(n, islice(self._model.iter_edges(), n)))
            assert cycle is not None
            return self._say.cycle(cycle)

        return Refusal(cache(reason))

    @cached_property
    def _edges(self) -> models.Pairs:
        if isinstance(self._model, models.Graph):
            return self._model.edges
        if self.edge_count > max(self._model.n, self._most_edges):
            raise TooDense(
                f"that needs the {self.edge_count:,} edges of this {self._model.family} model "
                f"listed, and the limit is {self._most_edges:,}"
            )
        return tuple(self._model.iter_edges())

    @cached_property
    def _neighbours(self) -> Neighbours:
        return neighbour_sets(self._model.n, self._edges)

    @cached_property
    def _graph(self) -> Member:
        return Member(models.Graph.trusted(self._model.n, self._edges))

    @cached_property
    def _not_chordal(self) -> Refusal | None:
        if self.is_evidently("chordal"):
            return None
        if cycle := chordless_cycle(self._model.n, self._edges):
            return Refusal(lambda: self._say.cycle(cycle, "a chordless cycle"))
        return None

    @cached_property
    def _chordal(self) -> Member | Refusal:
        return self._not_chordal or _recast(self._graph, models.Chordal)

    @cached_property
    def _parents(self) -> tuple[int, ...] | Refusal:
        if isinstance(self._model, models.Tree):
            return self._model.parents
        if refusal := self.not_a_forest():
            return refusal
        if len(self.components) > 1:
            return Refusal(lambda: self._say.disconnected(self.components))
        return trees.parents_from(self._neighbours, self._root or 0)

    @cached_property
    def _tree(self) -> Member | Refusal:
        if isinstance(parents := self._parents, Refusal):
            return parents
        return Member(models.Tree.trusted(parents))

    @cached_property
    def _caterpillar(self) -> Member | Refusal:
        if isinstance(parents := self._parents, Refusal):
            return parents
        if fork := trees.branching_spine(parents):
            return Refusal(lambda: self._say.branching_spine(*fork))
        return Member(models.Caterpillar.trusted(parents))

    @cached_property
    def _binary_tree(self) -> Member | Refusal:
        if isinstance(parents := self._parents, Refusal):
            return parents
        if self._root is None and not isinstance(self._model, models.Tree):
            # With a free choice of root, any vertex with at most two neighbours serves.
            root = next(v for v, around in enumerate(self._neighbours) if len(around) <= 2)
            parents = trees.rerooted(parents, root)
        if fork := trees.three_children(parents):
            root = parents.index(-1)
            return Refusal(lambda: self._say.three_children(*fork, root))
        return Member(models.BinaryTree.trusted(parents))

    @cached_property
    def _interval(self) -> Member | Refusal:
        if self._not_chordal:
            return self._not_chordal
        graph = self._neighbours
        found = intervals.interval_model(graph)
        if isinstance(found, Culprit):
            say = self._say.asteroidal_triple
            return Refusal(cache(lambda: say(intervals.asteroidal_triple(graph, found))))
        return Member(models.Interval.trusted(tuple(found)))

    @cached_property
    def _proper_interval(self) -> Member | Refusal:
        wider = self.convert("interval")
        if isinstance(wider, Refusal):
            return wider
        assert isinstance(wider.model, models.Interval)
        found = intervals.proper_model(wider.model.intervals)
        if isinstance(found, intervals.Claw):
            return Refusal(lambda: self._say.claw(found))
        return Member(models.ProperInterval(tuple(found)))

    @cached_property
    def _permutation(self) -> Member | Refusal:
        graph = self._neighbours
        found = permutations.permutation_model(graph)
        if isinstance(found, Culprit):
            return Refusal(cache(lambda: self._say.forcing_chain(forcing_chain(graph, found))))
        return Member(models.Permutation.trusted(tuple(found.permutation)), found.order)

    @cached_property
    def _bipartite_permutation(self) -> Member | Refusal:
        if cycle := self._odd_cycle():
            return Refusal(lambda: self._say.cycle(cycle, "an odd cycle"))
        wider = self.convert("permutation")
        return wider if isinstance(wider, Refusal) else _recast(wider, models.BipartitePermutation)

    def _odd_cycle(self) -> list[int] | None:
        match self._model:
            case models.Tree():
                return None
            case models.Permutation(values):
                return permutations.triangle(values)
            case models.Interval(spans):
                clique = largest_clique(spans)
                return clique[:3] if len(clique) > 2 else None
        return find_cycle(self._neighbours, odd=True)

    @property
    def _circular_arc(self) -> Member | Refusal:
        if isinstance(self._model, models.Interval):
            return _recast(Member(self._model), models.CircularArc)
        return _models_only("arcs or intervals")

    @property
    def _circular_permutation(self) -> Member | Refusal:
        if isinstance(self._model, models.Permutation):
            return _recast(Member(self._model), models.CircularPermutation)
        return _models_only("targets or a permutation")


def _recast(member: Member, wanted: type[Model]) -> Member:
    """The same values as a model of another class, whose conditions they are known to meet."""
    values = (getattr(member.model, field.name) for field in fields(member.model))
    return Member(wanted.trusted(*values), member.order)


def _models_only(values: str) -> Refusal:
    return Refusal(
        lambda: f"the circular families take models only and are not recognised; give {values}"
    )
