"""Sections 1 to 1.3 and 4: the simple schemes, the counting arguments and the conjectures."""

from math import factorial, isqrt
from typing import Any

from labelcheck.claims import (
    And,
    Choice,
    Claim,
    Count,
    Each,
    Exhaust,
    Integers,
    Let,
    Or,
    Sequences,
    Solve,
    Trees,
    Vertices,
)
from labelcheck.papers.bonichon.notation import ceil_lg
from labelcheck.papers.bonichon.spines import Caterpillars, leaf_counts
from labelcheck.papers.kit import CheckScheme, Defect, NotCheckable, Repair, behind


def pairs_in_use(n: int) -> set[tuple[int, int]]:
    """The labels (i, 0) of x_i and (i, j) of its j-th leaf, over all caterpillars."""
    spines = (enumerate(counts, 1) for counts in leaf_counts(n))
    return {(i, j) for spine in spines for i, count in spine for j in range(count + 1)}


def pairs_are_adjacent(first: tuple[int, int], second: tuple[int, int]) -> bool:
    (i, j), (k, m) = first, second
    return abs(i - k) == 1 if j == m == 0 else i == k and 0 in (j, m)


def greatest_minimum(n: int) -> int:
    """The most that min(r_i, j) can be."""
    ranked = (enumerate(sorted(counts, reverse=True), 1) for counts in leaf_counts(n))
    return max(min(pair) for spine in ranked for pair in spine)


def rank_bounds_leaves(d: Any, n: int, i: int) -> Any:
    rank = Count(other >= d[i] for other in d)  # the last place that ties allow
    return rank * d[i] <= n + sum(d)


_SMALL = Exhaust(up_to=(8, 12, 15), start=3)
_PAIRS = {"used": Let(pairs_in_use)}

CLAIMS = [
    *behind(
        "adjacency-classic",
        Claim(
            "bonichon/section-1",
            "Labelling a vertex with its own number and its parent's decides adjacency in trees "
            "with 2 ceil(lg n) bits.",
            CheckScheme("adjacency-classic"),
            note="The paper leaves the root's parent open. A lone vertex gets two bits here.",
        ),
        Claim(
            "bonichon/section-1:parent-test",
            "Two vertices are adjacent just if one's prelabel is that of the other's parent.",
            Solve(up_to=(3, 5, 7)),
            for_all={
                "t": Trees(),
                "prelabel": Sequences(Integers()),
                "u": Vertices(),
                "v": Vertices(),
            },
            given={
                "permutation": (
                    "no two vertices have the same prelabel",
                    lambda t, prelabel: And(
                        prelabel[x] != prelabel[y] for x in t.vertices for y in range(x)
                    ),
                ),
                "distinct": ("u is not v", lambda u, v: u != v),
            },
            then=(
                "the test is right, where the root stands for its own parent",
                lambda t, prelabel, u, v: (
                    t.adjacent(u, v)
                    == Or(
                        prelabel[u] == prelabel[t.parent[v]], prelabel[v] == prelabel[t.parent[u]]
                    )
                ),
            ),
        ),
    ),
    Claim(
        "bonichon/section-1:lower-bound",
        "Distinct labels of one length need ceil(lg n) bits.",
        Solve(up_to=(4, 8, 9), start=2),
        for_all={"labels": Sequences(Choice(lambda n: range(1 << ceil_lg(n) - 1)))},
        then=(
            "among n labels of one bit less, two are equal",
            lambda n, labels: Or(labels[u] == labels[v] for v in range(n) for u in range(v)),
        ),
    ),
    Claim(
        "bonichon/section-1:any-length",
        "Distinct labels need ceil(lg n) bits.",
        Exhaust(up_to=(50, 300, 3000), start=2),
        then=("there are fewer than n shorter strings", lambda n: (1 << ceil_lg(n)) - 1 < n),
        defect=Defect(
            "edge-case",
            "Labels may differ in length, as the paper's own do, and one bit less can then do.",
            "bonichon/section-1:lower-bound",
        ),
    ),
    Claim(
        "bonichon/section-1.1",
        "Earlier adjacency labels for trees take 1.5 lg n + O(lg lg n) and lg n + O(lg* n) bits, "
        "and those for other queries lg n + ω(1).",
        NotCheckable("cited from other papers, and asymptotic"),
    ),
    *behind(
        "caterpillar",
        Claim(
            "bonichon/section-1.3:pairs",
            "Labelling the j-th leaf of the i-th spine vertex (i, j), and that vertex (i, 0), "
            "gives distinct labels that decide adjacency.",
            Exhaust(up_to=(6, 9, 12), start=3),
            for_all={"g": Caterpillars(), "u": Vertices(), "v": Vertices()},
            then=(
                "the pairs differ if u and v do, and tell whether they are adjacent",
                lambda g, u, v: (
                    (g.places[u] == g.places[v]) == (u == v)
                    and pairs_are_adjacent(g.places[u], g.places[v]) == g.adjacent(u, v)
                ),
            ),
        ),
        Claim(
            "bonichon/section-1.3:every-pair",
            "Every pair (i, j) with i + j <= n is the label of a vertex in some caterpillar.",
            _SMALL,
            for_all=_PAIRS
            | {"i": Each(lambda n: range(1, n + 1)), "j": Each(lambda n, i: range(n - i + 1))},
            then=("(i, j) is used at n vertices", lambda i, j, used: (i, j) in used),
            defect=Defect(
                "edge-case",
                "Each end of the spine has a leaf, which rules out the pairs on the boundary. "
                "The count that the paper draws from this still holds.",
                Repair(
                    "Every pair (i, j) with i + j <= n - 2 is the label of a vertex in some "
                    "caterpillar.",
                    given={"room": ("i + j <= n - 2", lambda n, i, j: i + j <= n - 2)},
                ),
            ),
            note="Spine vertices count from 1, so i = 0 is left out.",
        ),
        Claim(
            "bonichon/section-1.3:pair-count",
            "The caterpillars on n vertices use at least (n/2)² different pairs.",
            _SMALL,
            for_all=_PAIRS,
            then=("4 times their number is at least n²", lambda n, used: 4 * len(used) >= n * n),
        ),
        Claim(
            "bonichon/section-1.3:ranks",
            "A spine vertex whose number of leaves has rank r has at most 1/r of all vertices as "
            "its leaves.",
            Solve(up_to=(3, 5, 7), size="spine length"),
            for_all={"d": Sequences(Integers(0)), "i": Vertices()},
            then=("r_i d_i is at most the number of vertices", rank_bounds_leaves),
        ),
        Claim(
            "bonichon/section-1.3:rank-and-index",
            "A rank r and an index up to n/r take lg n + O(1) bits together.",
            Exhaust(up_to=(40, 150, 1000)),
            for_all={"r": Each(lambda n: range(1, n + 1))},
            then=(
                "ceil(lg r) + ceil(lg(n/r)) <= ceil(lg n) + 1",
                lambda n, r: ceil_lg(r) + ceil_lg(-(-n // r)) <= ceil_lg(n) + 1,
            ),
        ),
        Claim(
            "bonichon/section-1.3:square-root",
            "At worst, the smaller of a leaf's rank and index is as large as √n.",
            _SMALL,
            for_all={"greatest": Let(greatest_minimum)},
            then=("the greatest min(r, j) is at least √n", lambda n, greatest: greatest**2 >= n),
            defect=Defect(
                "edge-case",
                "r(j + 1) <= n, so √n itself is never reached. Only lg lg √n is used.",
                Repair(
                    "At worst, the smaller of a leaf's rank and index is floor(√n), or one less.",
                    then=("it is one of these", lambda n, greatest: 0 <= isqrt(n) - greatest <= 1),
                ),
            ),
        ),
    ),
    Claim(
        "bonichon/section-4:counting",
        "A family with 2^(cn lg n) labelled graphs needs adjacency labels of c lg n bits.",
        NotCheckable(
            "asymptotic: n labels determine the graph, and a family is unbounded",
            "bonichon/section-4:factorial",
        ),
    ),
    Claim(
        "bonichon/section-4:factorial",
        "n! 2^O(n) is 2^(n lg n + O(n)), and labelled trees are no more than that.",
        Exhaust(up_to=(50, 300, 3000), start=2),
        then=(
            "n! <= n^n <= 3^n n!, which also bounds the n^(n-2) trees",
            lambda n: factorial(n) <= n**n <= 3**n * factorial(n),
        ),
    ),
    Claim(
        "bonichon/section-4:conjectures",
        "Hereditary families of 2^O(n lg n) graphs have labels of O(lg n) bits, and those of "
        "n! 2^O(n) graphs have labels of lg n + O(1) bits.",
        NotCheckable("asymptotic, and posed by the paper as open questions"),
    ),
]
