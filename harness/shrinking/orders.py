"""Orders of the vertices: along the model, and by what a fault is likely to need."""

from collections.abc import Iterator, Sequence
from itertools import islice

from labelcheck.generators import edges as edges_of
from labelcheck.generators.layouts import preorder
from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    Model,
    Tree,
)
from labelcheck.generators.surgery import values_of

Neighbours = list[list[int]]

_EDGES_PER_VERTEX = 24  # a denser model is shrunk without looking at its edges


def along(model: Model) -> list[int]:
    """An order in which a run of vertices is a subtree, a stretch of the line, or the like."""
    if isinstance(model, Tree):
        return preorder(model.parents)
    if isinstance(model, Interval | CircularArc):
        return sorted(range(model.n), key=values_of(model).__getitem__)
    if isinstance(model, Graph):
        return _depth_first(_neighbours(model))
    return list(range(model.n))


def cores(model: Model) -> Iterator[list[int]]:
    """Orders whose first vertices keep an end, the components, the depth or the top degree."""
    order = along(model)
    yield order
    yield order[::-1]
    if len(components := model.components()) > 1:
        components.sort(key=len, reverse=True)
        yield [v for members in components for v in members]
        yield _first([members[0] for members in components], order)
    if _is_sparse(model):
        neighbours = _neighbours(model)
        start = model.root if isinstance(model, Tree) else components[0][0]
        outwards, path = _breadth_first(neighbours, start)
        if isinstance(model, Tree):
            yield outwards
            yield _first(path, outwards)
        yield _first(_breadth_first(neighbours, path[-1])[1], order)
        hub = max(order, key=lambda v: len(neighbours[v]))
        yield _first(_breadth_first(neighbours, hub)[0], order)


def _first(chosen: Sequence[int], everything: Sequence[int]) -> list[int]:
    return list(dict.fromkeys([*chosen, *everything]))


def _is_sparse(model: Model) -> bool:
    """Decided without listing all edges of a dense model."""
    most = _EDGES_PER_VERTEX * model.n
    if isinstance(model, CircularArc):
        low, top = min(map(min, model.arcs)), max(map(max, model.arcs))
        pieces = [(start, end if start <= end else top) for start, end in model.arcs]
        pieces += [(low, end) for start, end in model.arcs if start > end]
        edges = edges_of.overlaps(pieces)
    elif isinstance(model, CircularPermutation):
        edges = edges_of.inversions([*model.targets, *(t + model.n for t in model.targets)])
    else:
        edges = model.iter_edges()
    return next(islice(edges, most, None), None) is None


def _neighbours(model: Model) -> Neighbours:
    neighbours: Neighbours = [[] for _ in range(model.n)]
    for u, v in model.iter_edges():
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def _breadth_first(neighbours: Neighbours, start: int) -> tuple[list[int], list[int]]:
    """The component by distance from the start, and a shortest path to its last vertex."""
    came_from = {start: start}
    order = [start]
    for u in order:
        for v in neighbours[u]:
            if v not in came_from:
                came_from[v] = u
                order.append(v)
    path = [order[-1]]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return order, path[::-1]


def _depth_first(neighbours: Neighbours) -> list[int]:
    seen: dict[int, None] = {}
    stack = list(reversed(range(len(neighbours))))
    while stack:
        if (v := stack.pop()) not in seen:
            seen[v] = None
            stack += reversed(neighbours[v])
    return list(seen)
