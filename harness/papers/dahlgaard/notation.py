"""The paper's notation, on a tree numbered in preorder from 0.

t              the tree; children are processed in the order of their numbers
[a, b]         each vertex's interval
a_bar, b_bar   the greatest a and b in a vertex's subtree, or what Algorithm 1 keeps for them
v_1 .. v_k     the children of u
z              ceil(lg n), so that 1 + eps = 2^(1/z)
"""

from typing import Any

from labelcheck.claims import (
    And,
    First,
    If,
    Implies,
    Integers,
    Let,
    Max,
    Not,
    Or,
    Sequences,
    Solve,
    Table,
    Trees,
)
from labelcheck.papers.kit import Statement

SOLVE = Solve(up_to=(4, 7, 10))
"""For claims on intervals, whose ends range over all integers."""
SOLVE_SHAPE = Solve(up_to=(5, 8, 11))
"""For claims on the tree alone."""


def subtree_maxima(t: Any, values: Any) -> Table:
    return Table(
        Max(If(t.is_ancestor(u, v), values[v], values[u]) for v in t.vertices[u:])
        for u in t.vertices
    )


def inside(x: Any, low: Any, high: Any) -> Any:
    return And(low <= x, x <= high)


def left_including(t: Any, a: Any, b: Any) -> Any:
    """Definition 1."""
    return And(
        t.is_ancestor(u, v) == inside(a[v], a[u], b[u]) for u in t.vertices for v in t.vertices
    )


def unrelated(t: Any, u: int, v: int) -> Any:
    return Not(Or(t.is_ancestor(u, v), t.is_ancestor(v, u)))


def are_siblings(t: Any, u: int, v: int) -> Any:
    return u != v and min(u, v) > 0 and t.parent[u] == t.parent[v]


def last_child(t: Any, u: int) -> Any:
    """v_k, or u itself at a leaf."""
    return First(((t.is_parent(u, v), v) for v in reversed(t.vertices)), u)


def over_children(t: Any, u: int, values: Any) -> Any:
    return sum(If(t.is_parent(u, v), values[v], 0) for v in t.vertices[u + 1 :])


def is_run_of_assign(t: Any, a: Any, b: Any, a_bar: Any, b_bar: Any) -> Any:
    """Lines 2 to 5 and 7 of ASSIGN(root, 0), as equations between the final values."""
    equations = [a[0] == 0]
    for v in t.vertices[1:]:
        elder = ((are_siblings(t, u, v), b_bar[u]) for u in reversed(range(v)))
        equations.append(a[v] == First(elder, a[v - 1]) + 1)
    for u in t.vertices:
        v_k = last_child(t, u)
        equations.append(a_bar[u] == If(v_k == u, a[u], a_bar[v_k]))
        equations.append(b_bar[u] == Max(b[u], If(v_k == u, a[u], b_bar[v_k])))
    return And(equations)


def children_by_size(t: Any) -> Any:
    return And(
        Implies(are_siblings(t, u, v), t.size[u] <= t.size[v]) for v in t.vertices for u in range(v)
    )


_ENDS = Sequences(Integers())
ASSIGNMENT = {
    "t": Trees(),
    "a": _ENDS,
    "b": _ENDS,
    "a_bar": Let(lambda t, a: subtree_maxima(t, a)),
    "b_bar": Let(lambda t, b: subtree_maxima(t, b)),
}
RUN = {"t": Trees(), "a": _ENDS, "b": _ENDS, "a_bar": _ENDS, "b_bar": _ENDS}

LEFT_INCLUDING: Statement = ("u is an ancestor of v iff a(v) is in [a(u), b(u)]", left_including)
REACHES_ALL: Statement = (
    "b(u) >= a_bar(u) for every u",
    lambda t, b, a_bar: And(b[u] >= a_bar[u] for u in t.vertices),
)
ASSIGNED: dict[str, Statement] = {
    "algorithm-1": ("the values are those that ASSIGN(root, 0) leaves", is_run_of_assign)
}
ANY_CHOICE = ASSIGNED | {"line-6": REACHES_ALL}
INNER: dict[str, Statement] = {"inner": ("u has a child", lambda t, u: t.size[u] > 1)}
SORTED: dict[str, Statement] = {
    "sorted": ("children come in order of increasing subtree size", children_by_size)
}
