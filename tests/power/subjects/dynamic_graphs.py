"""Stores of changing graphs, each sound or with one mistake that working programmers make."""

import heapq

from labelcheck import Dynamic

EDITS = ("add_vertex", "add_edge", "remove_edge", "remove_vertex")


def dynamic(store, family, query, operations=EDITS):
    return Dynamic(
        name=store.__name__,
        family=family,
        query=query,
        start=store,
        operations={name: getattr(store, name) for name in operations},
        ask=store.ask,
    )


class CachedRows:
    """Distances in a digraph. A row is kept until an update may have changed it."""

    def __init__(self):
        self.out, self.rows = {}, {}

    def add_vertex(self, v):
        self.out[v] = {}

    def add_edge(self, u, v, weight=1):
        self.out[u][v] = weight
        self.forget_rows_through(u)

    def set_weight(self, u, v, weight):
        self.add_edge(u, v, weight)

    def remove_edge(self, u, v):
        del self.out[u][v]
        self.forget_rows_through(u)

    def remove_vertex(self, v):
        del self.out[v]
        for heads in self.out.values():
            heads.pop(v, None)
        self.forget_rows_through(v)

    def forget_rows_through(self, v):
        self.rows = {u: row for u, row in self.rows.items() if v not in row}

    def ask(self, u, v):
        if u not in self.rows:
            row, heap = self.rows.setdefault(u, {}), [(0, u)]
            while heap:
                distance, w = heapq.heappop(heap)
                if w not in row:
                    row[w] = distance
                    for head, weight in self.out[w].items():
                        heapq.heappush(heap, (distance + weight, head))
        return self.rows[u].get(v)


class OnlyDecreasesInvalidate(CachedRows):
    def set_weight(self, u, v, weight):
        if weight < self.out[u][v]:
            self.forget_rows_through(u)
        self.out[u][v] = weight


class OnlyOwnRowInvalidated(CachedRows):
    def remove_edge(self, u, v):
        del self.out[u][v]
        self.rows.pop(u, None)


class PathCounts:
    """Reachability in a DAG, by the number of paths between each two vertices."""

    def __init__(self):
        self.paths = {}

    def add_vertex(self, v):
        self.paths[v] = {v: 1}

    def add_edge(self, u, v, sign=1):
        onwards = list(self.paths[v].items())
        for row in self.paths.values():
            for target, ways in onwards if row.get(u) else ():
                row[target] = self.summed(row.get(target, 0), sign * row[u] * ways)

    def remove_edge(self, u, v):
        self.add_edge(u, v, -1)

    def summed(self, old, change):
        return old + change

    def ask(self, u, v):
        return bool(self.paths[u].get(v))


class ClosureWithoutCounts(PathCounts):
    """A closure table: removing an edge removes each pair that it served, whatever else does."""

    def summed(self, old, change):
        return int(change > 0) if change else old


class AllDistances:
    """Distances in a growing graph, updated through each new edge."""

    def __init__(self):
        self.distance = {}

    def add_vertex(self, v):
        self.distance[v] = {v: 0}

    def add_edge(self, u, v):
        for near, far in ((u, v), (v, u)):
            onwards = list(self.distance[far].items())
            for source, before in list(self.distance[near].items()):
                row = self.distance[source]
                for target, after in onwards:
                    if self.improves(before + 1 + after, row.get(target)):
                        row[target] = before + 1 + after

    def improves(self, new, old):
        return old is None or new < old

    def ask(self, u, v):
        return self.distance[u].get(v)


class PrunedOffByOne(AllDistances):
    """Counts the new edge twice when it prunes."""

    def improves(self, new, old):
        return old is None or new + 1 < old


class NumbersAreIndices(CachedRows):
    """Takes the count of vertices for the next number, which it is until one is removed."""

    def add_vertex(self, v):
        self.out[len(self.out)] = {}


GROWTH = ("add_vertex", "add_edge")
ALL = (*EDITS, "set_weight")

SOUND = {
    "cached-rows": dynamic(CachedRows, "weighted-digraph", "distance", ALL),
    "path-counts": dynamic(PathCounts, "dag", "reachability", EDITS[:3]),
    "all-distances": dynamic(AllDistances, "graph", "distance", GROWTH),
}

FAULTY = {
    "only-decreases-invalidate": dynamic(
        OnlyDecreasesInvalidate, "weighted-digraph", "distance", ALL
    ),
    "only-own-row-invalidated": dynamic(OnlyOwnRowInvalidated, "digraph", "distance"),
    "numbers-are-indices": dynamic(NumbersAreIndices, "digraph", "distance"),
    "closure-without-counts": dynamic(ClosureWithoutCounts, "dag", "reachability", EDITS[:3]),
    "pruned-off-by-one": dynamic(PrunedOffByOne, "graph", "distance", GROWTH),
}
