"""Distances along weighted edges, by Dijkstra's method: to one target, or between two vertices.

A distance of -1 means that the vertex has not been reached. Weights may be Python integers, on
which these functions run uncompiled; an empty array of weights gives every edge weight 1.
"""

from heapq import heappop, heappush
from typing import Any

import numpy as np

from labelcheck.oracles.compiling import Array, compiled

UNFINISHED = -2


@compiled
def distances_from(
    starts: Array, heads: Array, weights: Array, source: int, distance: Array
) -> None:
    """Fill `distance` for every vertex."""
    for u in range(len(distance)):
        distance[u] = -1
    distance[source] = 0
    heap: list[tuple[Any, Any]] = [(distance[source], np.int64(source))]
    while heap:
        length, u = heappop(heap)
        if length > distance[u]:
            continue
        for i in range(starts[u], starts[u + 1]):
            w, through_u = np.int64(heads[i]), length + weights[i]
            if distance[w] < 0 or through_u < distance[w]:
                distance[w] = through_u
                heappush(heap, (through_u, w))


@compiled
def meet_halfway(
    starts: Array, heads: Array, weights: Array, us: Array, vs: Array, allowed: Array, found: Array
) -> None:
    """Search from both ends of each pair, and fill `found` with its distance.

    The graph has 2n vertices: u + n is u with its edges reversed. A pair that would look at more
    edges than it is `allowed` is UNFINISHED.
    """
    n = (len(starts) - 1) // 2
    distance = np.zeros(2 * n, found.dtype)
    reached_for = np.zeros(2 * n, np.int64)  # 1 + the pair that a distance belongs to
    for pair in range(len(us)):
        u, v = us[pair], vs[pair] + n
        distance[u] = distance[v] = 0
        reached_for[u] = reached_for[v] = pair + 1
        ahead, behind = [(distance[u], u)], [(distance[v], v)]
        best = 0 if us[pair] == vs[pair] else -1
        work_ahead = work_behind = 0
        while ahead and behind and (best < 0 or ahead[0][0] + behind[0][0] < best):
            u, v = ahead[0][1], behind[0][1]
            with_u = work_ahead + 1 + starts[u + 1] - starts[u]
            with_v = work_behind + 1 + starts[v + 1] - starts[v]
            if with_u <= with_v:
                heap, work_ahead, mirror = ahead, with_u, n
            else:
                heap, work_behind, mirror = behind, with_v, -n
            if work_ahead + work_behind > allowed[pair]:
                best = UNFINISHED
                break
            length, here = heappop(heap)
            if length > distance[here]:
                continue
            for i in range(starts[here], starts[here + 1]):
                w, further = np.int64(heads[i]), length + (weights[i] if len(weights) else 1)
                if reached_for[w] != pair + 1 or further < distance[w]:
                    reached_for[w], distance[w] = pair + 1, further
                    heappush(heap, (further, w))
                if reached_for[w + mirror] == pair + 1:
                    whole = further + distance[w + mirror]
                    if best < 0 or whole < best:
                        best = whole
        found[pair] = best
