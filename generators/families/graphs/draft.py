"""Edits of graphs. Those of a chordal graph are the ones that cannot close a chordless cycle."""

from random import Random
from typing import Self

from labelcheck.generators.edges import neighbour_sets
from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.graphs.model import Chordal, Graph
from labelcheck.generators.families.model import Model

# Growing by more vertices than this at once keeps new degrees below it, and so the graph sparse.
_DENSE = 16


class GraphDraft(Draft):
    def __init__(self, graph: Graph, rng: Random, focus: int) -> None:
        self.rng, self.focus = rng, focus
        self.family = type(graph)
        self.neighbours = neighbour_sets(graph.n, graph.edges)

    @property
    def n(self) -> int:
        return len(self.neighbours)

    def model(self) -> Model:
        edges = [(u, v) for u, them in enumerate(self.neighbours) for v in sorted(them) if u < v]
        return self.family.trusted(self.n, tuple(edges))

    def insert(self, count: int) -> None:
        for _ in range(count):
            v, draw = self._pick(), self.rng.random()
            limit = self.scale(self.n if count < _DENSE else _DENSE)
            if draw < 0.05:
                self._add(set())
            elif draw < 0.25 and (count < _DENSE or len(self.neighbours[v]) < _DENSE):
                self._add(self.neighbours[v] | {v})
            elif draw < 0.6 and self.family is not Chordal:
                self._add({v, *(self.below(self.n) for _ in range(limit - 1))})
            else:
                self._add(self._clique_at(v, limit))

    def _add(self, neighbours: set[int]) -> None:
        for v in neighbours:
            self.neighbours[v].add(self.n)
        self.neighbours.append(neighbours)

    def _clique_at(self, v: int, limit: int) -> set[int]:
        clique, common = {v}, self.neighbours[v]
        while common and len(clique) < limit and len(common) < _DENSE**2:
            clique.add(u := self.rng.choice(sorted(common)))
            common = common & self.neighbours[u]
        return clique

    def delete(self, count: int) -> None:
        kept = sorted(self.rng.sample(range(self.n), self.n - count))
        self.neighbours = self._induced(kept, 0)
        self.focus = kept.index(self.focus) if self.focus in kept else 0

    def _induced(self, vertices: list[int], offset: int) -> list[set[int]]:
        number = {v: new for new, v in enumerate(vertices, offset)}
        return [{number[u] for u in self.neighbours[v] if u in number} for v in vertices]

    def rearrange(self) -> None:
        """Add or remove one edge, or swap two vertices' numbers."""
        for _ in range(8):
            u = v = self._pick()
            for _ in range(self.below(3)):
                v = self.rng.choice(sorted(self.neighbours[v]) or [v])
            v = self.below(self.n) if u == v else v
            if self.chance(0.1):
                order = [{u: v, v: u}.get(w, w) for w in range(self.n)]
                self.neighbours = self._induced(order, 0)
                return
            if u != v and (self.family is not Chordal or self._stays_chordal(u, v)):
                self.neighbours[u] ^= {v}
                self.neighbours[v] ^= {u}
                return

    def _stays_chordal(self, u: int, v: int) -> bool:
        """An edge can go if the common neighbours are a clique, and come if they are a cut."""
        common = self.neighbours[u] & self.neighbours[v]
        if v in self.neighbours[u]:
            return all(common - self.neighbours[w] == {w} for w in common)
        return v not in self._ball(u, self.n, avoiding=common)

    def _ball(self, centre: int, size: int, avoiding: set[int]) -> list[int]:
        ball, seen = [centre], avoiding | {centre}
        for v in ball:
            if len(ball) < size:
                ball += sorted(self.neighbours[v] - seen)
                seen |= self.neighbours[v]
        return ball[:size]

    def repeat(self, room: int) -> None:
        """Hang copies of a ball by bridges, from one vertex or each from the one before."""
        ball = self._ball(self._pick(), self.scale(self.n), avoiding=set())
        piece, chained = self._induced(ball, 0), self.chance(0.5)
        hook = ball[-1]
        for _ in range(max(1, room // len(ball))):
            self._bridge(hook, self._append(piece))
            hook = self.n - 1 if chained else hook

    def join(self, other: Self) -> None:
        u = self._pick()
        v, draw = self._append(other.neighbours) + other._pick(), self.rng.random()
        if draw < 0.4:
            self._bridge(u, v)
        elif draw < 0.7:
            self._add({u, v})
        elif draw < 0.85:
            self._add(set(range(self.n)))

    def _append(self, neighbours: list[set[int]]) -> int:
        offset = self.n
        self.neighbours += [{v + offset for v in them} for them in neighbours]
        return offset

    def _bridge(self, u: int, v: int) -> None:
        self.neighbours[u].add(v)
        self.neighbours[v].add(u)

    def _pick(self) -> int:
        return self.focus if self.chance(0.2) else self.below(self.n)
