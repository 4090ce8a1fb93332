"""The four results on whole schemes, each tested on the built-in scheme that implements it."""

from labelcheck.claims import Claim
from labelcheck.papers.kit import (
    CheckScheme,
    ConstantDecoding,
    Defect,
    LinearEncoding,
    NotCheckable,
    behind,
    pitfall,
)


def _theorem(id: str, scheme: str, statement: str, note: str) -> list[Claim]:
    return behind(
        scheme,
        Claim(id, statement, CheckScheme(scheme), note=note),
        Claim(f"{id}:decoding-time", "A query takes constant time.", ConstantDecoding(scheme)),
    )


def _by_algorithm_3(id: str, form: str) -> Claim:
    return Claim(
        f"{id}:as-printed",
        "The scheme that the paper builds for this result gives the right distances.",
        CheckScheme(form),
        defect=Defect(
            "breaks-scheme",
            "It decodes by Algorithm 3. The theorem itself stands, with the repaired algorithm.",
            id,
            cause="he-wu/lemma-5:case-2",
        ),
        schemes=(form.partition("@")[0],),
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
        "Tested with the repaired Algorithm 3, and with a bit for each field at n = 1.",
    ),
    _by_algorithm_3("he-wu/theorem-6", "interval-connected@printed"),
    _linear("he-wu/theorem-6", "interval-connected"),
    *_theorem(
        "he-wu/theorem-7",
        "interval",
        "Interval graphs have distance labels of 3 lg n + lg lg n + O(1) bits.",
        "Tested with the repaired Algorithm 3.",
    ),
    _by_algorithm_3("he-wu/theorem-7", "interval@printed-strict-test"),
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
        "Tested with the repaired Algorithm 3. Our scheme meets the smaller bound on every "
        "circular-arc graph.",
    ),
    Claim(
        "he-wu/corollary-9:as-printed",
        "Two interval labels give the distance, if arcs over the origin only run on past a full "
        "turn.",
        CheckScheme("circular-arc@printed"),
        defect=pitfall(
            "The paper leaves those arcs to the reader, and they need their piece at the start.",
            "he-wu/corollary-9",
            cause="he-wu/lemma-8:no-initial-piece",
        ),
        schemes=("circular-arc",),
    ),
    _linear("he-wu/corollary-9", "circular-arc"),
    *_theorem(
        "he-wu/theorem-12",
        "chordal",
        "Chordal graphs have distance labels of n/2 + O(lg²n) bits.",
        "Tested on disconnected graphs too, with a component's number and size in each label.",
    ),
    Claim(
        "he-wu/theorem-12:as-printed",
        "The labels of Section 4.2 serve for disconnected graphs as they are.",
        CheckScheme("chordal@printed-no-component"),
        defect=pitfall(
            "Section 4 is about one distance tree, and so a connected graph. A component's number "
            "fits in the theorem's O(lg²n).",
            "he-wu/theorem-12",
        ),
        schemes=("chordal",),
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
