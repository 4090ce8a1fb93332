"""The paper's notation for interval graphs, with vertices numbered from 0.

g       an interval model with distinct ends, numbered by left end, and its distance tree
v_i     the ancestor of v at depth i
w       the representative of v with respect to u
last    a vertex's rightmost neighbour
"""

from typing import Any

from labelcheck.claims import First, If, Intervals, Let, Solve, Table, Vertices
from labelcheck.papers.kit import Statement

SOLVE = Solve(up_to=(5, 8, 10))


def representative(g: Any, u: Any, v: Any) -> Any:
    return g.ancestor_at(v, g.depth[u] + If(g.post[u] < g.post[v], 0, 1))


def printed_last(g: Any) -> Table:
    """The rightmost of the neighbours, which may lie to the left; v itself if it has none."""
    return Table(
        First(((g.adjacent(v, x), x) for x in reversed(g.vertices)), v) for v in g.vertices
    )


VERTEX = {"g": Intervals(), "v": Vertices()}
PAIR = {"g": Intervals(), "u": Vertices(), "v": Vertices()}
REPRESENTED = PAIR | {"w": Let(representative)}
PRINTED_LAST = {"last": Let(printed_last)}
CLOSED_LAST = {"last": Let(lambda g: g.last)}

CONNECTED: dict[str, Statement] = {"connected": ("the graph is connected", lambda g: g.connected)}
ORDERED: dict[str, Statement] = CONNECTED | {"ordered": ("u < v", lambda u, v: u < v)}
