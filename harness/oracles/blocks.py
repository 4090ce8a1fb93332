"""Distances to a block of targets in any graph, and single pairs answered from such blocks."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from labelcheck.oracles import dijkstra, distances
from labelcheck.oracles.compiling import FAR, LANES, MAX_WEIGHT_SUM, Array, block_type, for_weights
from labelcheck.oracles.explicit import AdjacencyLists
from labelcheck.oracles.truths import ABSENT, Truth

_DENSE_DEGREE = 32
_LARGE = 5000
"""Past this n, a block costs enough to try other ways first."""


def in_groups(keys: Array, size: int) -> Iterator[tuple[Array, Array, Array]]:
    """The distinct keys, `size` at a time; with each group, the indexes of `keys` that hold one of
    them, and which one."""
    distinct, columns = np.unique(keys, return_inverse=True)
    by_column = np.argsort(columns, kind="stable")
    cuts = np.searchsorted(columns[by_column], np.arange(size, len(distinct), size))
    for start, chosen in zip(
        range(0, len(distinct), size), np.split(by_column, cuts), strict=False
    ):
        yield distinct[start : start + size], chosen, columns[chosen] - start


def from_blocks(block: Callable[[Array], Array], us: Array, vs: Array) -> Array:
    found = np.empty(len(us), np.int64)
    for targets, chosen, lanes in in_groups(vs, LANES):
        found[chosen] = block(np.resize(targets, LANES))[us[chosen], lanes]
    return found


class GraphDistances:
    """`component[u]` is the first vertex of u's component, with directions ignored, and each
    component's vertices are consecutive. `forward is backward` in an undirected graph."""

    def __init__(self, forward: AdjacencyLists, backward: AdjacencyLists, component: Array) -> None:
        self._forward, self._backward, self._component = forward, backward, component
        self._weighted = len(forward.weights) > 0
        self._sparse = len(forward.heads) < _DENSE_DEGREE * len(component)
        self._relaxing = self._sparse
        self._written = slice(0)
        self._type = block_type(Truth.DISTANCE, len(component))

    @cached_property
    def _truth(self) -> Array:
        return np.full((len(self._component), LANES), FAR[self._type], self._type)

    @cached_property
    def reversed(self) -> "GraphDistances":
        return GraphDistances(self._backward, self._forward, self._component)

    def block(self, targets: Array) -> Array:
        """The number of edges from every vertex to each target, or FAR. The array is reused."""
        truth, component = self._truth, self._component
        forward, backward = self._forward[:2], self._backward[:2]
        low = int(component[targets.min()])
        high = int(np.searchsorted(component, component[targets.max()], side="right"))
        truth[self._written] = FAR[self._type]
        self._written = slice(low, high)
        if self._relaxing:
            self._relaxing = distances.relax(*forward, *backward, targets, low, high, truth)
        if not self._relaxing:
            distances.search(*forward, *backward, component, targets, low, high, truth)
        return truth

    def weighted_block(self, targets: Array) -> Array:
        """As `block`, with weights whose sum is below MAX_WEIGHT_SUM, which stands for FAR."""
        column = {target: self._column(target) for target in set(targets.tolist())}
        columns = np.stack([column[target] for target in targets.tolist()], axis=1)
        columns[columns < 0] = MAX_WEIGHT_SUM
        return columns

    def _column(self, target: int) -> Array:
        weights = self._backward.weights
        column = np.empty(len(self._component), weights.dtype if len(weights) else np.int64)
        for_weights(dijkstra.distances_from, weights)(*self._backward, int(target), column)
        return column

    def distances(self, us: Array, vs: Array) -> Array:
        """The distance of each pair, or ABSENT."""
        n = len(self._component)
        if n <= _LARGE and self._forward.weights.dtype != object:
            return self._to_targets(us, vs)
        # One search serves all pairs that share an end, so each pair goes by its commoner end.
        both_ways = self._forward is self._backward
        as_source, as_target = np.bincount(us, minlength=n), np.bincount(vs, minlength=n)
        if both_ways:
            as_source = as_target = as_source + as_target
        turned = as_source[us] > as_target[vs]
        found = self._near(us, vs, np.maximum(as_source[us], as_target[vs]))
        left = found == dijkstra.UNFINISHED
        if both_ways:
            us, vs = np.where(turned, vs, us), np.where(turned, us, vs)
        else:
            found[left & turned] = self.reversed._to_targets(vs[left & turned], us[left & turned])
            left &= ~turned
        found[left] = self._to_targets(us[left], vs[left])
        return found

    def _near(self, us: Array, vs: Array, sharing: Array) -> Array:
        """The distances that a search from both ends finds for less than a pair's share of a
        whole search; UNFINISHED for the others."""
        weights = self._forward.weights
        found = np.full(len(us), dijkstra.UNFINISHED, weights.dtype)
        if self._weighted or self._sparse:
            whole = len(self._component) + len(self._forward.heads)
            allowed = whole // (4 if self._weighted else LANES) // sharing
            search = for_weights(dijkstra.meet_halfway, weights)
            search(*self._both_directions, us, vs, allowed, found)
        return found

    @cached_property
    def _both_directions(self) -> AdjacencyLists:
        forward, backward = self._forward, self._backward
        return AdjacencyLists(
            np.concatenate([forward.starts, backward.starts[1:] + forward.starts[-1]]),
            np.concatenate([forward.heads, backward.heads + np.int32(len(self._component))]),
            np.concatenate([forward.weights, backward.weights]),
        )

    def _to_targets(self, us: Array, vs: Array) -> Array:
        if not self._weighted:
            found = from_blocks(self.block, us, vs)
            return np.where(found == FAR[self._type], ABSENT, found)
        found = np.empty(len(us), self._forward.weights.dtype)
        for (target,), chosen, _ in in_groups(vs, 1):
            found[chosen] = self._column(target)[us[chosen]]
        return found
