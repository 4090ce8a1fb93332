"""The four results on whole schemes, each tested on the built-in scheme that implements it."""

from labelcheck.claims import Claim
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    NotCheckable,
    behind,
)


def _theorem(id: str, scheme: str, statement: str, defect: str, note: str) -> list[Claim]:
    return behind(
        scheme,
        Claim(id, statement, CheckScheme(scheme), note=note),
        Claim(
            f"{id}:as-printed",
            "The scheme that the paper builds for this result gives the right distances.",
            CheckScheme(f"{scheme}@printed"),
            defect=Defect("breaks-scheme", defect, id),
        ),
        Claim(f"{id}:decoding-time", "A query takes constant time.", ConstantDecoding(scheme)),
    )


def _linear(id: str, scheme: str) -> Claim:
    return Claim(
        f"{id}:encoding-time",
        "Given the ends in sorted order, the labels are built in linear time.",
        LinearEncoding(scheme),
        note="Our encoder sorts first, and the count takes a sort as one step.",
        schemes=(scheme,),
    )


CLAIMS = [
    *_theorem(
        "he-wu/theorem-6",
        "interval-connected",
        "Connected interval graphs have distance labels of 3 ceil(lg n) bits.",
        "It decodes by Algorithm 3. The theorem itself stands, with the repaired algorithm.",
        "Tested with the repaired Algorithm 3, and with a bit for each field at n = 1.",
    ),
    _linear("he-wu/theorem-6", "interval-connected"),
    *_theorem(
        "he-wu/theorem-7",
        "interval",
        "Interval graphs have distance labels of 3 lg n + lg lg n + O(1) bits.",
        "It decodes by Algorithm 3, and its component identifier is a bit short. The theorem "
        "itself stands.",
        "Tested with the repaired Algorithm 3 and identifier.",
    ),
    _linear("he-wu/theorem-7", "interval"),
    Claim(
        "he-wu/theorem-7:without-lg-lg",
        "Interval graphs, connected or not, have distance labels of 3 ceil(lg n) bits.",
        CheckScheme("interval-tight"),
        note="Our strengthening of Theorem 7; the paper does not claim it.",
        schemes=("interval-tight",),
    ),
    *_theorem(
        "he-wu/corollary-9",
        "circular-arc",
        "Circular-arc graphs have distance labels of 6 lg n + 2 lg lg n + O(1) bits, and of "
        "6 lg n + O(1) if connected.",
        "It decodes by Lemma 8, with arcs over the origin run on past a full turn. The corollary "
        "itself stands.",
        "Our scheme meets the smaller bound on every circular-arc graph.",
    ),
    _linear("he-wu/corollary-9", "circular-arc"),
    *_theorem(
        "he-wu/theorem-12",
        "chordal",
        "Chordal graphs have distance labels of n/2 + O(lg²n) bits.",
        "It has no way to tell components apart, and leaves the order of children in T_D open. "
        "The theorem itself stands.",
        "Tested with a component identifier and n in each label, and ancestors in T first.",
    ),
    Claim(
        "he-wu/theorem-12:encoding-time",
        "The labels are built in the time of a matrix multiplication.",
        NotCheckable(
            "asymptotic, with the algorithm omitted and the exponent cited",
            "he-wu/section-4.1.2:two-or-three",
        ),
        schemes=("chordal",),
    ),
]
