"""Topological order."""

from heapq import heappop, heappush

from labelcheck.generators.families.model import Model


def topological_order(dag: Model) -> list[int]:
    """The least order in which every edge leads forwards."""
    successors: list[list[int]] = [[] for _ in range(dag.n)]
    waiting = [0] * dag.n
    for u, v in dag.iter_edges():
        successors[u].append(v)
        waiting[v] += 1
    order, ready = [], [v for v in range(dag.n) if not waiting[v]]
    while ready:
        order.append(heappop(ready))
        for v in successors[order[-1]]:
            waiting[v] -= 1
            if not waiting[v]:
                heappush(ready, v)
    return order
