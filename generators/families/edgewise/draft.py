"""Edits of edge lists that may be directed, acyclic or weighted."""

from random import Random
from typing import Self

from labelcheck.generators.families.digraphs.orders import topological_order
from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.edgewise.triples import Triple, from_triples
from labelcheck.generators.families.edgewise.weights import WeightRange
from labelcheck.generators.families.model import Model
from labelcheck.generators.layouts import inverse

# Growing by more vertices than this at once keeps new degrees below it, and so the graph sparse.
_DENSE = 16


class EdgeListDraft(Draft):
    """In a DAG every edge leads to a greater (height, number), so no edit closes a cycle."""

    def __init__(self, model: Model, allowed: WeightRange, rng: Random, focus: int) -> None:
        self.rng, self.focus = rng, focus
        self.kind, self.allowed = type(model), allowed
        order = topological_order(model) if model.acyclic else range(model.n)
        self.heights = [place / model.n for place in inverse(order)]
        self.edges: dict[tuple[int, int], int] = {}
        self._relist(list(model.iter_weighted_edges()))
        self.used_weights = [*self.edges.values(), allowed.unit]

    @property
    def n(self) -> int:
        return len(self.heights)

    def model(self) -> Model:
        return from_triples(self.kind, self.n, self._triples())

    def _triples(self) -> list[Triple]:
        return [(u, v, weight) for (u, v), weight in self.edges.items()]

    def _relist(self, triples: list[Triple]) -> None:
        self.edges = {self._edge(u, v): weight for u, v, weight in triples}

    def _edge(self, u: int, v: int) -> tuple[int, int]:
        if self.kind.acyclic:
            return (u, v) if (self.heights[u], u) < (self.heights[v], v) else (v, u)
        return (u, v) if self.kind.directed or u < v else (v, u)

    def _link(self, u: int, v: int) -> None:
        weight = self.rng.choice(self.used_weights)
        if self.chance(0.3):
            weight = self.allowed.nudged(weight, self.rng)
        self.edges[self._edge(u, v)] = weight

    def _pick(self) -> int:
        return self.focus if self.chance(0.2) else self.below(self.n)

    def insert(self, count: int) -> None:
        splittable = self.rng.sample(list(self.edges), min(count, len(self.edges)))
        for _ in range(count):
            new, draw = self.n, self.rng.random()
            if draw < 0.2 and splittable:
                self._subdivide(*splittable.pop())
            elif 0.2 <= draw < 0.5 and count < _DENSE:
                self._add_twin(self._pick())
            else:
                degree = 0 if draw > 0.95 else self.scale(min(new, _DENSE) if count > 1 else new)
                self._add({self._pick(), *self.rng.sample(range(new), degree)} if degree else set())

    def _add(self, neighbours: set[int]) -> None:
        new, (outwards, inwards) = self.n, self.rng.choice(((0, 1), (1, 0), (0.6, 0.6), (1, 1)))
        self.heights.append(self.rng.choice((0.0, 1.0, self.rng.random())))
        for v in sorted(neighbours):
            if self.chance(outwards):
                self._link(new, v)
            if self.chance(inwards):
                self._link(v, new)

    def _add_twin(self, v: int) -> None:
        new = self.n
        self.heights.append(self.heights[v])
        for a, b, weight in self._triples():
            if v in (a, b):
                self.edges[self._edge(new, b) if a == v else self._edge(a, new)] = weight
        for edge in ((v, new), (new, v)):
            if self.chance(0.5):
                self._link(*edge)

    def _subdivide(self, u: int, v: int) -> None:
        """A way of two edges in place of one, or beside it."""
        new = self.n
        self.heights.append((self.heights[u] + self.heights[v]) / 2)
        self._link(u, new)
        self._link(new, v)
        if self.chance(0.6):
            del self.edges[u, v]

    def delete(self, count: int) -> None:
        kept = sorted(self.rng.sample(range(self.n), self.n - count))
        triples = self._among(kept)
        self.heights = [self.heights[v] for v in kept]
        self._relist(triples)
        self.focus = kept.index(self.focus) if self.focus in kept else 0

    def _among(self, vertices: list[int]) -> list[Triple]:
        place = {v: i for i, v in enumerate(vertices)}
        return [(place[u], place[v], w) for u, v, w in self._triples() if u in place and v in place]

    def rearrange(self) -> None:
        """Reweigh, turn, remove or add one edge, or swap two vertices' numbers."""
        u, v, draw = self._pick(), self.below(self.n), self.rng.random()
        near = [edge for edge in self.edges if u in edge]
        edge = self.rng.choice(near) if near else None
        if edge and self.kind.weighted and self.chance(0.5):
            self.edges[edge] = self.allowed.nudged(self.edges[edge], self.rng)
        elif edge and draw < 0.15 and self.kind.directed:
            self._turn(*edge)
        elif edge and draw < 0.4:
            del self.edges[edge]
        elif draw < 0.9 and u != v:
            self._link(u, v)
        else:
            swap = {u: v, v: u}
            self.heights[u], self.heights[v] = self.heights[v], self.heights[u]
            self._relist([(swap.get(a, a), swap.get(b, b), w) for a, b, w in self._triples()])

    def _turn(self, u: int, v: int) -> None:
        """In a DAG the other edges at its ends turn too, where they must."""
        self.heights[u], self.heights[v] = self.heights[v], self.heights[u]
        self.edges[v, u] = self.edges.pop((u, v))
        self._relist(self._triples())

    def repeat(self, room: int) -> None:
        """Hang copies of a ball by bridges, from one vertex or each from the one before."""
        ball = self._ball(self._pick(), self.scale(self.n))
        piece, heights = self._among(ball), [self.heights[v] for v in ball]
        hook, chained = ball[-1], self.chance(0.5)
        for copy in range(max(1, room // len(ball))):
            self._link(hook, self._append(piece, [height + copy + 1 for height in heights]))
            hook = self.n - 1 if chained else hook

    def _ball(self, centre: int, size: int) -> list[int]:
        around: list[list[int]] = [[] for _ in self.heights]
        for u, v in self.edges:
            around[u].append(v)
            around[v].append(u)
        ball, seen = [centre], {centre}
        for v in ball:
            if len(ball) < size:
                ball += sorted(set(around[v]) - seen)
                seen.update(around[v])
        return ball[:size]

    def join(self, other: Self) -> None:
        u = self._pick()
        v = self._append(other._triples(), other.heights) + other._pick()
        if self.chance(0.8):
            self._link(u, v)
        if self.chance(0.3):
            self._link(v, u)

    def _append(self, triples: list[Triple], heights: list[float]) -> int:
        offset = self.n
        self.heights += heights
        self.edges.update((self._edge(u + offset, v + offset), w) for u, v, w in triples)
        return offset
