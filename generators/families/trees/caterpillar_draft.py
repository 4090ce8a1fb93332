"""Edits of caterpillars, held as a walk along the spine that lists each vertex before its legs."""

from random import Random
from typing import NamedTuple, Self

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.trees.model import Caterpillar
from labelcheck.generators.layouts import rerooted


class _Vertex(NamedTuple):
    """Vertices are numbered in the order of their `rank`."""

    rank: float
    on_spine: bool


class CaterpillarDraft(Draft):
    def __init__(self, tree: Caterpillar, rng: Random, focus: int) -> None:
        self.rng = rng
        neighbours: list[list[int]] = [[] for _ in range(tree.n)]
        for u, v in tree.iter_edges():
            neighbours[u].append(v)
            neighbours[v].append(u)
        inner = [len(them) > 1 for them in neighbours]
        ends = (v for v in range(tree.n) if inner[v] and sum(inner[u] for u in neighbours[v]) < 2)
        order, previous, v = [], -1, next(ends, 0)
        while v >= 0:
            order += [v, *(u for u in neighbours[v] if not inner[u])]
            previous, v = v, next((u for u in neighbours[v] if inner[u] and u != previous), -1)
        self.walk = [_Vertex(v, inner[v] or v == order[0]) for v in order]
        self.root, self.focus = order.index(tree.root), order.index(focus)

    @property
    def n(self) -> int:
        return len(self.walk)

    def model(self) -> Model:
        above, spine = [-1], 0
        for i in range(1, self.n):
            above.append(spine)
            spine = i if self.walk[i].on_spine else spine
        parents = rerooted(above, min(self.root, self.n - 1))
        order = sorted(range(self.n), key=self.walk.__getitem__)
        number = {i: v for v, i in enumerate(order)} | {-1: -1}
        return Caterpillar.trusted(tuple(number[parents[i]] for i in order))

    def insert(self, count: int) -> None:
        on_spine = self.rng.choice((0.0, 0.0, 0.3, 1.0))
        places = [self._pick() for _ in range(self.scale(count))]
        after: dict[int, list[_Vertex]] = {}
        for _ in range(count):
            i = self.rng.choice(places)
            after.setdefault(i, []).append(_Vertex(self.walk[i].rank, self.chance(on_spine)))
        self.root += sum(len(added) for i, added in after.items() if i < self.root)
        self.walk = [v for i, old in enumerate(self.walk) for v in (old, *after.get(i, ()))]

    def delete(self, count: int) -> None:
        start = self.below(self.n - count + 1)
        run = range(start, start + count)
        gone = set(run if self.chance(0.5) else self.rng.sample(range(self.n), count))
        self.root -= sum(i < self.root for i in gone)
        self.walk = [v for i, v in enumerate(self.walk) if i not in gone]

    def rearrange(self) -> None:
        i, draw = self._pick(), self.rng.random()
        if draw < 0.1:
            self.root = self.rng.choice((0, self.n - 1, i))
        elif draw < 0.45:
            self.walk[i] = self.walk[i]._replace(on_spine=not self.walk[i].on_spine)
        else:
            stop = i + 1 + self.scale(self.n)
            self.walk[i:stop] = self.walk[i:stop][::-1]

    def repeat(self, room: int) -> None:
        start = self._pick()
        piece = self.walk[start : start + self.scale(self.n)]
        copies = piece * max(1, room // len(piece))
        self.root += len(copies) * (self.root > start)
        self.walk[start:start] = copies

    def join(self, other: Self) -> None:
        self.walk += [_Vertex(rank + self.n, on_spine) for rank, on_spine in other.walk]

    def _pick(self) -> int:
        return min(self.focus, self.n - 1) if self.chance(0.2) else self.below(self.n)
