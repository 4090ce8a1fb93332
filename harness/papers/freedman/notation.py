"""The paper's heavy paths, on plain and symbolic trees alike.

Glossary:
    t        a rooted tree, numbered in preorder
    cut      its heavy paths
    head     the vertex of a heavy path nearest the root
    L_u      the light range: u's subtree less that of its heavy child
"""

from functools import cached_property
from typing import Any

from labelcheck.claims import And, Choice, If, Implies, Let, Not, Or, Solve, Table, Trees
from labelcheck.papers.kit import Statement, lifted


class Cut:
    """An edge is heavy if the subtree below it holds at least half of its path's head's."""

    def __init__(self, t: Any) -> None:
        self._t = t
        heavy: list[Any] = [False]
        head: list[Any] = [0]
        light_depth: list[Any] = [0]
        for v in range(1, t.n):
            above = Table(head)[t.parent[v]]
            heavy.append(2 * t.size[v] >= t.size[above])
            head.append(If(heavy[v], above, v))
            light_depth.append(Table(light_depth)[t.parent[v]] + If(heavy[v], 0, 1))
        self.heavy, self.head, self.light_depth = Table(heavy), Table(head), Table(light_depth)
        self.in_light_range = lifted(self._in_light_range)

    def _in_light_range(self, v: int, u: int) -> Any:
        """Whether v is in L_u, which makes u a significant ancestor of v."""
        t = self._t
        light = (
            And(t.is_parent(u, c), Not(self.heavy[c]), t.is_ancestor(c, v)) for c in t.vertices
        )
        return Or(u == v, *light)

    @cached_property
    def light_size(self) -> Table:
        t = self._t
        sizes = []
        for u in t.vertices:
            size = t.size[u]
            for c in range(u + 1, t.n):
                size = If(And(t.is_parent(u, c), self.heavy[c]), t.size[u] - t.size[c], size)
            sizes.append(size)
        return Table(sizes)


VERTEX = Choice(lambda n: range(n))
CUT = {"t": Trees(), "cut": Let(Cut)}
SOLVE = Solve(up_to=(6, 8, 10))

HEAVY_LAST: Statement = (
    "a heavy child is its parent's last",
    lambda t, cut: And(
        Implies(cut.heavy[v], v + t.size[v] == t.parent[v] + t.size[t.parent[v]])
        for v in t.vertices
    ),
)
FULL: Statement = (
    "every vertex has two children or none",
    lambda t: And(Or(count == 0, count == 2) for count in t.children),
)
LIGHT: Statement = ("the edge above v is light", lambda cut, v: And(v != 0, Not(cut.heavy[v])))
