"""Adversarial histories of graphs, digraphs and DAGs."""

from collections.abc import Iterable, Iterator
from itertools import combinations, count, cycle, pairwise
from math import isqrt

from labelcheck.generators.histories.layouts import Layouts
from labelcheck.generators.histories.model import Draft
from labelcheck.generators.histories.structures import EditedGraph, Step

GRAPH_LAYOUTS = Layouts()

_DIRECTED = ("digraph", "dag", "weighted-digraph")
_WEIGHTED = ("weighted-graph", "weighted-digraph")


def _join(draft: Draft, edges: Iterable[tuple[int, int]], weight: int = 1) -> Iterator[Step]:
    """Add the edges, and each vertex when it is first needed."""
    graph = draft.structure
    assert isinstance(graph, EditedGraph)
    for u, v in edges:
        yield from (("add_vertex", new) for new in range(graph.created, max(u, v) + 1))
        yield "add_edge", u, v, *([draft.rules.nearest_weight(weight)] if graph.weighted else [])


def _path(vertices: int) -> list[tuple[int, int]]:
    return list(pairwise(range(max(2, vertices))))


@GRAPH_LAYOUTS.add("path", "a path that grows at its end", "add_edge")
def _growing_path(draft: Draft, n: int) -> Iterator[Step]:
    return _join(draft, pairwise(count()))


@GRAPH_LAYOUTS.add("path-backwards", "each new vertex leads to the one before", "add_edge")
def _path_backwards(draft: Draft, n: int) -> Iterator[Step]:
    return _join(draft, ((v + 1, v) for v in count()))


@GRAPH_LAYOUTS.add("star", "one vertex gains every edge", "add_edge")
def _star(draft: Draft, n: int) -> Iterator[Step]:
    return _join(draft, ((0, v) if v % 3 else (v, 0) for v in count(1)))


@GRAPH_LAYOUTS.add("isolated", "vertices and no edges", connected=False)
def _isolated(draft: Draft, n: int) -> Iterator[Step]:
    return (("add_vertex", v) for v in count())


@GRAPH_LAYOUTS.add("merging", "paths of equal length are joined, two at a time", "add_edge")
def _merging(draft: Draft, n: int) -> Iterator[Step]:
    edges = sorted(_path((n + 1) // 2), key=lambda edge: edge[1] & -edge[1])
    return _join(draft, edges)


@GRAPH_LAYOUTS.add("shortcuts", "a path, then edges that shorten it more and more", "add_edge")
def _shortcuts(draft: Draft, n: int) -> Iterator[Step]:
    length = 3 * n // 8 + 2
    yield from _join(draft, _path(length))
    middle = length // 2
    yield from _join(draft, ((middle - i, middle + i) for i in range(1, length - middle)))


@GRAPH_LAYOUTS.add("cycle-closed", "the last edge closes a long cycle", "add_edge")
def _cycle_closed(draft: Draft, n: int) -> Iterator[Step]:
    length = max(3, n // 2)
    closing = (0, length - 1) if draft.rules.of == "dag" else (length - 1, 0)
    return _join(draft, [*_path(length), closing])


@GRAPH_LAYOUTS.add("complete", "every edge, vertex by vertex", "add_edge")
def _complete(draft: Draft, n: int) -> Iterator[Step]:
    return _join(draft, ((u, v) for v in count(1) for u in range(v)))


@GRAPH_LAYOUTS.add(
    "cut-and-rejoin", "a path is cut at each edge in turn", "add_edge", "remove_edge"
)
def _cut_and_rejoin(draft: Draft, n: int) -> Iterator[Step]:
    edges = _path(n // 4 + 2)
    yield from _join(draft, edges)
    for edge in cycle(edges[len(edges) // 2 :] + edges[: len(edges) // 2]):
        yield "remove_edge", *edge
        yield from _join(draft, [edge])


@GRAPH_LAYOUTS.add("bridge", "two cliques, cut apart and rejoined", "add_edge", "remove_edge")
def _bridge(draft: Draft, n: int) -> Iterator[Step]:
    size = max(2, isqrt(n // 2))
    for first in (0, size):
        yield from _join(draft, combinations(range(first, first + size), 2))
    for turn in count():
        bridge = turn % size, size + turn // 2 % size
        yield from _join(draft, [bridge])
        yield "remove_edge", *bridge


@GRAPH_LAYOUTS.add("detours", "edges go that have a longer way round", "add_edge", "remove_edge")
def _detours(draft: Draft, n: int) -> Iterator[Step]:
    corners = range(0, 2 * max(1, (n - 1) // 6), 2)
    for v in corners:
        yield from _join(draft, [(v, v + 1), (v + 1, v + 2), (v, v + 2)])
    yield from (("remove_edge", v, v + 2) for v in corners)


@GRAPH_LAYOUTS.add("thinned", "a clique loses its edges", "add_edge", "remove_edge")
def _thinned(draft: Draft, n: int) -> Iterator[Step]:
    edges = list(combinations(range(max(3, isqrt(n))), 2))
    yield from _join(draft, edges)
    yield from (("remove_edge", u, v) for u, v in edges if v > u + 1)


@GRAPH_LAYOUTS.add("reversed", "edges turn round", "add_edge", "remove_edge", only=_DIRECTED)
def _reversed(draft: Draft, n: int) -> Iterator[Step]:
    edges = _path(n // 4 + 1)
    yield from _join(draft, edges)
    for u, v in edges:
        yield "remove_edge", u, v
        yield from _join(draft, [(v, u)])


@GRAPH_LAYOUTS.add("hub-removed", "a wheel loses its hub", "add_edge", "remove_vertex")
def _hub_removed(draft: Draft, n: int) -> Iterator[Step]:
    rim = range(1, max(3, n // 3 + 1))
    yield from _join(
        draft, [*((0, v) if v > len(rim) // 2 else (v, 0) for v in rim), *pairwise(rim)]
    )
    yield "remove_vertex", 0


@GRAPH_LAYOUTS.add("replaced", "a cut vertex goes, another comes", "add_edge", "remove_vertex")
def _replaced(draft: Draft, n: int) -> Iterator[Step]:
    yield from _join(draft, _path(3))
    middle = 1
    for new in count(3):
        yield "remove_vertex", middle
        yield from _join(draft, [(0, new), (new, 2)])
        middle = new


@GRAPH_LAYOUTS.add(
    "sliding", "a path grows ahead and is removed behind", "add_edge", "remove_vertex"
)
def _sliding(draft: Draft, n: int) -> Iterator[Step]:
    length = n // 8 + 2
    yield from _join(draft, _path(length))
    for v in count():
        yield from _join(draft, [(v + length - 1, v + length)])
        yield "remove_vertex", v


@GRAPH_LAYOUTS.add("heavy-path", "sums of the greatest weight", "add_edge", only=_WEIGHTED)
def _heavy_path(draft: Draft, n: int) -> Iterator[Step]:
    for v in count():
        yield from _join(draft, [(v, v + 1)], draft.rules.weights[1] - v % 2)


@GRAPH_LAYOUTS.add("light-detour", "a long way beats a heavy edge", "add_edge", only=_WEIGHTED)
def _light_detour(draft: Draft, n: int) -> Iterator[Step]:
    yield from _join(draft, [(0, 1)], draft.rules.weights[1])
    yield from _join(draft, pairwise([0, *range(2, max(3, n // 2)), 1]), 0)


@GRAPH_LAYOUTS.add("reweighted", "a cycle's weights rise and fall", "add_edge", "set_weight")
def _reweighted(draft: Draft, n: int) -> Iterator[Step]:
    length = n // 6 + 3
    edges = [(0, length - 1), *_path(length)]
    yield from _join(draft, edges, 2)
    for turn, edge in enumerate(cycle(edges)):
        for weight in (draft.rules.weights[1], turn % 3):
            yield "set_weight", *edge, draft.rules.nearest_weight(weight)
