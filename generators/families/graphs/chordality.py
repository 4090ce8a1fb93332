"""Chordality in O(n + m) time, with a chordless cycle as the proof of a refusal."""

from collections.abc import Iterable, Sequence

from labelcheck.generators.edges import neighbour_sets


def maximum_cardinality_order(neighbours: Sequence[set[int]]) -> list[int]:
    """An order in which each vertex's earlier neighbours are a clique, if any order is."""
    n = len(neighbours)
    weight = [0] * n
    buckets = [list(range(n - 1, -1, -1))]  # by weight; stale entries are skipped when popped
    order: list[int] = []
    while len(order) < n:
        if not buckets[-1]:
            buckets.pop()
            continue
        v = buckets[-1].pop()
        if weight[v] != len(buckets) - 1:
            continue
        order.append(v)
        weight[v] = -1
        for w in neighbours[v]:
            if weight[w] >= 0:
                weight[w] += 1
                if weight[w] == len(buckets):
                    buckets.append([])
                buckets[weight[w]].append(w)
    return order


def chordless_cycle(n: int, edges: Iterable[tuple[int, int]]) -> list[int] | None:
    """The vertices of a chordless cycle of length four or more, or None if there is none."""
    neighbours = neighbour_sets(n, edges)
    rank: dict[int, int] = {}
    for v in maximum_cardinality_order(neighbours):
        earlier = [w for w in neighbours[v] if w in rank]
        if earlier:
            latest = max(earlier, key=rank.__getitem__)
            if any(w != latest and w not in neighbours[latest] for w in earlier):
                return _cycle_through(v, neighbours, set(rank))
        rank[v] = len(rank)
    return None


def _cycle_through(v: int, neighbours: Sequence[set[int]], earlier: set[int]) -> list[int]:
    """Close a cycle through v, which is the first vertex whose arrival breaks chordality.

    Some component of the earlier non-neighbours of v touches two non-adjacent neighbours of v.
    """
    rim = neighbours[v] & earlier
    outside = earlier - rim
    for seed in sorted(outside):
        if seed not in outside:
            continue
        component = set(_search(seed, neighbours, outside))
        outside -= component
        touched = {w for u in component for w in neighbours[u] if w in rim}
        for first in sorted(touched):
            if apart := touched - neighbours[first] - {first}:
                cycle = [v, min(apart)]
                came_from = _search(first, neighbours, component | {cycle[-1]})
                while cycle[-1] != first:
                    cycle.append(came_from[cycle[-1]])
                return cycle
    raise AssertionError("a failed elimination order always has a chordless cycle")


def _search(start: int, neighbours: Sequence[set[int]], allowed: set[int]) -> dict[int, int]:
    came_from = {start: start}
    queue = [start]
    for u in queue:
        for w in neighbours[u]:
            if w in allowed and w not in came_from:
                came_from[w] = u
                queue.append(w)
    return came_from
