"""Section 4.3: significant ancestors, and the distance along their common heavy path."""

from typing import Any

from labelcheck.claims import And, Choice, Claim, Count, Implies, Integers, Not, Or, Prove, Vertices
from labelcheck.papers.freedman.notation import CUT, HEAVY_LAST, SOLVE, VERTEX
from labelcheck.papers.kit import Defect, Repair, behind


def significant_ancestors(t: Any, cut: Any, u: Any) -> Any:
    return Count(cut.in_light_range(u, w) for w in t.vertices)


def is_nearest_shared(t: Any, cut: Any, u: Any, v: Any, w: Any) -> Any:
    def shared(x: Any) -> Any:
        return And(cut.in_light_range(u, x), cut.in_light_range(v, x))

    return And(shared(w), *(Implies(shared(x), x <= w) for x in t.vertices))


def meets_path(t: Any, cut: Any, u: Any, head: Any) -> Any:
    return Or(And(cut.head[x] == head, cut.in_light_range(u, x)) for x in t.vertices)


def both_meet(t: Any, cut: Any, u: Any, v: Any, head: Any) -> Any:
    return And(meets_path(t, cut, u, head), meets_path(t, cut, v, head))


def _offsets(t: Any, cut: Any, u: Any, v: Any, extra: int) -> Any:
    alpha = t.distance(u, cut.head[u])
    beta = t.distance(v, t.parent[cut.head[v]])
    return t.distance(u, v) == abs(alpha + extra - beta)


def only_u_is_top(t: Any, cut: Any, u: Any, v: Any, k: Any) -> Any:
    above = t.parent[cut.head[u]]
    return And(t.distance(u, above) > k, t.distance(v, above) <= k, t.distance(u, v) <= k)


def tell_offsets(t: Any, cut: Any, u: int, v: int, k: int) -> str:
    head = cut.head[u]
    alpha, beta = t.distance(u, head), t.distance(v, t.parent[head])
    return (
        f"With k = {k}, u' = {u} and v' = {v} lie on the heavy path of head {head}. α = {alpha} "
        f"and β = {beta}, so the answer is {abs(alpha - beta)}; they are {t.distance(u, v)} apart."
    )


_PAIR = CUT | {"u": VERTEX, "v": VERTEX}

CLAIMS = behind(
    "k-distance",
    Claim(
        "freedman/section-4.3:light-ranges",
        "A light range is a run of preorder numbers.",
        SOLVE,
        for_all=CUT | {"u": Vertices(), "v": Vertices()},
        given={"heavy-last": HEAVY_LAST},
        then=(
            "v is in L_u iff u <= v < u + |L_u|",
            lambda cut, u, v: cut.in_light_range(v, u) == And(u <= v, v < u + cut.light_size[u]),
        ),
    ),
    Claim(
        "freedman/section-4.3:significant-count",
        "A vertex has as many significant ancestors as its light depth.",
        SOLVE,
        for_all=CUT | {"u": Vertices()},
        then=(
            "they number lightdepth(u)",
            lambda t, cut, u: significant_ancestors(t, cut, u) == cut.light_depth[u],
        ),
        defect=Defect(
            "edge-case",
            "A vertex is in its own light range, and the section goes on to count it as u_0.",
            Repair(
                "A vertex has one more significant ancestor than its light depth.",
                then=(
                    "they number lightdepth(u) + 1",
                    lambda t, cut, u: significant_ancestors(t, cut, u) == cut.light_depth[u] + 1,
                ),
            ),
        ),
    ),
    Claim(
        "freedman/section-4.3:nested-ranges",
        "The light ranges of a vertex's significant ancestors are nested.",
        SOLVE,
        for_all=_PAIR | {"w": VERTEX},
        given={
            "lower": ("u is in L_v", lambda cut, u, v: cut.in_light_range(u, v)),
            "upper": ("v is in L_w", lambda cut, v, w: cut.in_light_range(v, w)),
        },
        then=("u is in L_w", lambda cut, u, w: cut.in_light_range(u, w)),
    ),
    Claim(
        "freedman/section-4.3:common-heavy-path",
        "Two vertices have significant ancestors on a heavy path whose head is a child of their "
        "nearest common significant ancestor.",
        SOLVE,
        for_all=_PAIR | {"w": VERTEX},
        given={
            "apart": (
                "neither of u and v is the other's ancestor",
                lambda t, u, v: Not(Or(t.is_ancestor(u, v), t.is_ancestor(v, u))),
            ),
            "nearest": ("w is their nearest common significant ancestor", is_nearest_shared),
        },
        then=(
            "both meet the heavy path of one light child of w",
            lambda t, cut, u, v, w: Or(
                And(t.is_parent(w, c), both_meet(t, cut, u, v, c)) for c in t.vertices
            ),
        ),
        defect=Defect(
            "breaks-scheme",
            "They may hang from w by different light edges. Their common path is then w's own.",
            Repair(
                "Two vertices have significant ancestors on the heavy path of their NCA.",
                for_all=_PAIR,
                given={},
                then=(
                    "both meet the heavy path of NCA(u, v)",
                    lambda t, cut, u, v: both_meet(t, cut, u, v, cut.head[t.nca(u, v)]),
                ),
            ),
            cause="freedman/theorem-1.3:common-path",
        ),
    ),
    Claim(
        "freedman/section-4.3:three-legs",
        "A distance is the sum of the ways up to the common heavy path and the way along it.",
        SOLVE,
        for_all=_PAIR | {"x": VERTEX, "y": VERTEX},
        given={
            "significant": (
                "x is a significant ancestor of u, and y of v",
                lambda cut, u, v, x, y: And(cut.in_light_range(u, x), cut.in_light_range(v, y)),
            ),
            "common-path": (
                "x and y are on the heavy path of NCA(u, v)",
                lambda t, cut, u, v, x, y: And(
                    cut.head[end] == cut.head[t.nca(u, v)] for end in (x, y)
                ),
            ),
        },
        then=(
            "d(u, v) = d(u, x) + d(x, y) + d(y, v)",
            lambda t, u, v, x, y: (
                t.distance(u, v) == t.distance(u, x) + t.distance(x, y) + t.distance(y, v)
            ),
        ),
    ),
    Claim(
        "freedman/section-4.3:alpha-beta",
        "If u' is a top significant ancestor and v' is not, they are |α - β| apart, where α is the "
        "distance from u' to their head, and β that from v' to the head's parent, the NCSA.",
        SOLVE,
        for_all=_PAIR | {"k": Choice(lambda n: range(1, n + 1))},
        given={
            "one-path": ("u and v share a head", lambda cut, u, v: cut.head[u] == cut.head[v]),
            "hangs": ("it is not the root", lambda cut, u: cut.head[u] != 0),
            "case": ("the NCSA is within k of v, but not of u, and d(u, v) <= k", only_u_is_top),
        },
        then=("d(u, v) = |α - β|", lambda t, cut, u, v: _offsets(t, cut, u, v, 0)),
        note="Part of the sentence that defines β is lost in the text we have. What is left of it, "
        "and the reason given for β <= k, both measure it to the NCSA.",
        defect=Defect(
            "breaks-scheme",
            "The two are measured from points one edge apart.",
            Repair(
                "u' and v' are |α + 1 - β| apart.",
                then=("d(u, v) = |α + 1 - β|", lambda t, cut, u, v: _offsets(t, cut, u, v, 1)),
            ),
            title="α and β are measured from different vertices",
            example=tell_offsets,
            consequence="In this case of Section 4.3 the decoder is off by one. Theorem 1.3 "
            "stands.",
        ),
    ),
    Claim(
        "freedman/section-4.3:cap",
        "Capping α at 2k + 1 loses nothing, as the distance is then over k.",
        Prove(),
        for_all={"k": Integers(1), "alpha": Integers(0), "beta": Integers(0)},
        given={
            "capped": ("α >= 2k + 1", lambda alpha, k: alpha >= 2 * k + 1),
            "near": ("β <= k", lambda beta, k: beta <= k),
        },
        then=("|α + 1 - β| > k", lambda alpha, beta, k: abs(alpha + 1 - beta) > k),
    ),
)
