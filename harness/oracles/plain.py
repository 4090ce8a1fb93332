"""The oracles as the definitions state them, with no thought of speed.

A *truth* is one integer about (u, v), from which every query's right answers follow:
1 or 0 for adjacency and ancestry, the ancestor for nca, the v-th ancestor of u for
level-ancestor, and the distance for all others. ABSENT is the truth where there is none.
"""

from collections.abc import Sequence
from functools import cached_property

from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    Model,
    Permutation,
    Tree,
)

ABSENT = -1


def on_arc(point: int, arc: tuple[int, int]) -> bool:
    start, end = arc
    return start <= point <= end if start <= end else point >= start or point <= end


def adjacent(model: Model, u: int, v: int) -> bool:
    if u == v:
        return False
    u, v = min(u, v), max(u, v)
    match model:
        case Tree(parents):
            return parents[u] == v or parents[v] == u
        case Interval(intervals):
            return intervals[u][0] <= intervals[v][1] and intervals[v][0] <= intervals[u][1]
        case CircularArc(arcs):
            return on_arc(arcs[u][0], arcs[v]) or on_arc(arcs[v][0], arcs[u])
        case Permutation(p):
            return p[u] > p[v]
        case CircularPermutation(f):
            return not 0 < f[v] - f[u] < len(f)
        case Graph(_, edges):
            return (u, v) in edges or (v, u) in edges
    raise TypeError(model)


def neighbour_lists(model: Model) -> list[list[int]]:
    n = model.n
    if isinstance(model, Graph):
        edges = list(model.edges)
    else:
        edges = [(u, v) for v in range(n) for u in range(v) if adjacent(model, u, v)]
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def distances_from(neighbours: Sequence[Sequence[int]], source: int) -> list[int]:
    distance = [ABSENT] * len(neighbours)
    distance[source] = 0
    queue = [source]
    for u in queue:
        for w in neighbours[u]:
            if distance[w] == ABSENT:
                distance[w] = distance[u] + 1
                queue.append(w)
    return distance


def ancestors(parents: Sequence[int], v: int) -> list[int]:
    """v, its parent, and so on up to the root."""
    path = [v]
    while parents[path[-1]] >= 0:
        path.append(parents[path[-1]])
    return path


class PlainOracle:
    def __init__(self, model: Model, query: str) -> None:
        self.model, self.query = model, query
        self._columns: dict[int, list[int]] = {}

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        return neighbour_lists(self.model)

    @cached_property
    def _ancestors(self) -> list[list[int]]:
        assert isinstance(self.model, Tree)
        return [ancestors(self.model.parents, v) for v in range(self.model.n)]

    def neighbours(self, v: int) -> list[int]:
        return self._neighbours[v]

    def column(self, v: int) -> list[int]:
        """The truth about (u, v) for every u."""
        vertices = range(self.model.n)
        match self.query:
            case "adjacency":
                return [int(u in self._neighbours[v]) for u in vertices]
            case "ancestry":
                return [int(u in self._ancestors[v]) for u in vertices]
            case "nca":
                above_v = set(self._ancestors[v])
                return [next(w for w in path if w in above_v) for path in self._ancestors]
            case "level-ancestor":
                return [path[v] if v < len(path) else ABSENT for path in self._ancestors]
        return distances_from(self._neighbours, v)

    def truths(self, us: Sequence[int], vs: Sequence[int]) -> list[int]:
        columns = self._columns
        for v in set(vs).difference(columns):
            columns[v] = self.column(v)
        return [columns[v][u] for u, v in zip(us, vs, strict=True)]
