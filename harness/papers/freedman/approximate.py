"""Section 5: approximate distances.

Glossary:
    f(k)   the distance, once edges are stretched, between leaves that were 2k apart
"""

from fractions import Fraction
from math import floor
from typing import Any

from labelcheck.claims import And, Claim, Each, Exhaust, Integers, Not, Or, Prove, Reals
from labelcheck.papers.freedman.notation import CUT, SOLVE, VERTEX
from labelcheck.papers.kit import Defect, Repair, behind

E_SQUARED_FROM_BELOW = Fraction(7389, 1000)


def f(k: int, eps: Fraction) -> int:
    return 2 * sum(floor((1 + eps) ** i) for i in range(1, k + 1))


def size_sum(h: int, m: int, rounded: Any) -> Any:
    """The paper's count of a stretched (h,M)-tree's edges, with M = 2/eps."""
    base = 1 + Fraction(2, m)
    return sum(
        2 ** (h - i) * rounded(base**j) for i in range(h) for j in range(m * i + 1, m * (i + 1) + 1)
    )


def size_chain(n: int, m: int) -> bool:
    eps = Fraction(2, m)
    step = (1 + eps) ** m
    closed = 2 / eps * (1 + eps) * step / (step - 2) * step**n
    return step >= 4 and size_sum(n, m, floor) <= closed <= 8 / eps * E_SQUARED_FROM_BELOW**n


def _estimate(far: Any, near: Any, rounded: Any, eps: Any) -> Any:
    guess = far - near + 2 * rounded
    return And(far + near <= guess, guess <= (1 + 2 * eps) * (far + near))


_EPS = {"eps": Each(Fraction(p, q) for p, q in ((1, 1), (2, 3), (1, 2), (1, 4), (1, 10), (1, 64)))}
_SOME_EPS = "six values of eps"
_SIZES = Exhaust(up_to=(4, 6, 10), size="h", covers="2 <= M <= 12")
_M = {"m": Each(range(2, 13))}

CLAIMS = behind(
    "approx-distance",
    Claim(
        "freedman/section-5.1:disjoint",
        "In a stretched (h,M)-tree, an approximate distance between leaves gives the exact one.",
        Exhaust(up_to=(20, 50, 200), size="k", covers=_SOME_EPS),
        for_all=_EPS,
        then=("(1 + eps) f(k) < f(k + 1)", lambda n, eps: (1 + eps) * f(n, eps) < f(n + 1, eps)),
    ),
    Claim(
        "freedman/section-5.1:strict-floor",
        "A power of 1 + eps is above its floor.",
        Exhaust(up_to=(20, 50, 200), size="i", covers=_SOME_EPS),
        for_all=_EPS,
        then=(
            "floor((1 + eps)^i) < (1 + eps)^i",
            lambda n, eps: floor((1 + eps) ** n) < (1 + eps) ** n,
        ),
        defect=Defect(
            "edge-case",
            "At eps = 1, which the theorem allows, the two are equal. The step needs no more.",
            "freedman/section-5.1:disjoint",
        ),
    ),
    Claim(
        "freedman/section-5.1:last-step",
        "Taking 1 + eps from a number leaves less than its floor.",
        Prove(),
        for_all={"power": Reals(), "eps": Reals()},
        given={"positive": ("eps > 0", lambda eps: eps > 0)},
        then=("x - (1 + eps) < floor(x)", lambda power, eps: power - (1 + eps) < floor(power)),
    ),
    Claim(
        "freedman/section-5.1:size",
        "With M = 2/eps, the paper's count of a stretched (h,M)-tree is at most 8 e^(2h) / eps.",
        _SIZES,
        for_all=_M,
        then=("(1 + eps)^M >= 4, and each bound of the chain holds", size_chain),
    ),
    Claim(
        "freedman/section-5.1:dropped-floor",
        "That count is unchanged when its floors are dropped.",
        _SIZES,
        for_all=_M,
        then=("the sums are equal", lambda n, m: size_sum(n, m, floor) == size_sum(n, m, Fraction)),
        defect=Defect(
            "misprint",
            "The chain's first step is printed as = and should be <=.",
            Repair(
                "That count does not fall when its floors are dropped.",
                then=(
                    "the first sum is at most the second",
                    lambda n, m: size_sum(n, m, floor) <= size_sum(n, m, Fraction),
                ),
            ),
        ),
    ),
    Claim(
        "freedman/section-5.1:small-eps",
        "With eps <= 1/s, approximate distances in a tree of s vertices give the exact ones.",
        Prove(),
        for_all={"eps": Reals(), "s": Reals(), "d": Reals()},
        given={
            "small": ("0 < eps <= 1/s", lambda eps, s: And(eps > 0, eps * s <= 1)),
            "inside": ("0 <= d < s", lambda d, s: And(d >= 0, d < s)),
        },
        then=("(1 + eps) d < d + 1", lambda eps, d: (1 + eps) * d < d + 1),
    ),
    Claim(
        "freedman/section-5.2:significant",
        "The NCA of two vertices is a significant ancestor of one of them.",
        SOLVE,
        for_all=CUT | {"u": VERTEX, "v": VERTEX},
        given={
            "apart": (
                "neither is the other's ancestor",
                lambda t, u, v: Not(Or(t.is_ancestor(u, v), t.is_ancestor(v, u))),
            )
        },
        then=(
            "u or v is in the light range of NCA(u, v)",
            lambda t, cut, u, v: Or(cut.in_light_range(end, t.nca(u, v)) for end in (u, v)),
        ),
        general=True,
    ),
    Claim(
        "freedman/section-5.2:estimate",
        "The two depths and one rounded distance to the NCA give a (1 + 2 eps)-approximation.",
        Prove(),
        for_all={"far": Integers(0), "near": Integers(0), "rounded": Reals(), "eps": Reals()},
        given={
            "positive": ("eps > 0", lambda eps: eps > 0),
            "rounded-up": (
                "near <= rounded <= (1 + eps) near",
                lambda near, rounded, eps: And(near <= rounded, rounded <= (1 + eps) * near),
            ),
        },
        then=("far - near + 2 rounded is in [d, (1 + 2 eps) d], for d = far + near", _estimate),
        note="`far` and `near` are the distances from u and from v up to their NCA.",
    ),
)
