"""Immutable, validated models of the graph families.

Vertices are 0..n-1 in the order given. Building a model validates it, so holding one is proof
of membership:

>>> Tree([-1, 0, 0]).n
3
>>> from_json({"family": "interval", "intervals": [[1, 3], [3, 4]]}).is_connected()
True
"""

import difflib
import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, Self

from labelcheck.generators import edges as edges_of
from labelcheck.generators import membership
from labelcheck.generators.membership import InvalidInstance

if TYPE_CHECKING:
    import networkx as nx

__all__ = [
    "FAMILIES",
    "BinaryTree",
    "BipartitePermutation",
    "Caterpillar",
    "Chordal",
    "CircularArc",
    "CircularPermutation",
    "Graph",
    "Interval",
    "InvalidInstance",
    "Model",
    "Permutation",
    "ProperInterval",
    "Tree",
    "from_json",
    "model_class",
]

Pairs = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Model:
    """An instance of a graph family."""

    family: ClassVar[str]

    if TYPE_CHECKING:

        @property
        def n(self) -> int: ...

    @classmethod
    def trusted(cls, *values: Any) -> Self:
        """Build a model unchecked, from tuples that are members by construction."""
        model = object.__new__(cls)
        model.__dict__.update(zip(cls.__match_args__, values, strict=True))
        return model

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, in O(n lg n + m) time."""
        raise NotImplementedError

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return self.iter_edges()

    def components(self) -> list[list[int]]:
        """The vertices of each component in increasing order, by first vertex."""
        return edges_of.components(self.n, self._spanning_edges())

    def is_connected(self) -> bool:
        return len(self.components()) == 1

    def to_networkx(self) -> "nx.Graph[int]":
        import networkx as nx

        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(range(self.n))
        graph.add_edges_from(self.iter_edges())
        return graph

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {"family": self.family}
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, tuple):
                value = [list(item) if isinstance(item, tuple) else item for item in value]
            document[field.name] = value
        return document


@dataclass(frozen=True)
class Tree(Model):
    """A rooted tree: the parent of each vertex, -1 at the root."""

    family: ClassVar[str] = "tree"
    parents: tuple[int, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "parents", _integers("parents", self.parents))
        membership.require_tree(self.parents)

    @property
    def n(self) -> int:
        return len(self.parents)

    @property
    def root(self) -> int:
        return self.parents.index(-1)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return ((parent, v) for v, parent in enumerate(self.parents) if parent >= 0)

    def is_connected(self) -> bool:
        return True


@dataclass(frozen=True)
class Caterpillar(Tree):
    """A tree whose inner vertices form a path. Any vertex may be the root."""

    family: ClassVar[str] = "caterpillar"

    def __post_init__(self) -> None:
        super().__post_init__()
        membership.require_caterpillar(self.parents)


@dataclass(frozen=True)
class BinaryTree(Tree):
    """A rooted tree with at most two children to a vertex."""

    family: ClassVar[str] = "binary-tree"

    def __post_init__(self) -> None:
        super().__post_init__()
        membership.require_binary(self.parents)


@dataclass(frozen=True)
class Interval(Model):
    """Closed intervals [l, r], adjacent when they share a point."""

    family: ClassVar[str] = "interval"
    intervals: Pairs

    def __post_init__(self) -> None:
        object.__setattr__(self, "intervals", _pairs("intervals", self.intervals))
        membership.require_intervals(self.intervals)

    @property
    def n(self) -> int:
        return len(self.intervals)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.overlaps(self.intervals)

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.spanning_overlaps(self.intervals)


@dataclass(frozen=True)
class ProperInterval(Interval):
    """Intervals of which none lies strictly inside another at both ends."""

    family: ClassVar[str] = "proper-interval"

    def __post_init__(self) -> None:
        super().__post_init__()
        membership.require_proper(self.intervals)


@dataclass(frozen=True)
class CircularArc(Model):
    """Closed arcs [start, end]; start > end passes through the origin."""

    family: ClassVar[str] = "circular-arc"
    arcs: Pairs

    def __post_init__(self) -> None:
        object.__setattr__(self, "arcs", _pairs("arcs", self.arcs))

    @property
    def n(self) -> int:
        return len(self.arcs)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.arc_overlaps(self.arcs)

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.spanning_arc_overlaps(self.arcs)


@dataclass(frozen=True)
class Permutation(Model):
    """A permutation p of 0..n-1; u < v are adjacent iff p[u] > p[v]."""

    family: ClassVar[str] = "permutation"
    permutation: tuple[int, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "permutation", _integers("permutation", self.permutation))
        membership.require_permutation(self.permutation)

    @property
    def n(self) -> int:
        return len(self.permutation)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.inversions(self.permutation)

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.spanning_inversions(self.permutation)


@dataclass(frozen=True)
class BipartitePermutation(Permutation):
    """A permutation with no decreasing subsequence of length three."""

    family: ClassVar[str] = "bipartite-permutation"

    def __post_init__(self) -> None:
        super().__post_init__()
        membership.require_no_triangle(self.permutation)


@dataclass(frozen=True)
class CircularPermutation(Model):
    """Integers f, distinct mod n; u < v are adjacent unless 0 < f[v] - f[u] < n."""

    family: ClassVar[str] = "circular-permutation"
    targets: tuple[int, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "targets", _integers("targets", self.targets))
        membership.require_distinct_residues(self.targets)

    @property
    def n(self) -> int:
        return len(self.targets)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.crossings(self.targets)

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return edges_of.spanning_crossings(self.targets)


@dataclass(frozen=True)
class Graph(Model):
    """A simple undirected graph."""

    family: ClassVar[str] = "graph"
    n: int
    edges: Pairs

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", _integer("n", self.n))
        object.__setattr__(self, "edges", _pairs("edges", self.edges, may_be_empty=True))
        membership.require_simple(self.n, self.edges)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return iter(self.edges)


@dataclass(frozen=True)
class Chordal(Graph):
    """A graph in which every cycle of four or more vertices has a chord."""

    family: ClassVar[str] = "chordal"

    def __post_init__(self) -> None:
        super().__post_init__()
        membership.require_chordal(self.n, self.edges)


FAMILIES: dict[str, type[Model]] = {
    model.family: model
    for model in (
        Tree,
        Caterpillar,
        BinaryTree,
        Interval,
        ProperInterval,
        CircularArc,
        Permutation,
        BipartitePermutation,
        CircularPermutation,
        Chordal,
        Graph,
    )
}


def model_class(family: object) -> type[Model]:
    """The model of a family, by name."""
    if isinstance(family, str) and family in FAMILIES:
        return FAMILIES[family]
    close = difflib.get_close_matches(str(family)[:100], FAMILIES, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the families are {', '.join(FAMILIES)}"
    raise InvalidInstance(f"unknown family {family!r:.60}; {hint}")


def from_json(document: object) -> Model:
    """The model that `{"family": ..., FIELDS}` describes. Other keys are ignored."""
    if not isinstance(document, Mapping) or "family" not in document:
        raise InvalidInstance('an instance is a JSON object with a "family" key')
    model = model_class(document["family"])
    names = [field.name for field in fields(model)]
    for name in names:
        if name not in document:
            raise InvalidInstance(f'an instance of {model.family} needs the key "{name}"')
    return model(*(document[name] for name in names))


def _integer(where: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InvalidInstance(f"{where} must be an integer, not {value!r:.40}")
    return operator.index(value)


def _items(name: str, values: Any, may_be_empty: bool = False) -> tuple[Any, ...]:
    if isinstance(values, str | bytes | Mapping) or not hasattr(values, "__iter__"):
        raise InvalidInstance(f"{name} must be a list, not {values!r:.40}")
    items = tuple(values)
    if not items and not may_be_empty:
        raise InvalidInstance(f"{name} is empty; an instance has at least one vertex")
    return items


def _integers(name: str, values: Any) -> tuple[int, ...]:
    items = _items(name, values)
    if set(map(type, items)) == {int}:
        return items
    return tuple(_integer(f"{name}[{i}]", item) for i, item in enumerate(items))


def _pairs(name: str, values: Any, may_be_empty: bool = False) -> Pairs:
    pairs = []
    for i, item in enumerate(_items(name, values, may_be_empty)):
        try:
            first, second = item
        except (TypeError, ValueError):
            raise InvalidInstance(f"{name}[{i}] must be a pair, not {item!r:.40}") from None
        if type(first) is not int or type(second) is not int:
            first, second = _integer(f"{name}[{i}][0]", first), _integer(f"{name}[{i}][1]", second)
        pairs.append((first, second))
    return tuple(pairs)
