"""Theorem 2, and the widths in the description of its encoder and decoder."""

from labelcheck.claims import BitVectors, Claim, Exhaust, Let, Solve
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    Repair,
    behind,
)
from labelcheck.schemes.bits import ceil_lg
from labelcheck.schemes.formula import Formula


def label_size(z: int) -> int:
    """ceil(lg 2n) + ceil(lg 4z²), the two fields that the encoder writes."""
    return z + 1 + ceil_lg(4 * z * z)


def _value(formula: str) -> Let:
    parsed = Formula(formula)
    return Let(lambda n: parsed.floor(n=n))


_SIZE = {"size": Let(lambda n: label_size(ceil_lg(n)))}
_FIELD = {"field": Let(lambda n: ceil_lg(4 * ceil_lg(n) ** 2))}
_EVERY_N = Exhaust(up_to=(70, 300, 5000), start=2)
_EVERY_Z = Exhaust(up_to=(200, 2000, 100_000), size="z")
_LOST_CEILING = (
    "The inner ceiling is dropped, so the count can be a bit short. The decoder's formula has it "
    "right, and Theorem 2 stands."
)

CLAIMS = behind(
    "ancestry",
    Claim(
        "dahlgaard/theorem-2",
        "Ancestry can be decided with labels of ceil(lg n) + 2 ceil(lg lg n) + 3 bits.",
        CheckScheme("ancestry"),
        note="For n >= 2, with the powers of 1 + eps taken exactly.",
    ),
    Claim(
        "dahlgaard/abstract",
        "The labels have at most lg n + 2 lg lg n + 3 bits.",
        _EVERY_N,
        for_all=_SIZE | {"stated": _value("lg(n) + 2*lg(lg(n)) + 3")},
        then=("the two fields fit in that many whole bits", lambda size, stated: size <= stated),
        defect=Defect(
            "edge-case",
            "The abstract and Section 1.1 leave out the ceilings of Theorem 2.",
            "dahlgaard/theorem-2:size",
        ),
    ),
    Claim(
        "dahlgaard/theorem-2:size",
        "The two fields that the encoder writes fit in the size that the theorem states.",
        _EVERY_N,
        for_all=_SIZE | {"stated": _value("ceil(lg(n)) + 2*ceil(lg(lg(n))) + 3")},
        then=(
            "ceil(lg 2n) + ceil(lg 4z²) <= ceil(lg n) + 2 ceil(lg lg n) + 3",
            lambda size, stated: size <= stated,
        ),
    ),
    Claim(
        "dahlgaard/section-4:start-width",
        "A start below 2n takes one bit more than a vertex number.",
        Solve(up_to=(6, 16, 64), size="bit width"),
        for_all={"x": BitVectors()},
        given={"positive": ("x >= 1", lambda x: x >= 1)},
        then=(
            "ceil(lg 2x) = 1 + ceil(lg x)",
            lambda x: (2 * x - 1).bit_length() == 1 + (x - 1).bit_length(),
        ),
    ),
    Claim(
        "dahlgaard/section-4:exponent-width",
        "The field for k takes 2 + ceil(2 lg lg n) bits.",
        _EVERY_N,
        for_all=_FIELD | {"stated": _value("2 + ceil(2*lg(lg(n)))")},
        then=("ceil(lg 4z²) is the stated width", lambda field, stated: field == stated),
        defect=Defect(
            "misprint",
            _LOST_CEILING,
            Repair(
                "The field for k takes 2 + ceil(2 lg ceil(lg n)) bits.",
                for_all=_FIELD | {"stated": _value("2 + ceil(2*lg(ceil(lg(n))))")},
            ),
        ),
    ),
    Claim(
        "dahlgaard/section-4:label-size",
        "The encoder's labels have ceil(lg n) + ceil(2 lg lg n) + 3 bits.",
        _EVERY_N,
        for_all=_SIZE | {"stated": _value("ceil(lg(n)) + ceil(2*lg(lg(n))) + 3")},
        then=("the two fields add up to the stated size", lambda size, stated: size == stated),
        defect=Defect(
            "misprint",
            _LOST_CEILING,
            Repair(
                "The encoder's labels have z + ceil(2 lg z) + 3 bits, where z = ceil(lg n).",
                for_all=_SIZE | {"stated": _value("ceil(lg(n)) + ceil(2*lg(ceil(lg(n)))) + 3")},
            ),
            cause="dahlgaard/section-4:exponent-width",
        ),
    ),
    Claim(
        "dahlgaard/section-4:size-gives-z",
        "The label size s determines z, and s - ceil(2 lg s) - 3 is within a constant of z.",
        _EVERY_Z,
        for_all={"s": Let(lambda n: label_size(n))},
        then=(
            "s rises strictly with z, and z - 4 <= s - ceil(2 lg s) - 3 <= z",
            lambda n, s: s < label_size(n + 1) and n - 4 <= s - ceil_lg(s * s) - 3 <= n,
        ),
    ),
    Claim(
        "dahlgaard/theorem-2:decoding-time",
        "By Lemma 6, z and floor((1 + eps)^k), and so the decoder's answer, take constant time.",
        ConstantDecoding("ancestry"),
        note="Our decoder confirms the power exactly, with integers of about lg²n bits. That is "
        "a constant number of steps, but not of operations on words.",
    ),
    Claim(
        "dahlgaard/theorem-2:encoding-time",
        "The encoder is one depth-first traversal, with constant work at each vertex.",
        LinearEncoding("ancestry"),
        note="The order of the children needs the subtree sizes, and so a pass before it. Our "
        "encoder also sorts by size and bisects S, which the count of steps does not see.",
    ),
)
