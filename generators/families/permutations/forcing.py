"""Forcing chains: the proof that a graph is no permutation graph.

In a transitive orientation, two edges that share a vertex and whose other ends are not adjacent
both point to that vertex, or both away. At each vertex this ties the edges into *knots*. An edge
joins a knot that points in to one that points out, so an odd cycle of knots is a contradiction
(Gallai). A permutation graph has no such cycle, and neither has its complement.
"""

from typing import NamedTuple

from labelcheck.generators.families.permutations.diagrams import verified_diagram
from labelcheck.generators.families.recognition.search import (
    Culprit,
    Neighbours,
    breadth_first,
    find_cycle,
    induced,
    shortest_failing_prefix,
    tree_path,
)

_SMALL_ENOUGH = 24
_SHRINKING_ROUNDS = 3
_MOST_KNOTTED_PAIRS = 2_000_000


class ForcingChain(NamedTuple):
    """Each arc forces the next, and the last is the first reversed."""

    arcs: list[tuple[int, int]]
    in_complement: bool


class _Knots(NamedTuple):
    """The edges at one vertex, by their other ends: a forest with a tree for each knot."""

    parent: dict[int, int]
    root: dict[int, int]


def forcing_chain(neighbours: Neighbours, culprit: Culprit) -> ForcingChain | Culprit:
    """A chain, or just a smaller culprit where a chain would take quadratic memory to find."""
    vertices = _shrink(neighbours, culprit.vertices)
    part = induced(neighbours, vertices)
    for in_complement in (False, True):
        if arcs := _contradiction(part, in_complement):
            return ForcingChain([(vertices[u], vertices[v]) for u, v in arcs], in_complement)
    return Culprit(vertices)


def _shrink(neighbours: Neighbours, vertices: list[int]) -> list[int]:
    """A smaller culprit, which starts with vertices that it cannot do without."""
    needed = []
    for _ in range(_SHRINKING_ROUNDS):
        if len(vertices) <= _SMALL_ENOUGH:
            break
        order = [vertices[i] for i in breadth_first(induced(neighbours, vertices), 0)]
        vertices = shortest_failing_prefix(neighbours, order, verified_diagram)[::-1]
        needed.append(vertices[0])
    # An obstruction shows at its tips, which have few neighbours.
    part = induced(neighbours, vertices)
    by_degree = sorted(range(len(part)), key=lambda i: len(part[i]))
    return list(dict.fromkeys(needed + [vertices[i] for i in by_degree]))


def _contradiction(neighbours: Neighbours, in_complement: bool) -> list[tuple[int, int]] | None:
    n = len(neighbours)
    most = min(n, max(3, _MOST_KNOTTED_PAIRS // n)) if in_complement else n
    knots: list[_Knots] = []
    while len(knots) < most:
        for v in range(len(knots), min(most, 2 * len(knots) + 8)):
            knots.append(_knots_at(v, neighbours, in_complement))
        if walk := _odd_cycle_of_knots(knots):
            return _arcs_along(walk, knots)
    return None


def _knots_at(v: int, neighbours: Neighbours, in_complement: bool) -> _Knots:
    ends = set(range(len(neighbours))) - neighbours[v] - {v} if in_complement else neighbours[v]
    unseen = set(ends)
    knots = _Knots({}, {})
    for root in sorted(ends):
        if root not in unseen:
            continue
        unseen.remove(root)
        knots.parent[root] = -1
        queue = [root]
        for u in queue:
            knots.root[u] = root
            if in_complement:
                tied = unseen & neighbours[u]
                unseen -= tied
            else:
                tied, unseen = unseen - neighbours[u], unseen & neighbours[u]
            knots.parent.update(dict.fromkeys(tied, u))
            queue += tied
    return knots


def _odd_cycle_of_knots(knots: list[_Knots]) -> list[int] | None:
    """The vertices that the knots of an odd cycle lie at, among the vertices knotted so far."""
    keys = [(v, root) for v, at in enumerate(knots) for root in dict.fromkeys(at.root.values())]
    number = {key: i for i, key in enumerate(keys)}
    joined: list[set[int]] = [set() for _ in keys]
    for u, at in enumerate(knots):
        for v, root in at.root.items():
            if v < len(knots):
                joined[number[u, root]].add(number[v, knots[v].root[u]])
    cycle = find_cycle(joined, odd=True)
    return cycle and [keys[i][0] for i in cycle]


def _arcs_along(walk: list[int], knots: list[_Knots]) -> list[tuple[int, int]]:
    arcs = [(walk[-1], walk[0])]
    for i, v in enumerate(walk):
        ends = tree_path(knots[v].parent, walk[i - 1], walk[(i + 1) % len(walk)])
        arcs += [(v, end) if i % 2 else (end, v) for end in ends[1:]]
    return arcs
