"""Section 3.1 from Lemma 4 on: deciding adjacency to the representative from labels alone."""

from typing import Any

from labelcheck.claims import And, Claim, If, Let, Or, Solve, Vertices
from labelcheck.papers.he_wu.notation import (
    CLOSED_LAST,
    CONNECTED,
    ORDERED,
    PAIR,
    PRINTED_LAST,
    REPRESENTED,
    SOLVE,
    VERTEX,
)
from labelcheck.papers.kit import Ascending, Defect, Repair, behind


def case_1(g: Any, u: int, v: int, last: Any) -> Any:
    return Or(g.post[v] <= g.post[last[u]], g.post[last[u]] < g.post[u])


def printed_case_2(g: Any, u: int, v: int, last: Any) -> Any:
    return Ascending(g.post[v], g.post[last[u]], g.post[u])


def repaired_case_2(g: Any, u: int, v: int, last: Any) -> Any:
    return And(g.post[v] <= g.post[last[u]], g.post[last[u]] < g.post[u])


def lemma_5(case_2: Any) -> Any:
    """The test of whether u is adjacent to the representative of v."""
    return lambda g, u, v, last: If(
        g.post[u] < g.post[v], case_1(g, u, v, last), case_2(g, u, v, last)
    )


def comes_first(g: Any, u: int, v: int) -> Any:
    return Or(g.depth[u] < g.depth[v], And(g.depth[u] == g.depth[v], g.post[u] < g.post[v]))


def algorithm_3(case_2: Any) -> Let:
    def in_order(g: Any, u: int, v: int, last: Any) -> Any:
        climb = g.depth[v] - g.depth[u] - If(g.post[u] < g.post[v], 0, 1)
        return climb + If(lemma_5(case_2)(g, u, v, last), 1, 2)

    return Let(
        lambda g, u, v, last: If(
            comes_first(g, v, u), in_order(g, v, u, last), in_order(g, u, v, last)
        )
    )


def tell_test(g: Any, u: int, v: int, w: int, last: Any) -> str:
    post, adjacent = g.post, g.adjacent(u, w)
    return (
        f"For u = {u} and v = {v}, last(u) is {last[u]}; the postorder ranks of these three are "
        f"{post[u]}, {post[v]} and {post[last[u]]}. The test {'fails' if adjacent else 'passes'}, "
        f"but u is {'' if adjacent else 'not '}adjacent to the representative w = {w}."
    )


def _with_last(last: dict[str, Let], variables: dict[str, Any]) -> dict[str, Any]:
    return {"g": variables["g"]} | last | variables


_PRINTED, _CLOSED = _with_last(PRINTED_LAST, REPRESENTED), _with_last(CLOSED_LAST, REPRESENTED)
_NOT_RIGHTMOST = {"not-rightmost": ("v is not the last vertex", lambda n, v: v < n - 1)}
_CASE_1 = ORDERED | {"case-1": ("post(u) < post(v)", lambda g, u, v: g.post[u] < g.post[v])}
_CASE_2 = ORDERED | {"case-2": ("post(u) > post(v)", lambda g, u, v: g.post[u] > g.post[v])}
_DISTINCT = CONNECTED | {"distinct": ("u is not v", lambda u, v: u != v)}
_TRUE_DISTANCE = {"distance": Let(lambda g, u, v: g.distance(u, v))}
_RIGHT = ("the answer is d(u, v)", lambda answer, distance: answer == distance)
_LEFT_NEIGHBOUR = (
    "All neighbours of a vertex can lie to its left though it is not the last vertex, and the "
    "paper sets last aside only for the last vertex."
)

CLAIMS = behind(
    "interval-connected interval interval-tight circular-arc",
    Claim(
        "he-wu/lemma-4",
        "A vertex is adjacent to every vertex after it, up to its rightmost neighbour.",
        SOLVE,
        for_all=_with_last(PRINTED_LAST, VERTEX) | {"w": Vertices()},
        given=_NOT_RIGHTMOST
        | {
            "after": ("v < w", lambda v, w: v < w),
            "within": ("w <= last(v)", lambda last, v, w: w <= last[v]),
        },
        then=("w is adjacent to v", lambda g, v, w: g.adjacent(v, w)),
    ),
    Claim(
        "he-wu/section-3.1:step-1",
        "Depth, and then postorder, tell which of two vertices starts first.",
        SOLVE,
        for_all=PAIR,
        given=CONNECTED,
        then=(
            "u < v iff (depth(u), post(u)) < (depth(v), post(v))",
            lambda g, u, v: comes_first(g, u, v) == (u < v),
        ),
    ),
    Claim(
        "he-wu/lemma-5",
        "Postorder ranks of u, v and last(u) tell whether u is adjacent to the representative w "
        "of v, in each of the two cases of Lemma 3.",
        SOLVE,
        for_all=_PRINTED,
        given=ORDERED,
        then=(
            "u is adjacent to w iff the test of its case passes",
            lambda g, u, v, w, last: g.adjacent(u, w) == lemma_5(printed_case_2)(g, u, v, last),
        ),
        defect=Defect(
            "breaks-scheme",
            "Each case has a fault of its own: see he-wu/lemma-5:case-1 and he-wu/lemma-5:case-2.",
            Repair(
                "Lemma 5, where last(u) is the rightmost of u and its neighbours, and case 2 asks "
                "for post(v) <= post(last(u)) < post(u).",
                for_all=_CLOSED,
                then=(
                    "u is adjacent to w iff the test of its case passes",
                    lambda g, u, v, w, last: (
                        g.adjacent(u, w) == lemma_5(repaired_case_2)(g, u, v, last)
                    ),
                ),
            ),
            cause="he-wu/lemma-5:case-2",
        ),
    ),
    Claim(
        "he-wu/lemma-5:case-1",
        "If u precedes v in postorder, u is adjacent to the representative just if "
        "post(v) <= post(last(u)) or post(last(u)) < post(u).",
        SOLVE,
        for_all=_PRINTED,
        given=_CASE_1,
        then=(
            "u is adjacent to w iff the test passes",
            lambda g, u, v, w, last: g.adjacent(u, w) == case_1(g, u, v, last),
        ),
        defect=Defect(
            "breaks-scheme",
            _LEFT_NEIGHBOUR,
            Repair(
                "Case 1 of Lemma 5, where last(u) is the rightmost of u and its neighbours.",
                for_all=_CLOSED,
            ),
            title="last(u) can lie left of u",
            example=tell_test,
            consequence="Algorithm 3 can answer one too little, and so can the labels that are "
            "built on it. Theorems 6 and 7 and Corollary 9 stand once it is repaired.",
        ),
    ),
    Claim(
        "he-wu/lemma-5:case-2",
        "If v precedes u in postorder, u is adjacent to the representative just if "
        "post(v) < post(last(u)) < post(u).",
        SOLVE,
        for_all=_PRINTED,
        given=_CASE_2,
        then=(
            "u is adjacent to w iff the test passes",
            lambda g, u, v, w, last: g.adjacent(u, w) == printed_case_2(g, u, v, last),
        ),
        defect=Defect(
            "breaks-scheme",
            "The first inequality is strict, and so misses v = last(u).",
            Repair(
                "If v precedes u in postorder, u is adjacent to the representative just if "
                "post(v) <= post(last(u)) < post(u), where last(u) may be u itself.",
                for_all=_CLOSED,
                then=(
                    "u is adjacent to w iff the test passes",
                    lambda g, u, v, w, last: g.adjacent(u, w) == repaired_case_2(g, u, v, last),
                ),
            ),
            title="the strict test misses v = last(u)",
            example=tell_test,
            consequence="Line 11 of Algorithm 3 makes it answer one too much, even for a single "
            "edge. Theorems 6 and 7 and Corollary 9 stand once it is repaired.",
        ),
    ),
    Claim(
        "he-wu/lemma-5:last-is-after",
        "The rightmost neighbour of any vertex but the last comes after it in level order.",
        SOLVE,
        for_all=_with_last(PRINTED_LAST, VERTEX),
        given=CONNECTED | _NOT_RIGHTMOST,
        then=("level(v) < level(last(v))", lambda g, v, last: g.level[v] < g.level[last[v]]),
        defect=Defect(
            "breaks-scheme",
            _LEFT_NEIGHBOUR,
            "he-wu/lemma-5:level-of-last",
            cause="he-wu/lemma-5:case-1",
        ),
    ),
    Claim(
        "he-wu/lemma-5:level-of-last",
        "Where last(v) is the rightmost of v and its neighbours, it is on v's level and no earlier "
        "in postorder, or else on the next level and earlier in postorder.",
        SOLVE,
        for_all=_with_last(CLOSED_LAST, VERTEX),
        given=CONNECTED,
        then=(
            "depth(last(v)) - depth(v) is 1 if post(last(v)) < post(v), else 0",
            lambda g, v, last: (
                g.depth[last[v]] == g.depth[v] + If(g.post[last[v]] < g.post[v], 1, 0)
            ),
        ),
        general=True,
    ),
    Claim(
        "he-wu/lemma-5:parent-of-last",
        "If last(v) is a level below v, postorder has its parent after it and no later than v.",
        SOLVE,
        for_all=_with_last(PRINTED_LAST, VERTEX) | {"x": Let(lambda last, v: last[v])},
        given=CONNECTED
        | {"below": ("last(v) is deeper than v", lambda g, v, x: g.depth[x] > g.depth[v])},
        then=(
            "post(last(v)) < post(parent(last(v))) <= post(v)",
            lambda g, v, x: And(g.post[x] < g.post[g.parent[x]], g.post[g.parent[x]] <= g.post[v]),
        ),
    ),
    Claim(
        "he-wu/lemma-5:second-half",
        "In case 1, with last(u) further along u's level, all that is left of the test for "
        "adjacency is post(u) <= post(last(u)).",
        SOLVE,
        for_all=_PRINTED,
        given=_CASE_1
        | {
            "same-level": (
                "last(u) is after u on its level",
                lambda g, u, last: And(u < last[u], g.depth[u] == g.depth[last[u]]),
            )
        },
        then=(
            "u is adjacent to w iff post(u) <= post(last(u))",
            lambda g, u, w, last: g.adjacent(u, w) == (g.post[u] <= g.post[last[u]]),
        ),
        defect=Defect(
            "misprint",
            "The left side should be post(w), as in the range just before it.",
            Repair(
                "In case 1, with last(u) further along u's level, all that is left of the test for "
                "adjacency is post(w) <= post(last(u)).",
                then=(
                    "u is adjacent to w iff post(w) <= post(last(u))",
                    lambda g, u, w, last: g.adjacent(u, w) == (g.post[w] <= g.post[last[u]]),
                ),
            ),
        ),
    ),
    Claim(
        "he-wu/lemma-5:w-after-v",
        "The proof of Lemma 5 has, in both cases, that the representative comes strictly after v "
        "in postorder.",
        SOLVE,
        for_all=REPRESENTED,
        given=ORDERED,
        then=("post(v) < post(w)", lambda g, v, w: g.post[v] < g.post[w]),
        defect=Defect(
            "breaks-proof",
            "The representative can be v itself. In case 2 this is where the lemma's strict "
            "inequality comes from.",
            Repair(
                "The representative comes no earlier than v in postorder.",
                then=("post(v) <= post(w)", lambda g, v, w: g.post[v] <= g.post[w]),
            ),
            cause="he-wu/lemma-5:case-2",
        ),
    ),
    Claim(
        "he-wu/lemma-5:range",
        "The representative is adjacent to u just if it lies in (u, last(u)] in level order.",
        SOLVE,
        for_all=_PRINTED,
        given=ORDERED,
        then=(
            "u is adjacent to w iff level(u) < level(w) <= level(last(u))",
            lambda g, u, w, last: (
                g.adjacent(u, w) == And(g.level[u] < g.level[w], g.level[w] <= g.level[last[u]])
            ),
        ),
    ),
    Claim(
        "he-wu/lemma-5:v-for-w",
        "Where last(u) is on the level of the representative w, post(v) can stand in for post(w).",
        SOLVE,
        for_all=_CLOSED,
        given=ORDERED
        | {
            "same-level": (
                "depth(w) = depth(last(u))",
                lambda g, u, w, last: g.depth[w] == g.depth[last[u]],
            )
        },
        then=(
            "post(w) <= post(last(u)) iff post(v) <= post(last(u))",
            lambda g, u, v, w, last: (
                (g.post[w] <= g.post[last[u]]) == (g.post[v] <= g.post[last[u]])
            ),
        ),
        general=True,
    ),
    Claim(
        "he-wu/algorithm-3",
        "The distance follows from depth, post and post(last) of the two vertices.",
        SOLVE,
        for_all=_with_last(PRINTED_LAST, PAIR)
        | {"answer": algorithm_3(printed_case_2)}
        | _TRUE_DISTANCE,
        given=_DISTINCT,
        then=_RIGHT,
        defect=Defect(
            "breaks-scheme",
            "Lines 5 and 11 inherit the two faults of Lemma 5.",
            Repair(
                "Algorithm 3, where last(u) is the rightmost of u and its neighbours, and line 11 "
                "asks for post(v) <= post(last(u)) < post(u).",
                method=Solve(up_to=(5, 9, 11)),
                for_all=_with_last(CLOSED_LAST, PAIR)
                | {"answer": algorithm_3(repaired_case_2)}
                | _TRUE_DISTANCE,
            ),
            cause="he-wu/lemma-5:case-2",
        ),
    ),
)
