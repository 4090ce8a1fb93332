"""Pruned landmark labeling: a breadth-first search from each vertex, cut short by earlier ones.

Vertices are renumbered in the order in which they serve as landmarks. Landmark h becomes a hub of
v exactly when no earlier landmark lies on a shortest path between them, so every pair has a common
hub on one of its shortest paths: the earliest vertex on any of them.

>>> pruned_searches([[1, 2], [0], [0]])
[{0: 1}, {1: 1, 0: 2}, {1: 1, 0: 4}]
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from operator import or_

Neighbours = Sequence[Sequence[int]]

Hubs = dict[int, int]
"""For each distance, the set of a vertex's hubs at that distance, a bit for each landmark."""

_GOLDEN = 0x9E3779B9  # 2^32 over the golden ratio


def landmark_order(neighbours: Neighbours) -> list[int]:
    """High degrees first, taking those within one power of two as equal.

    Among equals, the order of the input would give a path n/2 hubs to a vertex. Golden-ratio
    steps along a depth-first walk keep splitting its stretches evenly, which gives O(lg n).
    """
    spread: dict[int, int] = {}
    pending = list(range(len(neighbours) - 1, -1, -1))
    while pending:
        v = pending.pop()
        if v not in spread:
            spread[v] = (len(spread) + 1) * _GOLDEN % (1 << 32)
            pending += neighbours[v]
    return sorted(spread, key=lambda v: (-len(neighbours[v]).bit_length(), spread[v]))


def pruned_searches(neighbours: Neighbours) -> list[Hubs]:
    """The hubs of each vertex, with the landmarks taken in the order of their numbers."""
    hubs: list[Hubs] = [{} for _ in neighbours]
    later = [set(row) for row in neighbours]
    for landmark, own in enumerate(hubs):
        radii = sorted(own)
        balls = [0, *accumulate(map(own.__getitem__, radii), or_)]
        bit, distance = 1 << landmark, 0
        frontier, seen = {landmark}, {landmark}
        while frontier:
            reached: set[int] = set()
            for v in frontier:
                for leg, members in hubs[v].items():
                    if leg < distance and members & balls[bisect_right(radii, distance - leg)]:
                        break
                else:
                    hubs[v][distance] = hubs[v].get(distance, 0) | bit
                    reached |= later[v]
            frontier = reached - seen
            seen |= frontier
            distance += 1
        for v in neighbours[landmark]:
            later[v].remove(landmark)
    return hubs
