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

_GOLDEN = 0x9E3779B9  # 2^32 over the golden ratio: its multiples scatter the remaining ties


def landmark_order(neighbours: Neighbours) -> list[int]:
    """High degrees first, taking those within one power of two as equal; then good separators.

    With ties left in the order of the input, a path would have n/2 hubs to a vertex.
    """
    levels = _separator_levels(neighbours)
    return sorted(
        range(len(neighbours)),
        key=lambda v: (-len(neighbours[v]).bit_length(), -levels[v], v * _GOLDEN % (1 << 32)),
    )


def _separator_levels(neighbours: Neighbours) -> list[int]:
    """Levels such that those above k cut a breadth-first forest into pieces of O(2^k) vertices.

    A vertex is above level k if a multiple of 2^k separates the size of its subtree from that of
    its largest child's.
    """
    parents: dict[int, int] = {}
    for root in sorted(range(len(neighbours)), key=lambda v: -len(neighbours[v])):
        if root in parents:
            continue
        parents[root], queue = root, [root]
        for v in queue:
            for w in neighbours[v]:
                if w not in parents:
                    parents[w] = v
                    queue.append(w)
    sizes, largest = [1] * len(neighbours), [0] * len(neighbours)
    for v, parent in reversed(parents.items()):
        if parent != v:
            sizes[parent] += sizes[v]
            largest[parent] = max(largest[parent], sizes[v])
    return [(size ^ child).bit_length() for size, child in zip(sizes, largest, strict=True)]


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
                    if len(seen) < len(hubs) - landmark:  # else a clique would take cubic time
                        reached |= later[v]
            frontier = reached - seen
            seen |= frontier
            distance += 1
        for v in neighbours[landmark]:
            later[v].remove(landmark)
    return hubs
