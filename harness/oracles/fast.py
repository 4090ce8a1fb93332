"""The compiled oracle: the truths of `plain`, a block of targets at a time, in O(n + m) memory."""

from collections.abc import Sequence

import numpy as np

from labelcheck.generators.models import Model, Tree
from labelcheck.oracles import distances, rooted
from labelcheck.oracles.compiling import FAR, LANES, Array
from labelcheck.oracles.explicit import adjacency_arrays, edge_array, renumber
from labelcheck.oracles.plain import ABSENT

_ROOTED = ("ancestry", "nca", "level-ancestor")
_DENSE_DEGREE = 32


class FastOracle:
    """Inside, vertices are renumbered for locality: place i holds vertex `order[i]`, and vertex
    v is at `place[v]`. Only `block` speaks of places."""

    def __init__(self, model: Model, query: str) -> None:
        self.model, self.query = model, query
        n = model.n
        edges = edge_array(model)
        graph = adjacency_arrays(edges, n)
        if query in _ROOTED:
            assert isinstance(model, Tree)
            parents = np.array(model.parents, np.int64)
            self.order = rooted.preorder(*graph, parents, model.root)
        else:
            self.order, self._component = distances.sweep_order(*graph)
        self.place = np.empty(n, np.int64)
        self.place[self.order] = np.arange(n)
        self._neighbours = edges.reshape(-1)  # their memory serves again
        self._starts = renumber(*graph, self.order, self.place, self._neighbours)
        if query in _ROOTED:
            self._parents = self.place[parents[self.order]]
            self._depths = rooted.depths(self._parents)
        self._truth = np.full((n, LANES), 0 if query == "adjacency" else FAR, np.int32)
        self._last_targets = np.zeros(LANES, np.int64)
        self._written = slice(0)
        self._relaxing = len(self._neighbours) < _DENSE_DEGREE * n

    def block(self, targets: Array) -> Array:
        """truth[u, lane] for every place u and LANES target places, or values of k.

        A distance that does not exist is FAR. The array is reused by the next call.
        """
        truth, graph = self._truth, (self._starts, self._neighbours)
        match self.query:
            case "adjacency":
                distances.mark_neighbours(*graph, self._last_targets, 0, truth)
                distances.mark_neighbours(*graph, targets, 1, truth)
                self._last_targets = targets.copy()
            case "ancestry":
                rooted.mark_ancestors(self._parents, targets, truth)
            case "nca":
                rooted.common_ancestors(self._parents, targets, truth)
            case "level-ancestor":
                rooted.level_ancestors(self._depths, targets, truth)
            case _:
                self._distances(targets)
        return truth

    def _distances(self, targets: Array) -> None:
        truth, graph, component = self._truth, (self._starts, self._neighbours), self._component
        low = int(component[targets.min()])
        high = int(np.searchsorted(component, component[targets.max()], side="right"))
        truth[self._written] = FAR
        self._written = slice(low, high)
        self._relaxing = self._relaxing and distances.relax(*graph, targets, low, high, truth)
        if not self._relaxing:
            distances.search(*graph, component, targets, low, high, truth)

    def truths(self, us: Sequence[int], vs: Sequence[int]) -> list[int]:
        firsts, seconds = self.place[np.array(us, np.int64)], np.array(vs, np.int64)
        if self.query != "level-ancestor":
            seconds = self.place[seconds]
        targets, columns = np.unique(seconds, return_inverse=True)
        found = np.empty(len(firsts), np.int64)
        by_column = np.argsort(columns, kind="stable")
        cuts = np.searchsorted(columns[by_column], np.arange(LANES, len(targets), LANES))
        for start, chosen in zip(
            range(0, len(targets), LANES), np.split(by_column, cuts), strict=False
        ):
            truth = self.block(np.resize(targets[start : start + LANES], LANES))
            found[chosen] = truth[firsts[chosen], columns[chosen] - start]
        if self.query in ("nca", "level-ancestor"):
            found = np.where(found < 0, ABSENT, self.order[found])
        answers: list[int] = np.where(found == FAR, ABSENT, found).tolist()
        return answers

    def neighbours(self, v: int) -> list[int]:
        start, stop = self._starts[self.place[v] : self.place[v] + 2]
        found: list[int] = self.order[self._neighbours[start:stop]].tolist()
        return found

    def random_neighbours(self, seed: int) -> list[int]:
        """One neighbour of each vertex, or the vertex itself if it has none."""
        degrees = np.diff(self._starts)
        # A multiplicative hash, since numpy may change its generators between versions.
        choices = ((np.arange(len(degrees)) + seed % 2**30) * 2654435761 >> 12) % np.maximum(
            degrees, 1
        )
        places = np.arange(len(degrees))
        places[degrees > 0] = self._neighbours[(self._starts[:-1] + choices)[degrees > 0]]
        found: list[int] = self.order[places[self.place]].tolist()
        return found

    def depths(self) -> list[int]:
        found: list[int] = self._depths[self.place].tolist()
        return found

    def landmarks(self) -> list[int]:
        """Vertices at the extremes: far ends, highest and lowest degree, the deepest."""
        degrees = np.diff(self._starts)
        places: list[int | np.integer] = [0, len(degrees) - 1, degrees.argmax(), degrees.argmin()]
        if self.query in _ROOTED:
            places.append(self._depths.argmax())
        else:
            sizes = np.bincount(self._component)
            places += [sizes.argmax(), sizes.argmax() + sizes.max() - 1]
        return [int(self.order[place]) for place in places]
