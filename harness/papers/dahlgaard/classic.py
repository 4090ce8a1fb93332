"""Sections 1 and 3: the classic scheme, and the results that the introduction cites."""

from typing import Any

from labelcheck.claims import And, Claim, Exhaust, Trees, Vertices
from labelcheck.papers.dahlgaard.notation import (
    ASSIGNED,
    RUN,
    SOLVE,
    SOLVE_SHAPE,
    inside,
    subtree_maxima,
)
from labelcheck.papers.kit import CheckScheme, Defect, NotCheckable, behind
from labelcheck.schemes.bits import ceil_lg
from labelcheck.schemes.trees.rooted import subtree_sizes


def are_dfs_intervals(t: Any, a: Any, b: Any) -> Any:
    last = subtree_maxima(t, t.pre)
    return And(And(a[u] == t.pre[u], b[u] == last[u]) for u in t.vertices)


def intervals_in_use(n: int) -> int:
    sizes = (subtree_sizes(tree.parents) for tree in Trees().members({"n": n}))
    return len({(u, u + size - 1) for by_vertex in sizes for u, size in enumerate(by_vertex)})


_CLASSIC = ASSIGNED | {
    "classic": (
        "line 6 sets b(u) = a_bar(u)",
        lambda t, b, a_bar: And(b[u] == a_bar[u] for u in t.vertices),
    )
}

CLAIMS = [
    Claim(
        "dahlgaard/section-1:earlier-bounds",
        "Earlier ancestry schemes take from 1.5 lg n down to lg n + 4 lg lg n + O(1) bits, or "
        "lg n + O(lg d) at depth d, and the best gives universal posets of size O(n^k lg^4k n).",
        NotCheckable("cited from other papers, and asymptotic"),
    ),
    Claim(
        "dahlgaard/section-1:lower-bound",
        "Every ancestry scheme needs lg n + lg lg n - O(1) bits.",
        NotCheckable("cited from another paper, and asymptotic"),
        note="`labelcheck optimum tree ancestry N` finds the fewest labels for small N.",
    ),
    *behind(
        "ancestry-classic",
        Claim(
            "dahlgaard/section-1:dfs-intervals",
            "A vertex's descendants are those from it to its last descendant in depth-first order.",
            SOLVE_SHAPE,
            for_all={"t": Trees(), "u": Vertices(), "v": Vertices()},
            then=(
                "u is an ancestor of v iff dfs(u) <= dfs(v) <= the greatest dfs below u",
                lambda t, u, v: (
                    t.is_ancestor(u, v) == inside(t.pre[v], t.pre[u], subtree_maxima(t, t.pre)[u])
                ),
            ),
        ),
        Claim(
            "dahlgaard/section-3",
            "The classic scheme decides ancestry with labels of 2 ceil(lg n) bits.",
            CheckScheme("ancestry-classic"),
            note="The decoder assumes n >= 2; a lone vertex gets two bits here.",
        ),
        Claim(
            "dahlgaard/section-1:classic-size",
            "Two depth-first indices take at most 2 lg n bits.",
            Exhaust(up_to=(70, 300, 5000), start=2),
            then=("2 ceil(lg n) <= 2 lg n", lambda n: 4 ** ceil_lg(n) <= n * n),
            defect=Defect(
                "edge-case", "The ceiling is left out; Section 3 has it.", "dahlgaard/section-3"
            ),
        ),
        Claim(
            "dahlgaard/section-3:same-intervals",
            "With b(u) = a_bar(u), Algorithm 1 gives the depth-first intervals, all within 0..n-1.",
            SOLVE,
            for_all=RUN,
            given=_CLASSIC,
            then=("a(u) = dfs(u), and b(u) is the greatest dfs below u", are_dfs_intervals),
        ),
        Claim(
            "dahlgaard/lemma-5",
            "In the classic assignment, a subtree's range has one number for each of its vertices.",
            SOLVE,
            for_all=RUN,
            given=_CLASSIC,
            then=(
                "b_bar(u) - a(u) + 1 = |T_u| for every u",
                lambda t, a, b_bar: And(b_bar[u] - a[u] + 1 == t.size[u] for u in t.vertices),
            ),
        ),
        Claim(
            "dahlgaard/section-4:classic-intervals",
            "The classic scheme uses on the order of n² different intervals.",
            Exhaust(up_to=(7, 9, 12)),
            then=(
                "the trees on n vertices use 1 + n(n - 1)/2 intervals",
                lambda n: intervals_in_use(n) == 1 + n * (n - 1) // 2,
            ),
        ),
    ),
]
