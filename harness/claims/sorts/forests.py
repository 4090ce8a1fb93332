"""Ordered forests in which a parent precedes its children, plain and symbolic.

The two classes have the same attributes and share no code, so each checks the other.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from labelcheck.claims.symbolic.cases import guards_of
from labelcheck.claims.symbolic.choosing import Count, First, Ranks, Table, lifted, select
from labelcheck.claims.symbolic.terms import And, Not, Or


class PlainForest:
    """`parent[v]` is v at a root. Roots, and the children of a vertex, are ordered by number."""

    def __init__(self, parent: Sequence[int]) -> None:
        self.n, self.vertices, self.parent = len(parent), range(len(parent)), Table(parent)
        self._paths: list[list[int]] = []
        for v, above in enumerate(parent):
            self._paths.append([v] if above == v else [*self._paths[above], v])
        self.depth = Table(len(path) - 1 for path in self._paths)

    def _ranks(self, keys: Sequence[Any]) -> Table:
        return Table(map(sorted(keys).index, keys))

    @cached_property
    def pre(self) -> Table:
        return self._ranks(self._paths)

    @cached_property
    def post(self) -> Table:
        return self._ranks([[*path, self.n] for path in self._paths])

    @cached_property
    def level(self) -> Table:
        return self._ranks([(len(path), path) for path in self._paths])

    @cached_property
    def size(self) -> Table:
        return Table(sum(u in path for path in self._paths) for u in self.vertices)

    @cached_property
    def children(self) -> Table:
        return Table(sum(self.is_parent(u, v) for v in self.vertices) for u in self.vertices)

    def is_parent(self, u: int, v: int) -> bool:
        return u != v and self.parent[v] == u

    def is_ancestor(self, u: int, v: int) -> bool:
        return u in self._paths[v]

    def ancestor_at(self, v: int, depth: int) -> int:
        return self._paths[v][max(0, min(depth, self.depth[v]))]


class SymbolicForest:
    def __init__(self, parent: Sequence[Any]) -> None:
        self.n, self.vertices, self.parent = len(parent), range(len(parent)), Table(parent)
        self.is_parent = lifted(lambda u, v: u != v and self.parent[v] == u)
        self.is_ancestor = lifted(lambda u, v: self._above[v][u], 2)
        self.ancestor_at = lifted(self._ancestor_at, 1)

    def _parents(self, v: int) -> list[tuple[Any, int]]:
        return [(guard, p) for p, guard in guards_of(self.parent[v]).items()]

    @cached_property
    def _above(self) -> list[list[Any]]:
        rows: list[list[Any]] = []
        for v in self.vertices:
            parents = [(guard, p) for guard, p in self._parents(v) if p != v]
            rows.append(
                [
                    u == v or Or(And(guard, rows[p][u]) for guard, p in parents)
                    for u in self.vertices
                ]
            )
        return rows

    @cached_property
    def depth(self) -> Table:
        depths: list[Any] = []
        for v in self.vertices:
            depths.append(
                select([(guard, 0 if p == v else depths[p] + 1) for guard, p in self._parents(v)])
            )
        return Table(depths)

    @cached_property
    def _finishes_first(self) -> dict[tuple[int, int], Any]:
        first: dict[tuple[int, int], Any] = {(v, v): False for v in self.vertices}
        for v in self.vertices:
            for u in range(v):
                # An earlier vertex finishes before v just if it does before v's parent.
                first[u, v] = select(
                    [(guard, p == v or first[u, p]) for guard, p in self._parents(v)]
                )
                first[v, u] = Not(first[u, v])
        return first

    @cached_property
    def post(self) -> Table:
        return Ranks(self.n, lambda u, v: self._finishes_first[u, v])

    def _starts_first(self, u: int, v: int) -> Any:
        if u >= v:
            return u != v and Not(self._starts_first(v, u))
        return Or(self.is_ancestor(u, v), self._finishes_first[u, v])

    @cached_property
    def pre(self) -> Table:
        return Ranks(self.n, self._starts_first)

    @cached_property
    def level(self) -> Table:
        depth = self.depth
        return Ranks(
            self.n,
            lambda u, v: (
                u != v
                and Or(depth[u] < depth[v], And(depth[u] == depth[v], self._starts_first(u, v)))
            ),
        )

    @cached_property
    def size(self) -> Table:
        return Table(Count(self.is_ancestor(u, v) for v in self.vertices) for u in self.vertices)

    @cached_property
    def children(self) -> Table:
        return Table(Count(self.is_parent(u, v) for v in self.vertices) for u in self.vertices)

    def _ancestor_at(self, v: int, depth: int) -> Any:
        deep = ((And(self.is_ancestor(u, v), self.depth[u] >= depth), u) for u in range(v))
        return First(deep, v)
