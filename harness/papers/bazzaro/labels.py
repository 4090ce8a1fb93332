"""Sections 3.3 and 3.4: squeezing the six λ together, and computing the extreme neighbours."""

from typing import Any

from labelcheck.claims import And, Claim, Count, First, If, Let, Max, Min, Or, Vertices
from labelcheck.papers.bazzaro.notation import (
    CONNECTED,
    FAR_APART,
    GRAPH,
    HAS_EDGE,
    SCHEMES,
    SIDE,
    SIDES,
    SOLVE,
    Given,
    U,
    near,
)
from labelcheck.papers.kit import Defect, Repair, behind


def steps(g: Any, a: Any, b: Any, u: int) -> list[Any]:
    """The array Δ(u)."""
    in_a = [a.depth[w] for w in (g.a_minus[u], g.a_plus[u], g.a_plus[g.b_plus[u]])]
    in_b = [b.depth[w] for w in (g.b_minus[u], g.b_plus[u], g.b_plus[g.a_plus[u]])]
    least = Min(in_a[0], in_b[0])
    return [step for x, y, z in (in_a, in_b) for step in (x - least, y - x, z - y)]


def records(g: Any, order: range, beats: Any) -> dict[int, Any]:
    """The scan of Section 3.4, which keeps a vertex if it beats the last one kept."""
    kept, last = {order[0]: True}, order[0]
    for u in order[1:]:
        kept[u] = beats(g.height[u], g.height[last])
        last = If(kept[u], u, last)
    return kept


def scans_find_the_sides(g: Any, u: int) -> Any:
    in_a = records(g, g.vertices, lambda new, old: new > old)
    in_b = records(g, g.vertices[::-1], lambda new, old: new < old)
    return And(in_a[u] == g.in_a[u], in_b[u] == g.in_b[u])


def last_met(member: Any, order: list[Any], u: int) -> Any:
    """What a sweep in this order assigns to u: the last member so far, or -1."""
    last, assigned = -1, []
    for w in order:
        last = If(member[w], w, last)
        assigned.append((w == u, last))
    return First(assigned, -1)


def by_height(g: Any) -> list[Any]:
    return [First(((g.height[w] == y, w) for w in g.vertices), 0) for y in g.vertices]


def sweeps_find_the_extremes(g: Any, upwards: list[Any], u: int) -> Any:
    rightwards = list(g.vertices)
    return And(
        last_met(g.in_a, rightwards, u) == g.a_plus[u],
        last_met(g.in_b, rightwards[::-1], u) == g.b_minus[u],
        last_met(g.in_a, upwards[::-1], u) == g.a_minus[u],
        last_met(g.in_b, upwards, u) == g.b_plus[u],
    )


_AROUND = U | {"x": Vertices(), "y": Vertices()}
_NEAR: Given = {
    "x-near": ("x is in A and in N[u]", lambda g, u, x: And(g.in_a[x], near(g, u, x))),
    "y-near": ("y is in B and in N[u]", lambda g, u, y: And(g.in_b[y], near(g, u, y))),
}
_TWO_STEPS = (
    GRAPH | U | {"distance": Let(lambda g, u: g.distance(g.a_plus[u], g.a_plus[g.b_plus[u]]))}
)

CLAIMS = behind(
    SCHEMES,
    Claim(
        "bazzaro/lemma-3.5",
        "A vertex of A and one of B in the same closed neighbourhood differ in λ by at most 1.",
        FAR_APART,
        for_all=SIDES | _AROUND,
        given=CONNECTED | _NEAR,
        then=("|λ_A(x) - λ_B(y)| <= 1", lambda a, b, x, y: abs(a.depth[x] - b.depth[y]) <= 1),
    ),
    Claim(
        "bazzaro/lemma-3.5:first-vertices",
        "The first vertex of A is adjacent to the first of B.",
        SOLVE,
        for_all=GRAPH,
        given=HAS_EDGE,
        then=(
            "min A and min B are adjacent",
            lambda g: g.adjacent(
                *(First(zip(side, g.vertices, strict=True), 0) for side in (g.in_a, g.in_b))
            ),
        ),
    ),
    Claim(
        "bazzaro/lemma-3.5:neighbours",
        "A vertex of A and one of B in the same closed neighbourhood are adjacent.",
        SOLVE,
        for_all=GRAPH | _AROUND,
        given=HAS_EDGE | _NEAR,
        then=("x and y are adjacent", lambda g, x, y: g.adjacent(x, y)),
    ),
    Claim(
        "bazzaro/lemma-3.6",
        "Each of the six entries of Δ(u) is 0 or 1, so that a label is nine integers below n and "
        "six bits.",
        SOLVE,
        for_all=SIDES | U,
        given=CONNECTED,
        then=(
            "every entry is 0 or 1",
            lambda g, a, b, u: And(Or(step == 0, step == 1) for step in steps(g, a, b, u)),
        ),
        note="Widths and decoding time of real labels are tested under bazzaro/theorem-3.1. The "
        "proof's example writes λ_B for λ_A, at a vertex of A, where λ_B has no value.",
        general=True,
    ),
    Claim(
        "bazzaro/lemma-3.6:extremes-apart",
        "a-(u) and a+(u) are 0 or 2 apart; likewise b-(u) and b+(u).",
        SOLVE,
        for_all=SIDE | U | {"distance": Let(lambda g, s, u: g.distance(s.minus[u], s.plus[u]))},
        then=("their distance is 0 or 2", lambda distance: Or(distance == 0, distance == 2)),
    ),
    Claim(
        "bazzaro/lemma-3.6:two-steps",
        "The proof has that a+(u) and a+(b+(u)) are exactly 2 apart in G, and so 1 apart in G_A.",
        SOLVE,
        for_all=_TWO_STEPS,
        given=HAS_EDGE,
        then=("their distance is 2", lambda distance: distance == 2),
        defect=Defect(
            "edge-case",
            "The two can be one vertex. The proof needs only the upper bound, and stands.",
            Repair(
                "a+(u) and a+(b+(u)) are 0 or 2 apart in G.",
                then=(
                    "their distance is 0 or 2",
                    lambda distance: Or(distance == 0, distance == 2),
                ),
                general=True,
            ),
        ),
    ),
    Claim(
        "bazzaro/lemma-3.6:field-range",
        "Every λ is below s = max(|A|, |B|), as every σ is by being a rank in a side.",
        SOLVE,
        for_all=SIDE | {"largest": Let(lambda g: Max(Count(g.in_a), Count(g.in_b)))} | U,
        given=CONNECTED,
        then=("λ(u) < s", lambda s, u, largest: s.depth[u] < largest),
        general=True,
    ),
    Claim(
        "bazzaro/section-3.4:sides",
        "One scan for record heights finds A, and one from the right finds B.",
        SOLVE,
        for_all=GRAPH | U,
        then=("the scans keep u iff it is in the side", scans_find_the_sides),
    ),
    Claim(
        "bazzaro/section-3.4:extremes",
        "Four sweeps, two by position and two by height, find a+, b-, a- and b+.",
        SOLVE,
        for_all=GRAPH | {"upwards": Let(by_height)} | U,
        then=("each sweep assigns the true extreme neighbour", sweeps_find_the_extremes),
    ),
)
