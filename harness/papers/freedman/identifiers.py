"""Sections 4.3 and 4.4: range identifiers and 2-approximations.

A range's identifier is the number that Section 4.4 forms: any member, with its last `height`
bits cleared and the highest of those set.
"""

from typing import Any

from labelcheck.claims import (
    And,
    BitVectors,
    Choice,
    Claim,
    Each,
    Exhaust,
    Implies,
    Let,
    Or,
    Sequences,
    Solve,
    Table,
    Vertices,
)
from labelcheck.papers.freedman.notation import CUT, HEAVY_LAST, SOLVE, VERTEX
from labelcheck.papers.kit import Ascending, Defect, Repair, Statement, apply, behind


def identifier(member: Any, height: Any) -> Any:
    return (member >> height << height) | (1 << height >> 1)


def range_identifier(first: Any, last: Any) -> Any:
    return identifier(first, (first ^ last).bit_length())


def light_identifiers(t: Any, cut: Any) -> Table:
    return Table(apply(range_identifier, u, u + cut.light_size[u] - 1) for u in t.vertices)


def rounded_gaps(n: int, a: Any) -> dict[tuple[int, int], Any]:
    return {(i, j): (a[j] - a[i]).bit_length() for j in range(n) for i in range(j)}


def decides(gap: dict[tuple[int, int], Any], i: int, j: int, k: int, t: int) -> Any:
    """Whether comparing the three rounded gaps at the candidate t gives the right answer."""
    if not 1 <= t <= k:
        return False
    agree = And(gap[i, i + t] == gap[i, j], gap[j - t, j] == gap[i, j])
    return And(agree == (j - i <= k), Implies(agree, t == j - i))


_WORDS = Solve(up_to=(8, 12, 24), size="bits")
_GAPS = Solve(up_to=(5, 7, 9), size="s", covers="integers below 16")
_SEQUENCE = {
    "a": Sequences(Choice(range(16))),
    "gap": Let(rounded_gaps),
    "j": Vertices(),
    "i": Each(lambda j: range(j)),
    "k": Each(lambda n: range(1, n + 1)),
}
_INCREASING: dict[str, Statement] = {"increasing": ("a increases", lambda a: Ascending(a))}
_IDS = CUT | {"ids": Let(light_identifiers), "u": VERTEX, "v": VERTEX}
_HEIGHT = Choice(lambda n: range(n + 1))

CLAIMS = behind(
    "k-distance",
    Claim(
        "freedman/section-4.3:trie",
        "Every integer in [1, n] is a word of ceil(lg n) bits.",
        Exhaust(up_to=(64, 512, 4096), start=2),
        then=("n has at most ceil(lg n) bits", lambda n: n.bit_length() <= (n - 1).bit_length()),
        defect=Defect(
            "edge-case",
            "A power of two needs one bit more.",
            Repair(
                "Every integer in [0, n) is a word of ceil(lg n) bits.",
                then=("n - 1 is below 2^ceil(lg n)", lambda n: n - 1 < 1 << (n - 1).bit_length()),
            ),
        ),
    ),
    Claim(
        "freedman/observation-4.2",
        "A range's height and any one of its members give its identifier.",
        _WORDS,
        for_all={"first": BitVectors(), "last": BitVectors(), "x": BitVectors()},
        given={
            "from": ("first <= x", lambda first, x: first <= x),
            "to": ("x <= last", lambda last, x: x <= last),
        },
        then=(
            "x gives the identifier of [first, last]",
            lambda first, last, x: (
                identifier(x, (first ^ last).bit_length()) == range_identifier(first, last)
            ),
        ),
    ),
    Claim(
        "freedman/observation-4.2:disjoint",
        "Disjoint ranges have different identifiers.",
        _WORDS,
        for_all={name: BitVectors() for name in "abcd"},
        given={
            "ranges": ("a <= b and c <= d", lambda a, b, c, d: And(a <= b, c <= d)),
            "disjoint": ("b < c", lambda b, c: b < c),
        },
        then=(
            "id([a, b]) < id([c, d])",
            lambda a, b, c, d: range_identifier(a, b) < range_identifier(c, d),
        ),
    ),
    Claim(
        "freedman/lemma-4.3",
        "A light range's identifier and a light depth together name one vertex.",
        SOLVE,
        for_all=_IDS,
        given={
            "heavy-last": HEAVY_LAST,
            "same-id": ("id(L_u) = id(L_v)", lambda ids, u, v: ids[u] == ids[v]),
            "same-depth": (
                "u and v have one light depth",
                lambda cut, u, v: cut.light_depth[u] == cut.light_depth[v],
            ),
        },
        then=("u = v", lambda u, v: u == v),
    ),
    Claim(
        "freedman/section-4.3:increasing-identifiers",
        "The identifiers of the light ranges increase down a heavy path.",
        SOLVE,
        for_all=_IDS,
        given={
            "heavy-last": HEAVY_LAST,
            "next": (
                "v is u's heavy child",
                lambda t, cut, u, v: And(t.is_parent(u, v), cut.heavy[v]),
            ),
        },
        then=("id(L_u) < id(L_v)", lambda ids, u, v: ids[u] < ids[v]),
    ),
    Claim(
        "freedman/section-4.3:2-approximation",
        "Rounding down to a power of two is monotone, and tells a number from its double.",
        _WORDS,
        for_all={"x": BitVectors(), "y": BitVectors()},
        given={"positive": ("x >= 1", lambda x: x >= 1), "order": ("x <= y", lambda x, y: x <= y)},
        then=(
            "floor(lg x) <= floor(lg y), and floor(lg x) < floor(lg 2x)",
            lambda x, y: And(
                x.bit_length() <= y.bit_length(), x.bit_length() < (2 * x).bit_length()
            ),
        ),
    ),
    Claim(
        "freedman/lemma-4.4",
        "Of two disjoint intervals inside a third, one has a smaller 2-approximation of length.",
        _WORDS,
        for_all={name: BitVectors() for name in "abc"},
        given={
            "not-empty": ("the lengths a and b are positive", lambda a, b: And(a >= 1, b >= 1)),
            "disjoint-inside": ("a + b <= c", lambda a, b, c: a + b <= c),
        },
        then=(
            "c rounds to a different power of two than a does, or than b does",
            lambda a, b, c: Or(c.bit_length() != a.bit_length(), c.bit_length() != b.bit_length()),
        ),
    ),
    Claim(
        "freedman/lemma-4.5",
        "In an increasing sequence, two members, their places mod k and the rounded gaps to k "
        "neighbours give j - i, or show that it is over k.",
        _GAPS,
        for_all=_SEQUENCE,
        given=_INCREASING,
        then=(
            "the three rounded gaps at t = ((j' - i' - 1) mod k) + 1 decide it",
            lambda gap, i, j, k: decides(gap, i, j, k, (j % k - i % k - 1) % k + 1),
        ),
    ),
    Claim(
        "freedman/lemma-4.5:as-printed",
        "The proof's candidate t = j' - i' decides it.",
        _GAPS,
        for_all=_SEQUENCE,
        given=_INCREASING,
        then=(
            "t = j' - i' is in 1..k, and the three rounded gaps at t decide it",
            lambda gap, i, j, k: decides(gap, i, j, k, j % k - i % k),
        ),
        defect=Defect(
            "breaks-scheme",
            "When the residues agree or wrap round, t is not positive, and has no stored gap.",
            "freedman/lemma-4.5",
            grade="slip",
        ),
    ),
    Claim(
        "freedman/section-4.4:common-prefix",
        "Two preorder numbers give one identifier at a height just if the height covers every bit "
        "in which they differ.",
        _WORDS,
        for_all={"x": BitVectors(), "y": BitVectors(), "height": _HEIGHT},
        then=(
            "the identifiers agree iff height >= the bit length of x xor y",
            lambda x, y, height: (
                (identifier(x, height) == identifier(y, height)) == (height >= (x ^ y).bit_length())
            ),
        ),
    ),
    Claim(
        "freedman/section-4.4:last-line",
        "The i-th significant ancestors of two vertices, with equal heights, have one identifier "
        "just if that height is at least i.",
        _WORDS,
        for_all={"x": BitVectors(), "y": BitVectors(), "height": _HEIGHT, "i": _HEIGHT},
        then=(
            "the identifiers agree iff height >= i",
            lambda x, y, height, i: (
                (identifier(x, height) == identifier(y, height)) == (height >= i)
            ),
        ),
        defect=Defect(
            "misprint",
            "The length ℓ of the sentence before is meant, and not the index i.",
            "freedman/section-4.4:common-prefix",
        ),
    ),
)
