"""The paper's notation, with vertices and heights numbered from 0.

g        a permutation graph; `g.height` is the paper's π⁻¹
A, B     the vertices with no neighbour on their left, and with none on their right
a-, a+   the first and last vertex of A among a vertex and its neighbours; b-, b+ likewise
s        one side, A or B, with its interval graph G_A or G_B
λ, σ     depth and postorder rank in the tree of leftmost neighbours of that interval graph
"""

import itertools
from functools import cached_property
from typing import Any

from labelcheck.claims import And, Each, First, Let, Or, Permutations, Solve, Table, Vertices
from labelcheck.claims.sorts.forests import PlainForest, SymbolicForest
from labelcheck.claims.sorts.instances import symbolic_distance
from labelcheck.claims.sorts.permutations import PlainPermutation
from labelcheck.oracles.plain import distances_from
from labelcheck.papers.kit import Statement, lifted

SOLVE = Solve(up_to=(4, 7, 9))
FAR_APART = Solve(up_to=(5, 7, 9))
"""For statements about distances of 4 or more, which need five vertices."""

SCHEMES = "permutation permutation-routing circular-permutation circular-permutation-routing"


class Side:
    """A or B. A member's interval is [left, right]; `minus` and `plus` lead into the side."""

    def __init__(self, g: Any, side: str) -> None:
        self.g = g
        a, b = (g.a_minus, g.a_plus), (g.b_minus, g.b_plus)
        self.member = g.in_a if side == "A" else g.in_b
        self.minus, self.plus, self.left, self.right = (*a, *b) if side == "A" else (*b, *a)
        self.adjacent = lifted(self._adjacent)

    def _adjacent(self, u: int, v: int) -> Any:
        if u >= v:
            return u != v and self.adjacent(v, u)
        meet = And(self.left[u] <= self.right[v], self.left[v] <= self.right[u])
        return And(self.member[u], self.member[v], meet)

    @cached_property
    def distance(self) -> Any:
        if not isinstance(self.g, PlainPermutation):
            return symbolic_distance(self.g.n, self.adjacent)
        neighbours = [[v for v in self.g.vertices if self.adjacent(u, v)] for u in self.g.vertices]
        return lambda u, v: distances_from(neighbours, u)[v]

    @cached_property
    def _forest(self) -> Any:
        """The vertices outside the side are trees of their own, which upsets no comparison."""
        parents = [First(((self.adjacent(u, v), u) for u in range(v)), v) for v in self.g.vertices]
        return (PlainForest if isinstance(self.g, PlainPermutation) else SymbolicForest)(parents)

    @property
    def depth(self) -> Table:
        depth: Table = self._forest.depth
        return depth

    @property
    def post(self) -> Table:
        post: Table = self._forest.post
        return post


def near(g: Any, u: Any, v: Any) -> Any:
    """v is in N[u]."""
    return Or(u == v, g.adjacent(u, v))


def has_odd_cycle(g: Any) -> Any:
    """Some edge joins two vertices that are equally far from a third."""
    return Or(
        And(g.adjacent(u, v), g.distance(w, u) == g.distance(w, v), g.distance(w, u) >= 0)
        for u, v in itertools.combinations(g.vertices, 2)
        for w in g.vertices
    )


def floor_n_over_lg(n: int) -> int:
    """The largest p with p lg n <= n, for n >= 2."""
    p = n // n.bit_length()
    while n ** (p + 1) <= 2**n:
        p += 1
    return p


GRAPH: dict[str, Any] = {"g": Permutations()}
SIDE = GRAPH | {"side": Each("AB"), "s": Let(Side)}
SIDES = GRAPH | {"a": Let(lambda g: Side(g, "A")), "b": Let(lambda g: Side(g, "B"))}
U: dict[str, Any] = {"u": Vertices()}
UV = U | {"v": Vertices()}
U_BEFORE_V = U | {"v": Each(lambda n, u: range(u + 1, n))}
DISTANCE = {"distance": Let(lambda g, u, v: g.distance(u, v))}

Given = dict[str, Statement]
CONNECTED: Given = {"connected": ("the graph is connected", lambda g: g.connected)}
HAS_EDGE: Given = CONNECTED | {"has-edge": ("n >= 2", lambda n: n >= 2)}
APART: Given = {"apart": ("u and v are not adjacent", lambda g, u, v: g.height[u] < g.height[v])}
MEMBERS: Given = {
    "members": ("u and v are in the side", lambda s, u, v: And(s.member[u], s.member[v]))
}
