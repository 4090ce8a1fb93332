"""Searches of a graph given as neighbour sets, and of its induced subgraphs."""

from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

T = TypeVar("T")
Neighbours = Sequence[set[int]]

_FIRST_PROBE = 64
_PROBE_GROWTH = 8


class Culprit(NamedTuple):
    """Vertices that induce a connected graph outside the family."""

    vertices: list[int]


def breadth_first(
    neighbours: Sequence[Iterable[int]], start: int, avoiding: Container[int] = ()
) -> dict[int, int]:
    """The parent of each vertex reached, in the order of the visit; -1 for the start."""
    parent = {start: -1}
    queue = [start]
    for u in queue:
        for v in neighbours[u]:
            if v not in parent and v not in avoiding:
                parent[v] = u
                queue.append(v)
    return parent


def spanning_trees(neighbours: Neighbours) -> Iterator[dict[int, int]]:
    """A breadth-first tree of each component."""
    seen = bytearray(len(neighbours))
    for start in range(len(neighbours)):
        if not seen[start]:
            tree = breadth_first(neighbours, start)
            for v in tree:
                seen[v] = True
            yield tree


def tree_path(parent: dict[int, int], u: int, v: int) -> list[int]:
    """The path from u to v in a tree."""
    up, down = [u], [v]
    for path in (up, down):
        while parent[path[-1]] >= 0:
            path.append(parent[path[-1]])
    while len(up) > 1 and len(down) > 1 and up[-2] == down[-2]:
        up.pop()
        down.pop()
    return up + down[-2::-1]


def find_cycle(neighbours: Neighbours, odd: bool = False) -> list[int] | None:
    """A cycle, of odd length if asked."""
    for parent in spanning_trees(neighbours):
        depth = {-1: -1}
        for u in parent:
            depth[u] = depth[parent[u]] + 1
            for v in neighbours[u]:
                if v in depth and v != parent[u] and (not odd or depth[v] == depth[u]):
                    return tree_path(parent, v, u)
    return None


def induced(neighbours: Neighbours, vertices: Sequence[int]) -> list[set[int]]:
    """The subgraph on these vertices, numbered in their order."""
    number = {v: i for i, v in enumerate(vertices)}
    return [{number[w] for w in neighbours[v] if w in number} for v in vertices]


def model_each_component(
    neighbours: Neighbours, model_of: Callable[[Neighbours], T | None]
) -> list[tuple[list[int], T]] | Culprit:
    """Each component's vertices and model, in a family that is closed under induced subgraphs."""
    modelled = []
    for tree in spanning_trees(neighbours):
        vertices = list(tree)
        # Most large non-members already fail on a small part.
        size = _FIRST_PROBE
        while size * _PROBE_GROWTH <= len(vertices):
            if model_of(induced(neighbours, vertices[:size])) is None:
                return Culprit(vertices[:size])
            size *= _PROBE_GROWTH
        model = model_of(induced(neighbours, vertices))
        if model is None:
            return Culprit(vertices)
        modelled.append((vertices, model))
    return modelled


def shortest_failing_prefix(
    neighbours: Neighbours, order: list[int], model_of: Callable[[Neighbours], object]
) -> list[int]:
    """The least prefix of `order` that induces a non-member, given that the whole does."""

    def fails(size: int) -> bool:
        return model_of(induced(neighbours, order[:size])) is None

    low, high = 1, 8
    while high < len(order) and not fails(high):
        low, high = high + 1, 2 * high
    high = min(high, len(order))
    # A long obstruction, such as a cycle, needs every vertex: one test shows it.
    if high == len(order) and not fails(high - 1):
        return order
    return order[: bisect_left(range(high), True, low, key=fails)]
