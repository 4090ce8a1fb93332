"""Permutations, and the extreme neighbours on which distances in their graphs turn.

The two views have the same attributes and share no code, so each checks the other.
"""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from labelcheck.claims.sorts.instances import Instances, PlainGraph, symbolic_distance
from labelcheck.claims.sorts.sort import Reader
from labelcheck.claims.symbolic.choosing import First, Ranks, Table, lifted
from labelcheck.claims.symbolic.terms import And, Implies, Not, Or
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.generators.models import Permutation


class Permutations(Instances):
    """Every permutation of 0..n-1, with its graph: u < v are adjacent iff height[u] > height[v].

    A permutation has `n`, `vertices`, `height[v]`, `connected`, `adjacent(u, v)` and
    `distance(u, v)` (-1 across components). `in_a[v]` says that v has no neighbour on its left, and
    `in_b[v]` none on its right. Among v and its neighbours, `a_minus[v]` and `a_plus[v]` are the
    first and the last that are in A, and `b_minus[v]` and `b_plus[v]` those in B.
    """

    symbolic = True

    def __init__(self) -> None:
        super().__init__("permutation", PlainPermutation)

    def members(self, values: Mapping[str, Any]) -> Iterable[Permutation]:
        return map(Permutation.trusted, itertools.permutations(range(values["n"])))

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        below: list[list[Any]] = [[False] * n for _ in range(n)]
        for u, v in itertools.combinations(range(n), 2):
            below[u][v] = unknowns.boolean(f"{name}.h{u}<h{v}")
            below[v][u] = Not(below[u][v])
        # A tournament is a total order when no three of its vertices form a cycle.
        unknowns.require(
            Implies(And(below[x][v], below[v][y]), below[x][y])
            for u, v, w in itertools.combinations(range(n), 3)
            for x, y in ((u, w), (w, u))
        )
        return SymbolicPermutation(below), lambda solution: Permutation(
            tuple(
                sum(solution[below[u][v]] for u in range(v))
                + sum(not solution[below[v][w]] for w in range(v + 1, n))
                for v in range(n)
            )
        )


class PlainPermutation(PlainGraph):
    def __init__(self, model: Permutation) -> None:
        super().__init__(model)
        self.height = Table(model.permutation)
        closed = [[v, *others] for v, others in enumerate(self.neighbours)]
        self.in_a = Table(min(near) == v for v, near in enumerate(closed))
        self.in_b = Table(max(near) == v for v, near in enumerate(closed))
        near_a = [[w for w in near if self.in_a[w]] for near in closed]
        near_b = [[w for w in near if self.in_b[w]] for near in closed]
        self.a_minus, self.a_plus = Table(map(min, near_a)), Table(map(max, near_a))
        self.b_minus, self.b_plus = Table(map(min, near_b)), Table(map(max, near_b))


class SymbolicPermutation:
    def __init__(self, below: Sequence[Sequence[Any]]) -> None:
        self.n = n = len(below)
        self.vertices = range(n)
        self.height = Ranks(n, lambda u, v: below[u][v])
        self.adjacent = lifted(lambda u, v: below[max(u, v)][min(u, v)], 2)
        self.distance = symbolic_distance(n, self.adjacent)
        self.connected = And(
            Or(below[v][u] for u in range(cut) for v in range(cut, n)) for cut in range(1, n)
        )
        self.in_a = Table(And(below[u][v] for u in range(v)) for v in range(n))
        self.in_b = Table(And(below[v][w] for w in range(v + 1, n)) for v in range(n))
        self.a_minus = Table(self._first(v, self.in_a, range(v)) for v in range(n))
        self.a_plus = Table(self._first(v, self.in_a, range(v - 1, -1, -1)) for v in range(n))
        self.b_minus = Table(self._first(v, self.in_b, range(v + 1, n)) for v in range(n))
        self.b_plus = Table(self._first(v, self.in_b, range(n - 1, v, -1)) for v in range(n))

    def _first(self, v: int, member: Table, candidates: range) -> Any:
        return First(((And(member[w], self.adjacent(v, w)), w) for w in candidates), v)
