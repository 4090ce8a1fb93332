"""Section 4.3: circular permutation graphs, unrolled twice.

f         integer targets, distinct mod n; u < v are adjacent unless 0 < f[v] - f[u] < n
H         the permutation graph of f followed by f + n, in which u has the copies u and u + n
"""

import itertools
from typing import Any

from labelcheck.claims import (
    And,
    Claim,
    Exhaust,
    If,
    Instances,
    Integers,
    Let,
    Min,
    Not,
    Permutations,
    Sequences,
    Solve,
)
from labelcheck.claims.papers.bazzaro.notation import SOLVE, U_BEFORE_V, Given
from labelcheck.claims.papers.bazzaro.routes import PATHS, RIGHT_PATH
from labelcheck.claims.papers.kit import Defect, PlainGraph, Repair, behind, lifted
from labelcheck.claims.sorts.instances import symbolic_distance


def crossing(f: Any, u: int, v: int) -> Any:
    u, v = min(u, v), max(u, v)
    return u != v and Not(And(f[u] < f[v], f[v] < f[u] + len(f)))


def circle(n: int, f: Any) -> Any:
    return symbolic_distance(n, lifted(lambda u, v: crossing(f, u, v)))


def unrolled(n: int, f: Any) -> Any:
    targets = [*f, *(target + n for target in f)]
    return symbolic_distance(
        2 * n, lifted(lambda u, v: u != v and targets[min(u, v)] > targets[max(u, v)])
    )


def nearest(n: int, *distances: Any) -> Any:
    """The least of the distances that exist, or -1."""
    least = Min(If(it < 0, 2 * n, it) for it in distances)
    return If(least == 2 * n, -1, least)


_MODEL: dict[str, Any] = {"f": Sequences(Integers()), "d_g": Let(circle), "d_h": Let(unrolled)}
_TRUE_DISTANCE = {"distance": Let(lambda d_g, u, v: d_g(u, v))}
_VALID: Given = {
    "distinct": (
        "the targets are distinct mod n",
        lambda n, f: And(x % n != y % n for x, y in itertools.combinations(f, 2)),
    ),
    "connected": ("G is connected", lambda n, d_g: And(d_g(0, w) >= 0 for w in range(n))),
}
_ANY_TARGETS = Solve(up_to=(3, 5, 6), covers="targets of any size")

CLAIMS = behind(
    "circular-permutation circular-permutation-routing",
    Claim(
        "bazzaro/section-4.3",
        "The distance in a circular permutation graph is the lesser of d(u1, v1) and d(v1, u2) in "
        "the graph H that is unrolled twice.",
        _ANY_TARGETS,
        for_all=_MODEL
        | U_BEFORE_V
        | {"answer": Let(lambda n, d_h, u, v: nearest(n, d_h(u, v), d_h(v, u + n)))}
        | _TRUE_DISTANCE,
        given=_VALID,
        then=(
            "the answer is d(u, v); -1 stands for none",
            lambda answer, distance: answer == distance,
        ),
        note="Read for u < v. The paper does not say where the cylinder is cut; H has two copies "
        "of each segment, by where it starts on the upper circle.",
        defect=Defect(
            "breaks-scheme",
            "A shortest path can use a segment that starts before the cut, and then only the "
            "second copies of u and v have it.",
            Repair(
                "For u < v, the distance is the least of d(u1, v1), d(v1, u2) and d(u2, v2) in H.",
                for_all=_MODEL
                | U_BEFORE_V
                | {
                    "answer": Let(
                        lambda n, d_h, u, v: nearest(n, d_h(u, v), d_h(v, u + n), d_h(u + n, v + n))
                    )
                }
                | _TRUE_DISTANCE,
            ),
        ),
    ),
    Claim(
        "bazzaro/section-4.3:unrolled-is-connected",
        "H is connected when G is, as it must be for Theorem 3.1 to apply as proved.",
        _ANY_TARGETS,
        for_all=_MODEL,
        given=_VALID | {"has-edge": ("n >= 2", lambda n: n >= 2)},
        then=("H is connected", lambda n, d_h: And(d_h(0, w) >= 0 for w in range(2 * n))),
        note="The paper does not say so; it assumes throughout that graphs are connected, and "
        "applies Theorem 3.1 to H.",
        defect=Defect(
            "edge-case",
            "Unrolling can part a connected graph. Labels that name the component mend this, at "
            "no cost in bits.",
            "bazzaro/theorem-3.1",
        ),
    ),
    Claim(
        "bazzaro/section-4.3:generalises",
        "Every permutation graph is a circular permutation graph.",
        SOLVE,
        for_all={"g": Permutations()} | U_BEFORE_V,
        then=(
            "with heights as targets, the same pairs cross",
            lambda g, u, v: crossing(g.height, u, v) == g.adjacent(u, v),
        ),
    ),
    Claim(
        "bazzaro/section-4.3:paths",
        "Theorem 4.1 extends to circular permutation graphs.",
        Exhaust(up_to=(3, 4, 6), covers="by labelcheck.schemes.permutations.shortest_paths"),
        for_all={"g": Instances("circular-permutation", PlainGraph)} | PATHS,
        then=RIGHT_PATH,
        note="Tested with the repaired minimum.",
    ),
)
