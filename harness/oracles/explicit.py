"""The explicit graph of a model, in time near its size, as arrays of neighbours."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Interval,
    Model,
    Permutation,
)
from labelcheck.oracles.compiling import MAX_WEIGHT_SUM, Array, compiled
from labelcheck.oracles.plain import edges_of, parents_of, weights_of

MAX_EDGES = 200_000_000


class TooManyEdges(ValueError):
    """The explicit graph would not fit the oracle's limit."""


class AdjacencyLists(NamedTuple):
    """The edges from v lead to heads[starts[v]:starts[v + 1]], and their weights stand at the
    same indexes. `weights` is empty where edges have none."""

    starts: Array
    heads: Array
    weights: Array

    def of(self, v: int) -> slice:
        return slice(self.starts[v], self.starts[v + 1])


def edge_array(model: Model) -> Array:
    """Each edge once, as the rows of an array."""
    n = model.n
    lister: Callable[[Array, Array, Array, int], int]
    if (parents := parents_of(model)) is not None:
        edges = np.stack([np.arange(n), np.array(parents)], axis=1)
        return np.asarray(edges[edges[:, 1] >= 0], np.int32)
    if (pairs := edges_of(model)) is not None:
        return np.fromiter(chain.from_iterable(pairs), np.int32, 2 * len(pairs)).reshape(-1, 2)
    match model:
        case Interval(spans) | CircularArc(spans):
            ends = _close_gaps(list(chain.from_iterable(spans)), 1)
            values, lister = ends, _list_overlaps
            order = np.argsort(ends[0::2], kind="stable")
        case Permutation(targets) | CircularPermutation(targets):
            values, lister = _close_gaps(targets, n), _list_crossings
            order = np.argsort(values, kind="stable")
        case _:
            raise TypeError(model)
    count = lister(values, order, np.empty((0, 2), np.int32), MAX_EDGES)
    if count > MAX_EDGES:
        raise TooManyEdges(f"the instance has over {MAX_EDGES:,} edges, the oracle's limit")
    edges = np.empty((count, 2), np.int32)
    lister(values, order, edges, count)
    return edges


def weight_array(model: Model) -> Array:
    """The weight of each row of `edge_array`: as int64, or as Python integers if their sum is too
    large. Empty in an unweighted family."""
    weights = weights_of(model) or ()
    if parents := weights and parents_of(model):
        weights = [weight for weight, parent in zip(weights, parents, strict=True) if parent >= 0]
    return np.array(weights, np.int64 if sum(weights) < MAX_WEIGHT_SUM else object)


def undirected_lists(edges: Array, weights: Array, n: int) -> AdjacencyLists:
    """Each vertex's neighbours, in the order of the edges."""
    if len(weights):
        return _by_tail(edges.ravel(), edges[:, ::-1].ravel(), np.repeat(weights, 2), n)
    return AdjacencyLists(*_both_ways(edges, n), weights)


def directed_lists(edges: Array, weights: Array, n: int) -> tuple[AdjacencyLists, AdjacencyLists]:
    """The edges as they are, and reversed."""
    tails, heads = edges[:, 0], edges[:, 1]
    return _by_tail(tails, heads, weights, n), _by_tail(heads, tails, weights, n)


def _by_tail(tails: Array, heads: Array, weights: Array, n: int) -> AdjacencyLists:
    order = np.argsort(tails, kind="stable")
    starts = np.searchsorted(tails[order], np.arange(n + 1))
    return AdjacencyLists(
        starts, heads[order].astype(np.int32), weights[order] if len(weights) else weights
    )


def renumbered(graph: AdjacencyLists, order: Array, place: Array, out: Array) -> AdjacencyLists:
    """An unweighted graph with each v renamed place[v]. Its heads are written into `out`."""
    return AdjacencyLists(_renumber(*graph[:2], order, place, out), out, graph.weights)


def _close_gaps(values: Sequence[int], widest: int) -> Array:
    """Fit any integers in int64, keeping their order and every difference below `widest`."""
    if min(values) > -(2**61) and max(values) < 2**61:
        return np.array(values, np.int64)
    ordered = sorted(set(values))
    moved, position, previous = {}, 0, ordered[0]
    for value in ordered:
        position += min(value - previous, widest)
        moved[value], previous = position, value
    return np.array([moved[value] for value in values], np.int64)


@compiled
def _list_overlaps(ends: Array, by_start: Array, out: Array, limit: int) -> int:
    """Two arcs meet iff one holds the other's start. Fills `out` if it has room."""
    count, n = 0, len(by_start)
    for i in range(n):
        u = by_start[i]
        start, end = ends[2 * u], ends[2 * u + 1]
        for step in range(1, n):
            past_origin = i + step >= n
            v = by_start[i + step - n if past_origin else i + step]
            if past_origin:
                if start <= end or ends[2 * v] > end:
                    break
                if ends[2 * v] > ends[2 * v + 1] or start <= ends[2 * v + 1]:
                    continue  # v holds the start of u, and has listed this edge
            elif start <= end < ends[2 * v]:
                break
            if count < len(out):
                out[count, 0], out[count, 1] = u, v
            count += 1
        if count > limit:
            break
    return count


@compiled
def _list_crossings(f: Array, by_value: Array, out: Array, limit: int) -> int:
    """The pairs u < v for which 0 < f[v] - f[u] < n fails. Fills `out` if it has room."""
    count, n = 0, len(f)
    earlier = np.empty(n, np.int64)  # the vertices before v, by increasing f
    for v in range(n):
        place = v
        while place > 0 and f[earlier[place - 1]] > f[v]:
            place -= 1
            earlier[place + 1] = earlier[place]
            if count < len(out):
                out[count, 0], out[count, 1] = earlier[place], v
            count += 1
        earlier[place] = v
        for u in by_value:
            if f[v] - f[u] < n:
                break
            if u < v:
                if count < len(out):
                    out[count, 0], out[count, 1] = u, v
                count += 1
        if count > limit:
            break
    return count


@compiled
def _both_ways(edges: Array, n: int) -> tuple[Array, Array]:
    """The neighbours of v are neighbours[starts[v]:starts[v + 1]]."""
    starts = np.zeros(n + 1, np.int64)
    for i in range(len(edges)):
        starts[edges[i, 0] + 1] += 1
        starts[edges[i, 1] + 1] += 1
    for v in range(n):
        starts[v + 1] += starts[v]
    free = starts.copy()
    neighbours = np.empty(2 * len(edges), np.int32)
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        neighbours[free[u]] = v
        neighbours[free[v]] = u
        free[u] += 1
        free[v] += 1
    return starts, neighbours


@compiled
def _renumber(starts: Array, neighbours: Array, order: Array, place: Array, out: Array) -> Array:
    """Write into `out` the neighbours with v renamed place[v], and return their starts."""
    new_starts = np.zeros(len(starts), np.int64)
    end = 0
    for v in order:
        for i in range(starts[v], starts[v + 1]):
            out[end] = place[neighbours[i]]
            end += 1
        new_starts[place[v] + 1] = end
    return new_starts
