"""Lemmas 2.1 to 2.4: neighbourhoods in A and B, and the ends of shortest paths."""

from typing import Any

from labelcheck.claims import And, Claim, If, Implies, Integers, Not, Or, Prove, Vertices
from labelcheck.papers.bazzaro.notation import (
    APART,
    CONNECTED,
    DISTANCE,
    GRAPH,
    SCHEMES,
    SIDE,
    SOLVE,
    U_BEFORE_V,
    UV,
    Given,
    U,
    near,
)
from labelcheck.papers.kit import Defect, Repair, behind


def lemma_2_1(xu: Any, xv: Any, xw: Any, yu: Any, yv: Any, yw: Any) -> Any:
    uv, vw, uw = And(xu < xv, yu > yv), And(xv < xw, yv > yw), And(xu < xw, yu > yw)
    return And(Implies(uw, Or(uv, vw)), Implies(Not(uw), Or(Not(uv), Not(vw))))


def are_points(xu: Any, xv: Any, xw: Any, yu: Any, yv: Any, yw: Any) -> Any:
    return And((xu == xv) == (yu == yv), (xv == xw) == (yv == yw), (xu == xw) == (yu == yw))


def lemma_2_2(g: Any, s: Any, u: int) -> Any:
    first, last = s.minus[u], s.plus[u]
    return And(
        s.member[first],
        s.member[last],
        first <= last,
        *(Implies(s.member[w], near(g, u, w) == And(first <= w, w <= last)) for w in g.vertices),
    )


def lemma_2_4(g: Any, u: int, v: int, distance: Any) -> Any:
    firsts, lasts = (g.a_plus[u], g.b_plus[u]), (g.a_minus[v], g.b_minus[v])
    short = Or(And(g.adjacent(u, w), g.adjacent(w, v)) for w in firsts)
    long = Or(
        And(g.adjacent(u, w), g.distance(w, x) == distance - 2, g.adjacent(x, v))
        for w in firsts
        for x in lasts
    )
    return If(distance == 2, short, long)


def rising(g: Any, u: int, v: int) -> Any:
    """v is north-east or south-west of u."""
    return (u < v) == (g.height[u] < g.height[v])


_COMMON_NEIGHBOUR: Given = APART | {
    "between": ("w is adjacent to both", lambda g, u, v, w: And(g.adjacent(u, w), g.adjacent(w, v)))
}

CLAIMS = behind(
    f"{SCHEMES} bipartite-routing",
    Claim(
        "bazzaro/lemma-2.1",
        "For u <= v <= w: if u and w are adjacent, v is adjacent to one of them; if they are not, "
        "v is not adjacent to both.",
        Prove(covers="any three points, so permutations of every size"),
        for_all={name: Integers() for name in ("xu", "xv", "xw", "yu", "yv", "yw")},
        given={
            "points": ("two points share a row just if they share a column", are_points),
            "ordered": ("u <= v <= w", lambda xu, xv, xw: And(xu <= xv, xv <= xw)),
        },
        then=("both implications hold", lemma_2_1),
    ),
    Claim(
        "bazzaro/lemma-2.2",
        "A closed neighbourhood meets A in a non-empty run of consecutive members, from a-(u) to "
        "a+(u); likewise B.",
        SOLVE,
        for_all=SIDE | U,
        then=("a member is in N[u] iff it lies between the two extremes", lemma_2_2),
    ),
    Claim(
        "bazzaro/lemma-2.2:leftmost",
        "The leftmost vertex of a closed neighbourhood is in A.",
        SOLVE,
        for_all=GRAPH | UV,
        given={
            "leftmost": (
                "v = min N[u]",
                lambda g, u, v: And(near(g, u, v), *(Not(near(g, u, w)) for w in range(v))),
            )
        },
        then=("v is in A", lambda g, v: g.in_a[v]),
    ),
    Claim(
        "bazzaro/lemma-2.3",
        "For u < v not adjacent, each of a-, a+, b- and b+ is no greater at u than at v.",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V,
        given=APART,
        then=(
            "all four inequalities hold",
            lambda g, u, v: And(f[u] <= f[v] for f in (g.a_minus, g.a_plus, g.b_minus, g.b_plus)),
        ),
        note="The proof's edge {a-(u), v} stands for {a-(v), v}. It comes under an assumption that "
        "is then contradicted, so no graph can show the slip.",
    ),
    Claim(
        "bazzaro/lemma-2.3:a-plus-is-left",
        "No vertex of A in N[u] lies right of u.",
        SOLVE,
        for_all=GRAPH | UV,
        given={"near": ("v is in N[u] and in A", lambda g, u, v: And(near(g, u, v), g.in_a[v]))},
        then=("v <= u", lambda u, v: v <= u),
    ),
    Claim(
        "bazzaro/lemma-2.4",
        "For u < v not adjacent, some shortest path starts by a+(u) or b+(u) and, if it has three "
        "edges or more, ends by a-(v) or b-(v).",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V | DISTANCE,
        given=CONNECTED | APART,
        then=("a shortest path has such first and last inner vertices", lemma_2_4),
    ),
    Claim(
        "bazzaro/lemma-2.4:second-vertex",
        "On a shortest path from u to v > u, the vertex two steps along lies right of u.",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V | {"w": Vertices()},
        given=CONNECTED
        | {
            "on-path": (
                "d(u, w) = 2 and d(w, v) = d(u, v) - 2",
                lambda g, u, v, w: And(
                    g.distance(u, w) == 2, g.distance(w, v) == g.distance(u, v) - 2
                ),
            )
        },
        then=("u < w", lambda u, w: u < w),
    ),
    Claim(
        "bazzaro/lemma-2.4:no-edge-across",
        "No edge joins the south-west quadrant of a vertex to its north-east quadrant.",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V | {"w": Vertices()},
        given={
            "around": (
                "u is south-west of w, and v north-east",
                lambda g, u, v, w: And(u < w < v, rising(g, u, w), rising(g, w, v)),
            )
        },
        then=("u and v are not adjacent", lambda g, u, v: Not(g.adjacent(u, v))),
    ),
    Claim(
        "bazzaro/lemma-2.4:quadrants",
        "The proof has that a vertex north-east or south-west of u is adjacent to u.",
        SOLVE,
        for_all=GRAPH | UV,
        given=CONNECTED
        | {
            "quadrant": (
                "v is north-east or south-west of u",
                lambda g, u, v: And(u != v, rising(g, u, v)),
            )
        },
        then=("u and v are adjacent", lambda g, u, v: g.adjacent(u, v)),
        defect=Defect(
            "misprint",
            "The other two quadrants are meant, and with them the argument is sound.",
            Repair(
                "A vertex north-west or south-east of u is adjacent to u.",
                given={
                    "quadrant": (
                        "v is north-west or south-east of u",
                        lambda g, u, v: Not(rising(g, u, v)),
                    )
                },
            ),
        ),
    ),
    Claim(
        "bazzaro/lemma-2.4:common-neighbour",
        "A common neighbour of u < v, which are not adjacent, lies left of both, and then a+(u) is "
        "adjacent to v; or right of both, and then b+(u) is.",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V | {"w": Vertices()},
        given=_COMMON_NEIGHBOUR,
        then=(
            "w < u and a+(u) is adjacent to v, or v < w and b+(u) is",
            lambda g, u, v, w: Or(
                And(w < u, g.adjacent(g.a_plus[u], v)), And(v < w, g.adjacent(g.b_plus[u], v))
            ),
        ),
    ),
)
