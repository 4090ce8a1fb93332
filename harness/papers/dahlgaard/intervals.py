"""Section 2 up to Lemma 2: what makes an assignment of intervals left-including."""

from typing import Any

from labelcheck.claims import And, Claim, If, Implies, Integers, Or, Table, Vertices
from labelcheck.papers.dahlgaard.notation import (
    ASSIGNMENT,
    LEFT_INCLUDING,
    REACHES_ALL,
    SOLVE,
    are_siblings,
    inside,
    left_including,
    unrelated,
)
from labelcheck.papers.kit import Defect, Repair, Statement, behind


def descendants_start_later(t: Any, a: Any) -> Any:
    return And(Implies(t.is_ancestor(u, v), a[v] > a[u]) for v in t.vertices for u in range(v))


def subtrees_leave_no_gap(t: Any, a: Any, b: Any, b_bar: Any, x: Any) -> Any:
    return And(
        inside(x, a[u], b_bar[u])
        == Or(And(t.is_ancestor(u, v), inside(x, a[v], b[v])) for v in t.vertices)
        for u in t.vertices
    )


def _disjoint_where(related: Any) -> Any:
    return lambda t, a, b_bar: And(
        Implies(related(t, u, v), Or(b_bar[u] < a[v], b_bar[v] < a[u]))
        for v in t.vertices
        for u in range(v)
    )


def children_start_later(t: Any, a: Any) -> Any:
    return And(a[v] > a[t.parent[v]] for v in t.vertices[1:])


def all_four_parts(t: Any, a: Any, b: Any, a_bar: Any, b_bar: Any, x: Any) -> Any:
    return And(
        REACHES_ALL[1](t, b, a_bar),
        descendants_start_later(t, a),
        subtrees_leave_no_gap(t, a, b, b_bar, x),
        _disjoint_where(unrelated)(t, a, b_bar),
    )


def branch_towards(t: Any, v: int, u: int) -> Any:
    """v': the child of the nearest common ancestor of u and v that is an ancestor of v."""
    return t.ancestor_at(v, t.depth[t.nca(u, v)] + 1)


_GIVEN = {"left-including": LEFT_INCLUDING}
_PAIR = ASSIGNMENT | {"u": Vertices(), "v": Vertices()}
_PART_2: Statement = ("a(v) > a(u) for each descendant v other than u", descendants_start_later)
_II: Statement = ("a(v) > a(u) for each child v of u", children_start_later)
_III: Statement = ("siblings' ranges [a, b_bar] are disjoint", _disjoint_where(are_siblings))
_CONDITIONS = {"i": REACHES_ALL, "ii": _II, "iii": _III}
_UNRELATED = {"unrelated": ("neither of u and v is an ancestor of the other", unrelated)}

CLAIMS = behind(
    "ancestry ancestry-classic",
    Claim(
        "dahlgaard/lemma-1",
        "Every left-including assignment has the four properties that the lemma lists.",
        SOLVE,
        for_all=ASSIGNMENT | {"x": Integers()},
        given=_GIVEN,
        then=("parts 1 to 4 hold", all_four_parts),
    ),
    Claim(
        "dahlgaard/lemma-1:part-1",
        "In a left-including assignment, an interval reaches the last start in its subtree.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN,
        then=REACHES_ALL,
    ),
    Claim(
        "dahlgaard/lemma-1:part-2",
        "In a left-including assignment, a proper descendant starts strictly later.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN,
        then=_PART_2,
    ),
    Claim(
        "dahlgaard/lemma-1:part-3",
        "In a left-including assignment, the intervals of u's subtree make up [a(u), b_bar(u)].",
        SOLVE,
        for_all=ASSIGNMENT | {"x": Integers()},
        given=_GIVEN,
        then=("x is in that range iff it is in one of those intervals", subtrees_leave_no_gap),
    ),
    Claim(
        "dahlgaard/lemma-1:part-4",
        "In a left-including assignment, disjoint subtrees take disjoint ranges.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN,
        then=("unrelated vertices' ranges [a, b_bar] are disjoint", _disjoint_where(unrelated)),
    ),
    Claim(
        "dahlgaard/lemma-2",
        "Three conditions on vertices, children and siblings make an assignment left-including.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_CONDITIONS,
        then=LEFT_INCLUDING,
    ),
    Claim(
        "dahlgaard/lemma-2:along-a-path",
        "If children start after their parents, all proper descendants do.",
        SOLVE,
        for_all=ASSIGNMENT,
        given={"ii": _II},
        then=_PART_2,
    ),
    Claim(
        "dahlgaard/lemma-2:case-3",
        "For unrelated u and v, the proof has v start strictly after v', the child of their "
        "nearest common ancestor on the way to v.",
        SOLVE,
        for_all=_PAIR,
        given=_CONDITIONS | _UNRELATED,
        then=("a(v) > a(v')", lambda t, a, u, v: a[v] > a[branch_towards(t, v, u)]),
        defect=Defect(
            "misprint",
            "v' can be v itself, as the proof notes. The weak inequality is all that it needs.",
            Repair(
                "For unrelated u and v, v starts no earlier than v'.",
                given={"ii": _II} | _UNRELATED,
                then=("a(v) >= a(v')", lambda t, a, u, v: a[v] >= a[branch_towards(t, v, u)]),
            ),
        ),
    ),
    Claim(
        "dahlgaard/section-2:necessary",
        "The conditions of Lemma 2 are necessary as well as sufficient.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN,
        then=(
            "conditions i, ii and iii hold",
            lambda t, a, b, a_bar, b_bar: And(
                REACHES_ALL[1](t, b, a_bar), children_start_later(t, a), _III[1](t, a, b_bar)
            ),
        ),
    ),
    Claim(
        "dahlgaard/section-2:slack",
        "The end of u's interval can be chosen freely in [a_bar(u), b_bar(u)].",
        SOLVE,
        for_all=ASSIGNMENT | {"u": Vertices(), "x": Integers()},
        given=_GIVEN
        | {
            "in-slack": (
                "a_bar(u) <= x <= b_bar(u)",
                lambda u, x, a_bar, b_bar: inside(x, a_bar[u], b_bar[u]),
            )
        },
        then=(
            "the assignment stays left-including with b(u) = x",
            lambda t, a, b, u, x: left_including(
                t, a, Table(If(v == u, x, b[v]) for v in t.vertices)
            ),
        ),
    ),
    Claim(
        "dahlgaard/section-4:distinct-starts",
        "In a left-including assignment, no two vertices have the same start.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN,
        then=(
            "a(u) differs from a(v) whenever u is not v",
            lambda t, a: And(a[u] != a[v] for v in t.vertices for u in range(v)),
        ),
    ),
    Claim(
        "dahlgaard/section-4:ends-in-a-star",
        "A left-including assignment gives the n - 1 leaves of a star different ends.",
        SOLVE,
        for_all=ASSIGNMENT,
        given=_GIVEN
        | {"star": ("the root has n - 1 children", lambda n, t: t.children[0] == n - 1)},
        then=(
            "b(u) differs from b(v) for any two vertices below the root",
            lambda t, b: And(b[u] != b[v] for v in t.vertices for u in range(1, v)),
        ),
    ),
)
