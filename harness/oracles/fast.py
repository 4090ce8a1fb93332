"""The compiled oracle: the truths of `plain`, in O(n + m) memory."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

import numpy as np

from labelcheck.generators.models import Model
from labelcheck.oracles import distances, reachability, rooted
from labelcheck.oracles.blocks import GraphDistances, from_blocks, in_groups
from labelcheck.oracles.compiling import FAR, LANES, Array, block_type
from labelcheck.oracles.explicit import (
    AdjacencyLists,
    directed_lists,
    edge_array,
    renumbered,
    undirected_lists,
    weight_array,
)
from labelcheck.oracles.forest import ForestDistances, SpanningForest
from labelcheck.oracles.plain import parents_of, require_truth, weights_of
from labelcheck.oracles.truths import ABSENT, OF_VERTICES, Truth

_OF_PARENTS = (Truth.ANCESTOR, Truth.NCA, Truth.LEVEL_ANCESTOR, Truth.BEFORE)


class FastOracle:
    """An `Oracle` for large instances, which also gives the sweep its blocks of truths.

    Inside, vertices are renumbered: place i holds vertex `order[i]`, and vertex v is at
    `place[v]`. Only `block` speaks of places.
    """

    def __init__(self, model: Model, truth: Truth) -> None:
        require_truth(model, truth)
        self.model, self.truth = model, truth
        n, directed = model.n, model.directed
        edges, weights = edge_array(model), weight_array(model)
        self._forest: SpanningForest | None = None
        self._as_forest: ForestDistances | None = None
        self._topological = directed and truth is not Truth.DISTANCE
        if self._topological:
            forward, backward = directed_lists(edges, weights, n)
            self.order, self._component = reachability.topological_order(
                *forward[:2], *backward[:2]
            )
        else:
            graph = undirected_lists(edges, weights, n)
            self._number_by_search(graph, edges, weights)
        self.place = np.empty(n, np.int64)
        self.place[self.order] = np.arange(n)
        if directed:
            lists = directed_lists(self.place[edges], weights, n)
        elif len(weights):
            lists = (undirected_lists(self.place[edges], weights, n),) * 2
        else:  # the edges' memory serves again
            lists = (renumbered(graph, self.order, self.place, edges.reshape(-1)),) * 2
        self._forward, self._backward = lists
        self._marked = np.zeros(LANES, np.int64)

    def _number_by_search(self, graph: AdjacencyLists, edges: Array, weights: Array) -> None:
        model = self.model
        if self.truth in _OF_PARENTS:
            self._forest = SpanningForest(graph, np.flatnonzero(np.array(parents_of(model)) < 0))
            self.order = self._forest.order
            roots = np.where(self._forest.parents < 0, np.arange(model.n), 0)
            self._component = np.maximum.accumulate(roots)
            return
        self.order, self._component = distances.sweep_order(*graph[:2])
        if self.truth is Truth.DISTANCE and len(edges) < model.n * (1 + model.directed):
            forest = ForestDistances(graph, edges, weights, model.directed)
            self._as_forest = forest if forest.holds_every_edge() else None

    @cached_property
    def _distances(self) -> GraphDistances:
        return GraphDistances(self._forward, self._backward, self._component)

    # Single pairs

    def truths(self, us: Sequence[int], vs: Sequence[int]) -> list[int]:
        firsts, seconds = np.array(us, np.int64), np.array(vs, np.int64)
        if self._as_forest:
            found = self._as_forest.distances(firsts, seconds)
        elif self.truth is Truth.LEVEL_ANCESTOR:
            assert self._forest
            found = self._vertices(self._forest.level_ancestors(self.place[firsts], seconds))
        else:
            found = self._between_places(self.place[firsts], self.place[seconds])
        answers: list[int] = (found.astype(np.int64) if found.dtype == bool else found).tolist()
        return answers

    def _between_places(self, us: Array, vs: Array) -> Array:
        match self.truth:
            case Truth.ADJACENT:
                return from_blocks(self.block, us, vs)
            case Truth.DISTANCE:
                return self._distances.distances(us, vs)
            case Truth.BEFORE:
                return us < vs
            case Truth.NCA if self._forest:
                return self._vertices(self._forest.nca(us, vs))
            case Truth.NCA:
                return self._vertices(self._lowest_in_dag(us, vs, us)[0])
            case Truth.ANCESTOR if self._forest:
                return np.equal(self._forest.nca(us, vs), us)
        if not self._topological:
            return np.equal(self._component[us], self._component[vs])
        found = np.empty(len(us), np.int64)
        for targets, chosen, lanes in in_groups(vs, LANES):
            found[chosen] = self._reaching(targets)[self._component[us[chosen]]] >> lanes & 1
        return found

    def _vertices(self, places: Array) -> Array:
        return np.where(places < 0, ABSENT, self.order[places])

    def _reaching(self, targets: Array) -> Array:
        return reachability.reaching(*self._backward[:2], self._component, targets)

    def _lowest_in_dag(self, us: Array, vs: Array, ws: Array) -> tuple[Array, Array]:
        """One lowest common ancestor of each pair or -1, and whether its w is one."""
        found, right = np.full(len(us), -1), np.empty(len(us), bool)
        for start in range(0, len(us), LANES):
            part = slice(start, start + LANES)
            common = self._reaching(us[part]) & self._reaching(vs[part])
            reachability.lowest(*self._backward[:2], common, found[part])
            right[part] = common[ws[part]] >> np.arange(len(ws[part])) & 1
        return found, right

    def are_lowest_common(
        self, us: Sequence[int], vs: Sequence[int], ws: Sequence[int]
    ) -> list[bool]:
        assert self.truth is Truth.NCA
        if self._forest:
            return [w == true for w, true in zip(ws, self.truths(us, vs), strict=True)]
        n = self.model.n
        vertices = us, vs, [w if 0 <= w < n else 0 for w in ws]
        found, right = self._lowest_in_dag(*(self.place[np.array(x, np.int64)] for x in vertices))
        return [
            w == ABSENT if one < 0 else 0 <= w < n and is_lowest
            for w, one, is_lowest in zip(ws, found.tolist(), right.tolist(), strict=True)
        ]

    def neighbours(self, v: int) -> list[int]:
        found: list[int] = self.order[self._forward.heads[self._forward.of(self.place[v])]].tolist()
        return found

    def edge_weight(self, u: int, v: int) -> int | None:
        tail, head = self.place[u], self.place[v]
        out, into = self._forward.of(tail), self._backward.of(head)
        lists, edges, end = self._forward, out, head
        if into.stop - into.start < out.stop - out.start:
            lists, edges, end = self._backward, into, tail
        found = np.flatnonzero(lists.heads[edges] == end)
        if not len(found):
            return None
        return int(lists.weights[edges][found[0]]) if len(lists.weights) else 1

    # Blocks

    @property
    def far(self) -> int:
        """What a block holds for a distance that does not exist."""
        return FAR[self._block_type]

    @property
    def _block_type(self) -> type:
        return block_type(self.truth, self.model.n, weights_of(self.model) is not None)

    @cached_property
    def _block(self) -> Array:
        return np.zeros((self.model.n, LANES), np.int32)

    def block(self, targets: Array) -> Array:
        """truth[u, lane] for every place u and LANES target places, or numbers of levels.

        The array is reused by the next call. There are no blocks for NCA in a DAG, nor for
        distances if the weights add up to MAX_WEIGHT_SUM.
        """
        if self.truth is Truth.DISTANCE:
            return self._distances_to(self._distances, targets)
        truth, forest = self._block, self._forest
        match self.truth:
            case Truth.ADJACENT:
                distances.mark_neighbours(*self._backward[:2], self._marked, 0, truth)
                distances.mark_neighbours(*self._backward[:2], targets, 1, truth)
                self._marked = targets.copy()
            case Truth.BEFORE:
                np.less(np.arange(len(truth))[:, None], targets, out=truth)
            case Truth.ANCESTOR if forest:
                rooted.mark_ancestors(forest.parents, targets, truth)
            case Truth.NCA if forest:
                rooted.common_ancestors(forest.parents, targets, truth)
            case Truth.LEVEL_ANCESTOR if forest:
                rooted.level_ancestors(forest.depths, targets, truth)
            case Truth.REACHABLE if not self._topological:
                np.equal(self._component[:, None], self._component[targets], out=truth)
            case _:
                assert self.truth is not Truth.NCA
                reachability.spread(self._reaching(targets), self._component, truth)
        return truth

    def table(self, us: Sequence[int], vs: Sequence[int]) -> Array | None:
        if self._forward.weights.dtype == object or (self.truth is Truth.NCA and not self._forest):
            return None
        rows, seconds = self.place[us], np.array(vs, np.int64)
        targets = seconds if self.truth is Truth.LEVEL_ANCESTOR else self.place[seconds]
        if self.truth is not Truth.DISTANCE:
            found = self._table(self.block, rows, targets)
            return self._vertices(found) if self.truth in OF_VERTICES else found
        if len(rows) < len(targets):  # each target costs a search
            backwards = partial(self._distances_to, self._distances.reversed)
            found = np.ascontiguousarray(self._table(backwards, targets, rows).T)
        else:
            found = self._table(self.block, rows, targets)
        found[found == self.far] = ABSENT
        return found

    def _table(self, block: Callable[[Array], Array], rows: Array, targets: Array) -> Array:
        is_yes_or_no = self.truth not in (Truth.DISTANCE, *OF_VERTICES)
        found: Array = np.empty(
            (len(rows), len(targets)), np.int8 if is_yes_or_no else self._block_type
        )
        for start in range(0, len(targets), LANES):
            columns = found[:, start : start + LANES]
            truths = block(np.resize(targets[start : start + LANES], LANES))
            columns[:] = truths.take(rows, axis=0)[:, : columns.shape[1]]
        return found

    def _distances_to(self, graph: GraphDistances, targets: Array) -> Array:
        return (graph.weighted_block if self._block_type is np.int64 else graph.block)(targets)

    # Help in choosing pairs

    def random_neighbours(self, seed: int) -> list[int]:
        """One neighbour of each vertex, or the vertex itself if it has none."""
        starts, heads, _ = self._forward
        degrees = np.diff(starts)
        places = np.arange(len(degrees))
        # A multiplicative hash, since numpy may change its generators between versions.
        choices = ((places + seed % 2**30) * 2654435761 >> 12) % np.maximum(degrees, 1)
        places[degrees > 0] = heads[(starts[:-1] + choices)[degrees > 0]]
        found: list[int] = self.order[places[self.place]].tolist()
        return found

    def depths(self) -> list[int]:
        """Each vertex's number of edges from its root. Needs a truth about parents."""
        assert self._forest
        found: list[int] = self._forest.depths[self.place].tolist()
        return found

    def landmarks(self) -> list[int]:
        """Vertices at the extremes: the first and last of the order and of the largest component,
        the two of highest degree out and in, one of lowest degree, and the deepest."""
        sizes = np.bincount(self._component)
        places: list[int | np.integer] = [
            0,
            self.model.n - 1,
            sizes.argmax(),
            sizes.argmax() + sizes.max() - 1,
        ]
        for lists in (self._forward, self._backward):
            degrees = np.diff(lists.starts)
            places += [degrees.argmin(), degrees.argmax()]
            degrees[places[-1]] = -1
            places.append(degrees.argmax())
        if self._forest:
            deepest = self._forest.depths.argmax()
            places += [deepest, self._component[deepest]]
        return list(dict.fromkeys(int(self.order[place]) for place in places))
