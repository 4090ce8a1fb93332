"""The oracles as the definitions state them, with no thought of speed."""

from collections.abc import Sequence
from functools import cached_property

from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Interval,
    Model,
    Permutation,
)
from labelcheck.oracles.truths import ABSENT, Truth


def parents_of(model: Model) -> Sequence[int] | None:
    return getattr(model, "parents", None)


def edges_of(model: Model) -> Sequence[tuple[int, int]] | None:
    return getattr(model, "edges", None)


def weights_of(model: Model) -> Sequence[int] | None:
    """One for each vertex of a tree, or for each edge of a graph."""
    return getattr(model, "weights", None)


def require_truth(model: Model, truth: Truth) -> None:
    """Raise ValueError unless the truth is defined for the model."""
    if not isinstance(truth, Truth):
        raise ValueError(f"{truth!r} is not a Truth")
    needs_parents = truth in (Truth.LEVEL_ANCESTOR, Truth.BEFORE) or (
        truth in (Truth.ANCESTOR, Truth.NCA) and not model.acyclic
    )
    if needs_parents and parents_of(model) is None:
        raise ValueError(f"{truth.value} is not defined on the family {model.family}")


def on_arc(point: int, arc: tuple[int, int]) -> bool:
    start, end = arc
    return start <= point <= end if start <= end else point >= start or point <= end


def adjacent(model: Model, u: int, v: int) -> bool:
    """Whether an edge leads from u to v."""
    if u == v:
        return False
    if (parents := parents_of(model)) is not None:
        return parents[u] == v or parents[v] == u
    if (edges := edges_of(model)) is not None:
        return (u, v) in edges or (not model.directed and (v, u) in edges)
    u, v = min(u, v), max(u, v)
    match model:
        case Interval(intervals):
            return intervals[u][0] <= intervals[v][1] and intervals[v][0] <= intervals[u][1]
        case CircularArc(arcs):
            return on_arc(arcs[u][0], arcs[v]) or on_arc(arcs[v][0], arcs[u])
        case Permutation(p):
            return p[u] > p[v]
        case CircularPermutation(f):
            return not 0 < f[v] - f[u] < len(f)
    raise TypeError(model)


def weighted_edges(model: Model) -> dict[tuple[int, int], int]:
    """The weight of each edge (u, v). An undirected edge is there both ways."""
    if (parents := parents_of(model)) is not None:
        edges = list(enumerate(parents))
    elif (listed := edges_of(model)) is not None:
        edges = list(listed)
    else:
        edges = [(u, v) for v in range(model.n) for u in range(v) if adjacent(model, u, v)]
    found = {}
    for (u, v), weight in zip(edges, weights_of(model) or [1] * len(edges), strict=True):
        if v >= 0:
            found[u, v] = weight
            if not model.directed:
                found[v, u] = weight
    return found


def neighbour_lists(model: Model) -> list[list[int]]:
    """For each vertex, those to which an edge leads from it."""
    neighbours: list[list[int]] = [[] for _ in range(model.n)]
    for u, v in weighted_edges(model):
        neighbours[u].append(v)
    return neighbours


def distances_from(neighbours: Sequence[Sequence[int]], source: int) -> list[int]:
    """The fewest edges from the source to each vertex."""
    distance = [ABSENT] * len(neighbours)
    distance[source] = 0
    queue = [source]
    for u in queue:
        for w in neighbours[u]:
            if distance[w] == ABSENT:
                distance[w] = distance[u] + 1
                queue.append(w)
    return distance


def least_weights_to(edges: dict[tuple[int, int], int], n: int, target: int) -> list[int]:
    """The least weight of a path from each vertex: take shortcuts until there is none."""
    distance = {target: 0}
    improved = True
    while improved:
        improved = False
        for (u, w), weight in edges.items():
            if w in distance and (u not in distance or weight + distance[w] < distance[u]):
                distance[u], improved = weight + distance[w], True
    return [distance.get(u, ABSENT) for u in range(n)]


def ancestors(parents: Sequence[int], v: int) -> list[int]:
    """v, its parent, and so on up to the root."""
    path = [v]
    while parents[path[-1]] >= 0:
        path.append(parents[path[-1]])
    return path


class PlainOracle:
    """An `Oracle` for small instances."""

    def __init__(self, model: Model, truth: Truth) -> None:
        require_truth(model, truth)
        self.model, self.truth = model, truth
        self._columns: dict[int, list[int]] = {}

    @cached_property
    def _edges(self) -> dict[tuple[int, int], int]:
        return weighted_edges(self.model)

    @cached_property
    def _into(self) -> list[list[int]]:
        """For each vertex, those from which an edge leads to it."""
        into: list[list[int]] = [[] for _ in range(self.model.n)]
        for u, v in self._edges:
            into[v].append(u)
        return into

    @cached_property
    def _ancestors(self) -> list[list[int]]:
        """Each vertex's ancestors, itself among them, and none before one that is below it."""
        vertices = range(self.model.n)
        if (parents := parents_of(self.model)) is not None:
            return [ancestors(parents, v) for v in vertices]
        columns = (distances_from(self._into, v) for v in vertices)
        above = [[u for u in vertices if column[u] != ABSENT] for column in columns]
        return [sorted(us, key=lambda u: -len(above[u])) for us in above]

    def neighbours(self, v: int) -> list[int]:
        return [w for w in range(self.model.n) if (v, w) in self._edges]

    def edge_weight(self, u: int, v: int) -> int | None:
        return self._edges.get((u, v))

    def column(self, v: int) -> list[int]:
        """The truth about (u, v) for every u."""
        vertices = range(self.model.n)
        match self.truth:
            case Truth.DISTANCE if weights_of(self.model) is None:
                return distances_from(self._into, v)
            case Truth.DISTANCE:
                return least_weights_to(self._edges, self.model.n, v)
            case Truth.ADJACENT:
                return [int(u in self._into[v]) for u in vertices]
            case Truth.REACHABLE:
                return [int(d != ABSENT) for d in distances_from(self._into, v)]
            case Truth.ANCESTOR:
                return [int(u in self._ancestors[v]) for u in vertices]
            case Truth.NCA:
                above_v = set(self._ancestors[v])
                return [next((w for w in us if w in above_v), ABSENT) for us in self._ancestors]
            case Truth.LEVEL_ANCESTOR:
                return [path[v] if v < len(path) else ABSENT for path in self._ancestors]
            case Truth.BEFORE:  # preorder is the dictionary order of paths from the roots
                return [int(path[::-1] < self._ancestors[v][::-1]) for path in self._ancestors]

    def truths(self, us: Sequence[int], vs: Sequence[int]) -> list[int]:
        columns = self._columns
        for v in set(vs).difference(columns):
            columns[v] = self.column(v)
        return [columns[v][u] for u, v in zip(us, vs, strict=True)]

    def are_lowest_common(
        self, us: Sequence[int], vs: Sequence[int], ws: Sequence[int]
    ) -> list[bool]:
        above = [set(ancestors) for ancestors in self._ancestors]

        def is_lowest(w: int, common: set[int]) -> bool:
            if not common:
                return w == ABSENT
            return w in common and not any(w in above[x] for x in common if x != w)

        return [is_lowest(w, above[u] & above[v]) for u, v, w in zip(us, vs, ws, strict=True)]
