"""Truths about single pairs in a forest, each in O(lg n) steps."""

from functools import cached_property

import numpy as np

from labelcheck.oracles import rooted
from labelcheck.oracles.compiling import Array, for_weights
from labelcheck.oracles.explicit import AdjacencyLists
from labelcheck.oracles.truths import ABSENT


class SpanningForest:
    """A spanning forest of an undirected graph, numbered in preorder: place i holds vertex
    `order[i]`. Arguments and results are places."""

    def __init__(self, graph: AdjacencyLists, roots: Array) -> None:
        self.order, self.parents = rooted.preorder(graph.starts, graph.heads, roots)
        self.depths = self._sums((self.parents >= 0).astype(np.int64))

    def _sums(self, values: Array) -> Array:
        for_weights(rooted.sum_from_roots, values)(self.parents, values)
        return values

    def nca(self, us: Array, vs: Array) -> Array:
        """In preorder, it is the first ancestor of the later vertex that is not after the other."""
        places = np.arange(len(self.order))
        return rooted.climb(
            self.parents, self.depths, places, np.maximum(us, vs), np.minimum(us, vs)
        )

    def level_ancestors(self, us: Array, levels: Array) -> Array:
        return rooted.climb(self.parents, self.depths, self.depths, us, self.depths[us] - levels)


class ForestDistances(SpanningForest):
    """Distances in a graph that is a forest once directions are ignored, between vertices."""

    def __init__(self, graph: AdjacencyLists, edges: Array, weights: Array, directed: bool) -> None:
        n = len(graph.starts) - 1
        super().__init__(graph, np.arange(n))
        self._place = np.empty(n, np.int64)
        self._place[self.order] = np.arange(n)
        self._tails, self._heads = self._place[edges[:, 0]], self._place[edges[:, 1]]
        self._weights = weights if len(weights) else np.ones(len(edges), np.int64)
        self._directed = directed

    def holds_every_edge(self) -> bool:
        """False if the graph has a cycle, and then nothing here is true of it."""
        ends = self._tails, self._heads
        return bool((self.parents[np.maximum(*ends)] == np.minimum(*ends)).all())

    def _along(self, chosen: Array | slice) -> tuple[Array, Array]:
        """Between each place and its root: the chosen edges' weight, and the steps without one."""
        children = np.maximum(self._tails, self._heads)[chosen]
        weight = np.zeros(len(self.order), self._weights.dtype)
        gaps = np.ones(len(self.order), np.int64)
        weight[children], gaps[children] = self._weights[chosen], 0
        return self._sums(weight), self._sums(gaps)

    @cached_property
    def _up_and_down(self) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
        if self._directed:
            return self._along(self._tails > self._heads), self._along(self._tails < self._heads)
        both_ways = self._along(slice(None))
        return both_ways, both_ways

    def distances(self, us: Array, vs: Array) -> Array:
        us, vs = self._place[us], self._place[vs]
        tops = self.nca(us, vs)
        (up, gaps_up), (down, gaps_down) = self._up_and_down
        joined = (tops >= 0) & (gaps_up[us] == gaps_up[tops]) & (gaps_down[vs] == gaps_down[tops])
        return np.where(joined, up[us] - up[tops] + down[vs] - down[tops], ABSENT)
