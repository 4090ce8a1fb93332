"""Section 2.3: Lemma 2, and each step of its induction."""

from labelcheck.claims import Claim, Each, Exhaust, Let
from labelcheck.papers.bonichon.notation import ceil_lg, power_above
from labelcheck.papers.bonichon.spines import (
    BY_LENGTH,
    PRINTED,
    REPAIRED,
    Caterpillars,
    Spine,
    spines,
)
from labelcheck.papers.kit import Defect, Repair, Statement, behind
from labelcheck.schemes.trees.suffix_codes import code


def weight(s: Spine, m: int = 0) -> int:
    """The sum of ⌈d_i + 1⌉₂ from x_m on."""
    return sum(power_above(d + 1) for d in s.d[m:])


def total(s: Spine, m: int = 0) -> int:
    """The sum of p_i from x_m on."""
    return sum(s.p[m : s.k])


def fits(s: Spine) -> bool:
    return 1 + s.last_label.bit_length() <= ceil_lg(s.n) + 6


_FITS: Statement = ("the last label, with its extra bit, has at most ceil(lg n) + 6 bits", fits)

# One step of the induction, from x_m back to x_(m-1), depends only on t_m and d_(m-1).
_STEP = {
    "t_m": Each(lambda n: range(n + 1)),
    "d": Each(lambda n: sorted({0, *((1 << i) + j for i in range(n + 1) for j in (0, 1))})),
    "leaves": Let(lambda d: power_above(d)),
    "word": Let(lambda t_m: 1 << len(code(1, t_m))),
    "p": Let(lambda leaves, word: max(word, leaves, 8)),
}
_BY_STEP = Exhaust(up_to=(8, 20, 50), size="t_m", covers="d at and after each power of two")
_CASE_2: Statement = ("⌈d_(m-1)⌉₂ >= 2^|code_1(t_m)|", lambda leaves, word: leaves >= word)

CLAIMS = behind(
    "caterpillar",
    Claim(
        "bonichon/lemma-2",
        "The labels of Section 2.1, as printed, have at most ceil(lg n) + 6 bits.",
        Exhaust(up_to=(10, 14, 18), start=3),
        for_all={"g": Caterpillars(), "s": Let(lambda g: Spine(g.d, PRINTED))},
        then=_FITS,
    ),
    Claim(
        "bonichon/lemma-2:repaired-scheme",
        "The bound of ceil(lg n) + 6 bits survives the doubling of every p_i.",
        BY_LENGTH,
        for_all=spines(REPAIRED),
        then=(
            "the p_i add up to at most 16n, and the last label fits",
            lambda s: total(s) <= 16 * s.n and fits(s),
        ),
        note="The paper's count gives one bit more after the repair. This closer one does not.",
    ),
    Claim(
        "bonichon/lemma-2:property-p",
        "From any spine vertex x_m on, the p_i add up to at most 8 times the ⌈d_i + 1⌉₂, less p_m.",
        BY_LENGTH,
        for_all=spines(PRINTED),
        then=(
            "(P_m) holds for every m",
            lambda s: all(total(s, m) <= 8 * weight(s, m) - s.p[m] for m in range(s.k)),
        ),
    ),
    Claim(
        "bonichon/lemma-2:base-case",
        "At the last spine vertex, p_k = max(8, ⌈d_k + 1⌉₂).",
        Exhaust(up_to=(70, 300, 5000), size="d_k"),
        for_all={"p": Let(lambda n: Spine([n], PRINTED).p[0])},
        then=("p_k has that value", lambda n, p: p == max(8, power_above(n + 1))),
        defect=Defect(
            "misprint",
            "The formula for t_k rounds up d_k, not d_k + 1. (P_k) needs only an upper bound.",
            Repair(
                "At the last spine vertex, p_k = max(8, ⌈d_k⌉₂), and (P_k) holds.",
                then=(
                    "p_k has that value, and 2 p_k <= 8 ⌈d_k + 1⌉₂",
                    lambda n, p: p == max(8, power_above(n)) and 2 * p <= 8 * power_above(n + 1),
                ),
            ),
        ),
    ),
    Claim(
        "bonichon/lemma-2:cases",
        "The three cases of the induction cover every step, and in the first p_(m-1) = 8 <= p_m.",
        _BY_STEP,
        for_all=_STEP,
        then=(
            "case 1 applies with p_(m-1) = 8, or case 2 or case 3 applies",
            lambda leaves, word, p: (
                p == 8 if max(leaves, word) <= 8 else leaves >= word or word > max(leaves, 8)
            ),
        ),
    ),
    Claim(
        "bonichon/lemma-2:case-2",
        "Where the leaves need at least as much room as the code, p_(m-1) = ⌈d_(m-1)⌉₂.",
        _BY_STEP,
        for_all=_STEP,
        given={
            "not-case-1": (
                "case 1, which comes first, does not apply",
                lambda leaves, word: max(leaves, word) > 8,
            ),
            "case-2": _CASE_2,
        },
        then=(
            "p_(m-1) = ⌈d_(m-1)⌉₂ <= ⌈d_(m-1) + 1⌉₂",
            lambda d, p, leaves: p == leaves <= power_above(d + 1),
        ),
        note="Cases 1 and 2 overlap as printed, and are read in order. The p_k in this case's "
        "display is read as p_m.",
    ),
    Claim(
        "bonichon/lemma-2:case-3",
        "Where the code decides p_(m-1), it is 2^(2 ceil(lg(t_m + 1))), and at most half of p_m.",
        _BY_STEP,
        for_all=_STEP,
        given={
            "case-3": (
                "2^|code_1(t_m)| exceeds both ⌈d_(m-1)⌉₂ and 8",
                lambda leaves, word: word > max(leaves, 8),
            )
        },
        then=(
            "p_(m-1) = 2^(2 ceil(lg(t_m + 1))) <= p_m / 2",
            lambda t_m, p: p == 1 << 2 * ceil_lg(t_m + 1) <= 1 << t_m + 2,
        ),
    ),
    Claim(
        "bonichon/lemma-2:last-label",
        "The last leaf's label is at most twice the sum of all p_i.",
        Exhaust(up_to=(10, 14, 18), start=3),
        for_all={
            "g": Caterpillars(),
            "s": Let(lambda g: Spine(g.d, PRINTED)),
            "label": Let(lambda s: s.last_label),
            "bound": Let(lambda s: 2 * total(s)),
        },
        then=("the last label is at most that bound", lambda label, bound: label <= bound),
        defect=Defect(
            "breaks-proof",
            "A spine vertex can take up to 2 p_i numbers for its jump, and p_i for its leaves.",
            Repair(
                "With p = 2^(t+4), the last leaf's label is below twice the sum of all p_i.",
                method=BY_LENGTH,
                for_all=spines(REPAIRED),
                then=("the last label is below that bound", lambda s: s.last_label < 2 * total(s)),
            ),
            cause="bonichon/section-2.1:code-fits",
        ),
    ),
    Claim(
        "bonichon/lemma-2:final-chain",
        "Twice the sum of all p_i is at most 16 times that of the ⌈d_i + 1⌉₂, and so below 32n.",
        BY_LENGTH,
        for_all=spines(PRINTED),
        then=("both inequalities hold", lambda s: 2 * total(s) <= 16 * weight(s) < 32 * s.n),
    ),
)
