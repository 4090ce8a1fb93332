"""Lemma 2.5 and Theorem 2.1: distances in G from those in G_A and G_B."""

from typing import Any

from labelcheck.claims import And, Claim, First, Let, Min, Not, Or, Solve
from labelcheck.papers.bazzaro.notation import (
    APART,
    CONNECTED,
    DISTANCE,
    FAR_APART,
    GRAPH,
    MEMBERS,
    SCHEMES,
    SIDE,
    SIDES,
    SOLVE,
    U_BEFORE_V,
    UV,
    Given,
)
from labelcheck.papers.kit import Defect, behind


def case_2(g: Any, u: int, v: int) -> Any:
    return Or(g.a_minus[v] <= g.a_plus[u], g.b_minus[v] <= g.b_plus[u])


def case_3(g: Any, u: int, v: int) -> Any:
    return Or(g.a_minus[v] <= g.a_plus[g.b_plus[u]], g.b_minus[v] <= g.b_plus[g.a_plus[u]])


def case_4(g: Any, a: Any, b: Any, u: int, v: int) -> Any:
    return Min(
        2 + 2 * b.distance(g.b_plus[u], g.b_minus[v]),
        2 + 2 * a.distance(g.a_plus[u], g.a_minus[v]),
        3 + 2 * a.distance(g.a_plus[g.b_plus[u]], g.a_minus[v]),
        3 + 2 * b.distance(g.b_plus[g.a_plus[u]], g.b_minus[v]),
    )


def theorem_2_1(g: Any, a: Any, b: Any, u: int, v: int) -> Any:
    cases = [(g.height[u] > g.height[v], 1), (case_2(g, u, v), 2), (case_3(g, u, v), 3)]
    return First(cases, case_4(g, a, b, u, v))


def mirrored_theorem(g: Any, a: Any, b: Any, u: int, v: int) -> Any:
    """Theorem 2.1 with the two steps taken from v, as Section 4.1 suggests."""
    a_twice, b_twice = g.a_minus[g.b_minus[v]], g.b_minus[g.a_minus[v]]
    three = Or(a_twice <= g.a_plus[u], b_twice <= g.b_plus[u])
    far = Min(
        2 + 2 * b.distance(g.b_plus[u], g.b_minus[v]),
        2 + 2 * a.distance(g.a_plus[u], g.a_minus[v]),
        3 + 2 * a.distance(g.a_plus[u], a_twice),
        3 + 2 * b.distance(g.b_plus[u], b_twice),
    )
    return First([(g.height[u] > g.height[v], 1), (case_2(g, u, v), 2), (three, 3)], far)


def alternates(g: Any, u: int, v: int, distance: Any) -> Any:
    """Follow a+ and b+ in turn from u, starting with either, until a neighbour of v."""
    arrivals = []
    for steps in ((g.a_plus, g.b_plus), (g.b_plus, g.a_plus)):
        here = u
        for taken in range(1, g.n - 1):
            here = steps[taken % 2][here]
            arrivals.append(And(distance == taken + 1, g.adjacent(here, v)))
    return Or(arrivals)


_PAIR = GRAPH | U_BEFORE_V | DISTANCE
_PAST_2: Given = (
    CONNECTED | APART | {"not-case-2": ("case 2 fails", lambda g, u, v: Not(case_2(g, u, v)))}
)
_RIGHT = ("the answer is d(u, v)", lambda answer, distance: answer == distance)

CLAIMS = behind(
    SCHEMES,
    Claim(
        "bazzaro/lemma-2.5",
        "Two vertices of A are twice as far apart in G as in G_A; likewise for B.",
        SOLVE,
        for_all=SIDE | UV,
        given=CONNECTED | MEMBERS,
        then=(
            "d_G(u, v) is twice their distance in the side",
            lambda g, s, u, v: g.distance(u, v) == 2 * s.distance(u, v),
        ),
    ),
    Claim(
        "bazzaro/lemma-2.5:common-neighbour",
        "Two vertices of a side are adjacent in its interval graph just if they have a common "
        "neighbour in G.",
        SOLVE,
        for_all=SIDE | U_BEFORE_V,
        given=MEMBERS,
        then=(
            "their intervals meet iff N(u) and N(v) do",
            lambda g, s, u, v: (
                s.adjacent(u, v) == Or(And(g.adjacent(u, w), g.adjacent(w, v)) for w in g.vertices)
            ),
        ),
    ),
    Claim(
        "bazzaro/lemma-2.5:connected",
        "G_A and G_B are connected.",
        SOLVE,
        for_all=SIDE | U_BEFORE_V,
        given=CONNECTED | MEMBERS,
        then=("a path of the side joins u and v", lambda s, u, v: s.distance(u, v) > 0),
    ),
    Claim(
        "bazzaro/theorem-2.1",
        "For u < v, the distance is 1 by heights, 2 or 3 by comparing extreme neighbours, or else "
        "the least of four lengths taken in G_A and G_B.",
        Solve(up_to=(5, 8, 10)),
        for_all=SIDES | U_BEFORE_V | {"answer": Let(theorem_2_1)} | DISTANCE,
        given=CONNECTED,
        then=_RIGHT,
    ),
    Claim(
        "bazzaro/theorem-2.1:case-2",
        "The test of case 2 passes just if the distance is 2.",
        SOLVE,
        for_all=_PAIR,
        given=CONNECTED | APART,
        then=(
            "a-(v) <= a+(u) or b-(v) <= b+(u) iff d(u, v) = 2",
            lambda g, u, v, distance: case_2(g, u, v) == (distance == 2),
        ),
    ),
    Claim(
        "bazzaro/theorem-2.1:b-plus-before-v",
        "Past the first two cases, b+(u) lies left of v and is not adjacent to it.",
        SOLVE,
        for_all=_PAIR,
        given=_PAST_2,
        then=(
            "b+(u) <= v, and they are not adjacent",
            lambda g, u, v: And(g.b_plus[u] <= v, Not(g.adjacent(g.b_plus[u], v))),
        ),
    ),
    Claim(
        "bazzaro/theorem-2.1:past-case-3",
        "Past the first three cases, v is more than 2 from b+(u) and more than 3 from u.",
        FAR_APART,
        for_all=_PAIR,
        given=_PAST_2 | {"not-case-3": ("case 3 fails", lambda g, u, v: Not(case_3(g, u, v)))},
        then=(
            "d(b+(u), v) > 2 and d(u, v) > 3",
            lambda g, u, v, distance: And(g.distance(g.b_plus[u], v) > 2, distance > 3),
        ),
    ),
    Claim(
        "bazzaro/section-1.3:alternating-path",
        "Between two vertices that are not adjacent, some shortest path has its inner vertices in "
        "A and B by turns.",
        SOLVE,
        for_all=_PAIR,
        given=CONNECTED | APART,
        then=("taking a+ and b+ in turn gives a shortest path", alternates),
    ),
    Claim(
        "bazzaro/section-3.2:step-2-test",
        "Section 3.2 gives the test on A in case 2 of Theorem 2.1 as a-(v) <= a-(u).",
        Solve(up_to=(5, 7, 9)),
        for_all=_PAIR,
        given=CONNECTED | APART,
        then=(
            "a-(v) <= a-(u) or b-(v) <= b+(u) iff d(u, v) = 2",
            lambda g, u, v, distance: (
                Or(g.a_minus[v] <= g.a_minus[u], g.b_minus[v] <= g.b_plus[u]) == (distance == 2)
            ),
        ),
        defect=Defect(
            "misprint",
            "The theorem itself has a+(u), which is right.",
            "bazzaro/theorem-2.1:case-2",
        ),
    ),
    Claim(
        "bazzaro/section-4.1:mirrored",
        "Theorem 2.1 also holds with a-(b-(v)) and b-(a-(v)) in place of the two steps from u.",
        FAR_APART,
        for_all=SIDES | U_BEFORE_V | {"answer": Let(mirrored_theorem)} | DISTANCE,
        given=CONNECTED,
        then=_RIGHT,
    ),
)
