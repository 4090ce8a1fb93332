"""Section 4: Lemmas 6 and 7, on intervals whose lengths are rounded up into the set S.

Every comparison with a power of 1 + eps = 2^(1/z) is made in integers, on z-th powers.
"""

from functools import cache, partial
from typing import Any, NamedTuple

from labelcheck.claims import (
    And,
    Claim,
    Each,
    Exhaust,
    If,
    Implies,
    Let,
    Max,
    Solve,
    Table,
    Trees,
    Vertices,
)
from labelcheck.generators.models import Tree
from labelcheck.papers.dahlgaard.notation import (
    INNER,
    SOLVE_SHAPE,
    SORTED,
    last_child,
)
from labelcheck.papers.kit import Defect, Repair, Statement, apply, behind
from labelcheck.schemes.bits import ceil_lg
from labelcheck.schemes.trees.ancestry import rounded_length


@cache
def set_s(z: int) -> frozenset[int]:
    """Equation (1)."""
    return frozenset(rounded_length(k, z) for k in range(4 * z * z))


def exponent(m: int, z: int) -> int:
    """k = ceil(z lg m)."""
    return ceil_lg(m**z)


@cache
def rounded(m: int, z: int) -> int:
    return rounded_length(exponent(m, z), z)


class Lengths(NamedTuple):
    """By vertex, how many numbers there are from a to a_bar, to b and to b_bar."""

    reach: Table
    own: Table
    span: Table


def assign_new(t: Any, z: int) -> Lengths:
    """ASSIGN-NEW on the children as they are ordered, by equations (4) and (7)."""
    reach: list[Any] = [1] * t.n
    own, span = reach[:], reach[:]
    for u in reversed(t.vertices):
        for v in t.vertices[u + 1 :]:
            if (is_child := t.is_parent(u, v)) is not False:
                reach[u] = If(is_child, span[u] + reach[v], reach[u])
                span[u] = If(is_child, span[u] + span[v], span[u])
        own[u] = apply(partial(rounded, z=z), reach[u])
        span[u] = Max(span[u], own[u])
    return Lengths(Table(reach), Table(own), Table(span))


def starts(t: Any, lengths: Lengths) -> list[int]:
    a, free = [0] * t.n, [1] * t.n
    for v in t.vertices[1:]:
        a[v] = free[t.parent[v]]
        free[t.parent[v]] += lengths.span[v]
        free[v] = a[v] + 1
    return a


def within(length: int, size: int, power: int, z: int) -> bool:
    """length <= size (1 + eps)^power."""
    return bool(length**z <= size**z << power)


def invariants_hold(t: Any, lengths: Lengths, z: int) -> Any:
    def holds(length: Any, size: Any, extra: int) -> Any:
        return apply(lambda x, s: within(x, s, ceil_lg(s) + extra, z), length, size)

    return And(
        And(holds(lengths.reach[u], t.size[u], 0), holds(lengths.span[u], t.size[u], 1))
        for u in t.vertices
    )


def comb(n: int, spine_first: bool) -> Any:
    """A path with a leaf at each vertex but the last, numbered in preorder. n is odd."""
    teeth = n // 2
    if spine_first:
        parents = [*range(-1, teeth), *reversed(range(teeth))]
    else:
        parents = [-1, *(v // 2 * 2 for v in range(2 * teeth))]
    return Trees().view(Tree(tuple(parents)))


def bounds_light_children(t: Any, lengths: Lengths, z: int) -> bool:
    """Equation (6) with each child's own size."""
    return all(
        within(lengths.span[v], t.size[v], ceil_lg(t.size[u]), z)
        for v, u in enumerate(t.parent)
        if v and v + t.size[v] < u + t.size[u]
    )


def bounds_all_children(t: Any, lengths: Lengths, z: int) -> bool:
    """Equation (8), and its sum by equation (7)."""
    ends = [1] * t.n
    for v in t.vertices[1:]:
        ends[t.parent[v]] += lengths.span[v]
    power = [ceil_lg(size) + 1 for size in t.size]
    return all(
        within(lengths.span[v], t.size[v], power[t.parent[v]], z)
        and within(ends[v], t.size[v], power[v], z)
        for v in t.vertices
    )


def does_not_nest(t: Any, lengths: Lengths) -> bool:
    a = starts(t, lengths)
    ends = [a[v] + lengths.own[v] for v in t.vertices]
    return any(ends[v] > ends[t.parent[v]] for v in t.vertices)


_Z = {"z": Let(lambda n: ceil_lg(n))}
_M = _Z | {"m": Each(lambda n: range(1, 2 * n + 1)), "s": Let(rounded)}
_NEW = {"t": Trees()} | _Z | {"lengths": Let(assign_new)}
_PLACED = _NEW | {"a": Let(starts), "u": Vertices()}
_FAMILY = {"t": Trees(), "u": Vertices(), "v_k": Let(last_child)}
_EVERY_M = Exhaust(up_to=(33, 130, 1030), start=2)
_EVERY_TREE = Exhaust(up_to=(6, 9, 12), start=2)
_BY_COMB = Exhaust(up_to=(61, 101, 301), start=3, covers="paths with a leaf at each inner vertex")
_COMB = {"spine_first": Each((False, True)), "t": Let(comb)} | _Z | {"lengths": Let(assign_new)}
_SORTED_COMB: dict[str, Statement] = {
    "odd": ("n is odd, as in any comb", lambda n: n % 2 == 1),
    "sorted": ("each leaf comes before its sibling", lambda spine_first: not spine_first),
}
_FROM_TWO = "eps has no value at n = 1, nor has the theorem's lg lg n, so n starts at 2."

CLAIMS = behind(
    "ancestry",
    Claim(
        "dahlgaard/section-4:ends-in-s",
        "The summary before equation (1) has ASSIGN-NEW put the end b(u) of each interval in S.",
        _EVERY_TREE,
        for_all=_PLACED | {"b": Let(lambda a, lengths, u: a[u] + lengths.own[u] - 1)},
        given=SORTED,
        then=("b(u) is in S", lambda b, z: b in set_s(z)),
        defect=Defect(
            "misprint",
            "It is the interval's length that lies in S, as the rest of the section says.",
            Repair(
                "ASSIGN-NEW puts the length of each interval in S.",
                then=("b(u) - a(u) + 1 is in S", lambda a, u, b, z: b - a[u] + 1 in set_s(z)),
                general=True,
            ),
        ),
    ),
    Claim(
        "dahlgaard/lemma-6",
        "Each length up to 2n can be rounded up into S by a factor of less than 1 + eps.",
        _EVERY_M,
        for_all=_M,
        then=(
            "s = floor((1 + eps)^ceil(z lg m)) is in S, and m <= s < m(1 + eps)",
            lambda m, s, z: s in set_s(z) and m <= s and s**z < 2 * m**z,
        ),
        note=_FROM_TWO,
    ),
    Claim(
        "dahlgaard/lemma-6:exponent",
        "k = ceil(z lg m) is the greatest integer with (1 + eps)^(k-1) < m, and at most 2z².",
        _EVERY_M,
        for_all=_M | {"k": Let(exponent)},
        then=(
            "(1 + eps)^(k-1) < m <= (1 + eps)^k, and k <= ceil(2z lg n) <= 2z² < 4z²",
            lambda n, m, z, k: (
                1 << k < 2 * m**z <= 2 << k and k <= ceil_lg(n ** (2 * z)) <= 2 * z * z < 4 * z * z
            ),
        ),
    ),
    Claim(
        "dahlgaard/lemma-6:least",
        "The s of Lemma 6 is the least member of S that is at least m, as ASSIGN-NEW needs.",
        _EVERY_M,
        for_all=_M,
        then=("no member of S is in [m, s)", lambda m, s, z: set_s(z).isdisjoint(range(m, s))),
    ),
    Claim(
        "dahlgaard/lemma-7",
        "After ASSIGN-NEW, a subtree of m vertices has its starts within m(1 + eps)^ceil(lg m) "
        "numbers, and its ends within 1 + eps times that.",
        Solve(up_to=(4, 8, 10), start=2),
        for_all=_NEW,
        given=SORTED,
        then=("invariants (2) and (3) hold at every vertex", invariants_hold),
        note="The order of children shows only in larger trees: see dahlgaard/lemma-7:combs.",
        general=True,
    ),
    Claim(
        "dahlgaard/lemma-7:combs",
        "Lemma 7 on combs, where rounding errors pile up along the spine if it comes first.",
        _BY_COMB,
        for_all=_COMB,
        given=_SORTED_COMB,
        then=("invariants (2) and (3) hold at every vertex", invariants_hold),
    ),
    Claim(
        "dahlgaard/lemma-7:light-children",
        "With children in order of size, all but the last have at most half of the subtree.",
        SOLVE_SHAPE,
        for_all=_FAMILY,
        given=SORTED,
        then=(
            "lg |T_v| <= lg |T_u| - 1 for each child v but v_k",
            lambda t, u, v_k: And(
                Implies(And(t.is_parent(u, v), v != v_k), 2 * t.size[v] <= t.size[u])
                for v in t.vertices
            ),
        ),
    ),
    Claim(
        "dahlgaard/lemma-7:equation-6",
        "The bounds (5) and (6), put into (4), give invariant (2). As printed, (6) bounds each "
        "child's range by the size of the last child, times c = (1 + eps)^ceil(lg |T_u|).",
        SOLVE_SHAPE,
        for_all=_FAMILY,
        given=SORTED | INNER,
        then=(
            "k |T_vk| c + 1 <= |T_u| c, which for whole sizes is k |T_vk| < |T_u|",
            lambda t, u, v_k: t.children[u] * t.size[v_k] < t.size[u],
        ),
        defect=Defect(
            "misprint",
            "(6) is true but too weak: its last term should have v_i for v_k.",
            Repair(
                "Equation (6) holds with each child's own size in its last term.",
                method=_BY_COMB,
                for_all=_COMB,
                given=_SORTED_COMB,
                then=("the range of each child but v_k is within |T_vi| c", bounds_light_children),
            ),
        ),
    ),
    Claim(
        "dahlgaard/lemma-7:equation-8",
        "After ASSIGN-NEW the children's ranges meet (8), and put into (7) they stay within the "
        "parent's bound.",
        _BY_COMB,
        for_all=_COMB,
        given=_SORTED_COMB,
        then=("(8) and its sum hold at every vertex", bounds_all_children),
    ),
    Claim(
        "dahlgaard/section-4:starts-fit",
        "ASSIGN-NEW keeps each start in 0..2n-1, and asks Lemma 6 for no length past 2n.",
        _EVERY_TREE,
        for_all=_PLACED,
        given=SORTED,
        then=(
            "a(u) < 2n, and a_bar(u) - a(u) + 1 <= 2n",
            lambda n, a, lengths, u: a[u] < 2 * n and lengths.reach[u] <= 2 * n,
        ),
        general=True,
    ),
    Claim(
        "dahlgaard/section-1.2:need-not-nest",
        "Left-including intervals need not nest, and the new scheme makes use of that.",
        Exhaust(up_to=(41, 71, 301), start=30, covers="a comb for each n"),
        for_all={"t": Let(lambda n: comb(n | 1, False)), "z": Let(lambda t: ceil_lg(t.n))}
        | {"lengths": Let(assign_new)},
        then=("some child's interval ends after its parent's", does_not_nest),
    ),
    Claim(
        "dahlgaard/section-1.1:constant-depth",
        "On trees of constant depth d, the scheme takes lg n + lg lg n + O(1) bits.",
        _EVERY_TREE,
        for_all={"t": Trees(), "z": Let(lambda t: max(t.depth)), "lengths": Let(assign_new)},
        then=(
            "with lg(1 + eps) = 1/d, starts stay below 2n and k is at most d(ceil(lg n) + 1)",
            lambda n, z, lengths: (
                lengths.reach[0] <= 2 * n
                and all(exponent(m, z) <= z * (ceil_lg(n) + 1) for m in lengths.reach)
            ),
        ),
        note="The encoder of Section 4 writes the same width at any depth. The remark is read "
        "with eps tuned to the depth, which the paper does not spell out.",
    ),
)
