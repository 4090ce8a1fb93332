"""Sections 3.1 and 3.2: λ and σ in proper interval graphs, and their use on G_A and G_B."""

import itertools
from typing import Any

from labelcheck.claims import And, Claim, If, Implies, Intervals, Not, Or
from labelcheck.papers.bazzaro.notation import (
    CONNECTED,
    MEMBERS,
    SCHEMES,
    SIDE,
    SOLVE,
    U_BEFORE_V,
    UV,
    Given,
)
from labelcheck.papers.kit import Defect, Repair, behind


def adj(g: Any, x: int, y: int) -> Any:
    return And(g.depth[x] < g.depth[y], g.post[x] > g.post[y])


def comes_first(g: Any, x: int, y: int) -> Any:
    return Or(g.depth[x] < g.depth[y], And(g.depth[x] == g.depth[y], g.post[x] < g.post[y]))


def lemma_3_1(g: Any, u: int, v: int) -> Any:
    return And(
        g.distance(u, v) == g.depth[v] - g.depth[u] + 1 - If(adj(g, u, v), 1, 0),
        g.depth[v] == g.distance(0, v),
        g.post[u] != g.post[v],
        Implies(g.depth[u] == g.depth[v], (u < v) == (g.post[u] < g.post[v])),
    )


def is_proper_layout(s: Any, left: Any, right: Any, u: int, v: int) -> Any:
    """The intervals of u and v are not nested, and meet just if the side joins them."""
    nested = And(left(u) < left(v), right(v) < right(u))
    meet = And(left(u) <= right(v), left(v) <= right(u))
    return And(Not(nested), meet == Or(u == v, s.adjacent(u, v)))


def normalises(n: int, s: Any, u: int, v: int) -> Any:
    """Ties are broken by vertex, with the left ends at a point before its right ends."""

    def left(w: int) -> Any:
        return 2 * n * s.left[w] + w

    def right(w: int) -> Any:
        return 2 * n * s.right[w] + n + w

    return And(is_proper_layout(s, left, right, u, v), (left(u) < left(v)) == starts_first(s, u, v))


def starts_first(s: Any, u: int, v: int) -> Any:
    """L(u) < L(v), by the rule of Section 3.2."""
    return Or(s.left[u] < s.left[v], And(s.left[u] == s.left[v], u < v))


_PROPER: Given = CONNECTED | {
    "proper": (
        "no interval lies strictly inside another",
        lambda g: And(x <= y for x, y in itertools.pairwise(g.last)),
    )
}
_IN_SIDE = CONNECTED | MEMBERS

CLAIMS = behind(
    f"proper-interval {SCHEMES}",
    Claim(
        "bazzaro/lemma-3.1",
        "In a connected proper interval graph, λ is the distance from the first vertex, σ is a "
        "bijection that orders each layer, and d(u, v) = λ(v) - λ(u) + 1 - adj(u, v).",
        SOLVE,
        for_all={"g": Intervals()} | UV,
        given=_PROPER
        | {
            "distinct": ("u is not v", lambda u, v: u != v),
            "no-deeper": ("λ(u) <= λ(v)", lambda g, u, v: g.depth[u] <= g.depth[v]),
        },
        then=("all four parts hold", lemma_3_1),
        note="The paper cites λ and σ. We take depth and postorder rank in the tree in which a "
        "vertex's parent is its leftmost neighbour.",
    ),
    Claim(
        "bazzaro/section-3.1:remark",
        "The relation adj is a two-dimensional order, with λ and the reverse of σ as its linear "
        "extensions.",
        SOLVE,
        for_all={"g": Intervals()} | UV,
        given=_PROPER,
        then=(
            "adj(u, v) iff u is first in the one order and last in the other",
            lambda g, u, v: adj(g, u, v) == And(comes_first(g, u, v), g.post[v] < g.post[u]),
        ),
        note="λ has ties, so it is a linear order only once they are broken; we break them by σ.",
    ),
) + behind(
    SCHEMES,
    Claim(
        "bazzaro/lemma-3.2",
        "The intervals [b-(u), b+(u)] are a proper layout of G_A, and the intervals "
        "[a-(u), b+(u)] one of G_B.",
        SOLVE,
        for_all=SIDE | UV,
        given=MEMBERS,
        then=(
            "the intervals are not nested, and meet iff u and v are adjacent in the side",
            lambda g, s, u, v: is_proper_layout(s, s.left.__getitem__, g.b_plus.__getitem__, u, v),
        ),
        note="For G_B the paper surely means a+(u), by which it defined the graph, but the lemma "
        "holds as printed too. The intended layout is proper by Lemma 2.3.",
    ),
    Claim(
        "bazzaro/section-3.2:normalisation",
        "Shifting tied ends apart, in the order of the vertices, leaves a proper layout of the "
        "same graph.",
        SOLVE,
        for_all=SIDE | UV,
        given=MEMBERS,
        then=("the shifted layout is proper, keeps the edges and follows the rule", normalises),
        note="The paper gives the order of the left ends; the shift is ours.",
    ),
    Claim(
        "bazzaro/lemma-3.3",
        "The normalised left ends of a side are in the order of its vertices.",
        SOLVE,
        for_all=SIDE | UV,
        given=MEMBERS,
        then=("u < v iff L(u) < L(v)", lambda s, u, v: starts_first(s, u, v) == (u < v)),
    ),
    Claim(
        "bazzaro/lemma-3.4",
        "Two vertices of a side are compared by λ, and then by σ.",
        SOLVE,
        for_all=SIDE | UV,
        given=_IN_SIDE,
        then=(
            "u <= v iff σ(u) = σ(v), or (λ(u), σ(u)) < (λ(v), σ(v))",
            lambda s, u, v: Or(s.post[u] == s.post[v], comes_first(s, u, v)) == (u <= v),
        ),
    ),
    Claim(
        "bazzaro/claim-1",
        "In a side, a smaller λ means an earlier left end, and an earlier left end no greater λ.",
        SOLVE,
        for_all=SIDE | UV,
        given=_IN_SIDE,
        then=(
            "λ(u) < λ(v) implies L(u) < L(v), which implies λ(u) <= λ(v)",
            lambda s, u, v: And(
                Implies(s.depth[u] < s.depth[v], starts_first(s, u, v)),
                Implies(starts_first(s, u, v), s.depth[u] <= s.depth[v]),
            ),
        ),
    ),
    Claim(
        "bazzaro/claim-1:layers",
        "Each layer of a side is a clique, and each edge to the next layer leads rightwards.",
        SOLVE,
        for_all=SIDE | U_BEFORE_V,
        given=_IN_SIDE,
        then=(
            "u < v are adjacent if in one layer, and v is not one layer above a neighbour u",
            lambda s, u, v: And(
                Implies(s.depth[u] == s.depth[v], s.adjacent(u, v)),
                Implies(s.adjacent(u, v), s.depth[u] != s.depth[v] + 1),
            ),
        ),
    ),
    Claim(
        "bazzaro/claim-1:i-below-k",
        "The proof of the second implication has that L(u) < L(v) puts u strictly nearer than v "
        "to the side's first vertex: i < k.",
        SOLVE,
        for_all=SIDE | UV,
        given=_IN_SIDE | {"earlier": ("L(u) < L(v)", starts_first)},
        then=("λ(u) < λ(v)", lambda s, u, v: s.depth[u] < s.depth[v]),
        defect=Defect(
            "breaks-proof",
            "u can start between the last two vertices of the path, and then i = k. The claim "
            "needs only i <= k, and stands.",
            Repair(
                "L(u) < L(v) puts u no farther than v from the side's first vertex.",
                then=("λ(u) <= λ(v)", lambda s, u, v: s.depth[u] <= s.depth[v]),
            ),
            grade="slip",
        ),
    ),
)
