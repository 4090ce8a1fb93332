"""Section 3.3 up to its Claim: Lemma 4, and the estimates that lead to a recurrence for P(n).

P(n) and S(n) are the greatest p(root) and s(root), as printed, over the full trees of at most n
vertices. A split of n has i vertices on the lighter side and j = n - 1 - i on the other.
"""

from collections.abc import Iterable
from functools import cache
from itertools import product

from labelcheck.claims import And, Claim, Each, Exhaust, Integers, Let, Prove, Reals
from labelcheck.papers.bonichon.binary_trees import FULL, inner_word, layouts
from labelcheck.papers.bonichon.notation import at_most
from labelcheck.papers.kit import Defect, NotCheckable, Repair, Statement, behind, pitfall
from labelcheck.schemes.trees.binary_recurrence import ceil_sqrt, width_bound
from labelcheck.schemes.trees.suffix_codes import code


def joined(left: tuple[int, int], right: tuple[int, int]) -> tuple[int, int]:
    """(p, m) at a root, from those of its children."""
    m = len(inner_word(left[1], right[1], left[0])) - 1
    return ceil_sqrt(left[0]) ** 2 + right[0] + (2 << m), m


def _undominated(pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    kept: list[tuple[int, int]] = []
    for p, m in sorted(pairs, reverse=True):
        if not kept or m > kept[-1][1]:
            kept.append((p, m))
    return kept


@cache
def _roots(n: int) -> list[tuple[int, int]]:
    """(p, m) at the roots of the full trees on n vertices, less those that another pair beats in
    both: `joined` rises with each. Ask for sizes in increasing order."""
    splits = (product(_roots(i), _roots(n - 1 - i)) for i in lighter_sizes(n))
    return _undominated(joined(*pair) for pairs in splits for pair in pairs) if n > 1 else [(2, 0)]


@cache
def worst(n: int) -> tuple[int, int]:
    """P(n) and lg S(n)."""
    spans, lengths = zip(*(pair for size in range(1, n + 1) for pair in _roots(size)), strict=True)
    return max(spans), max(lengths)


def lighter_sizes(n: int) -> range:
    """The set I."""
    return range(1, (n - 1) // 2 + 1)


def _bound_on_s(factor: int) -> Statement:
    bound = f"{factor} * sqrt(x) * (lg(x)**2 + 8) * lg(x)**2 * lg(y)**2"
    return (
        f"S <= {factor} √P(i) (lg²P(i) + 8) lg²P(i) lg²P(j)",
        lambda s, p_i, p_j: at_most("s", bound, s=s, x=p_i, y=p_j),
    )


def _bound_on_p(factor: int) -> Statement:
    bound = f"x + y + {factor} * sqrt(x) * lg(x)**4 * lg(y)**2"

    def holds(n: int, p: int) -> bool:
        splits = ((worst(i)[0], worst(n - 1 - i)[0]) for i in lighter_sizes(n))
        return any(at_most("p", bound, p=p, x=x, y=y) for x, y in splits)

    return f"P(n) <= P(i) + P(j) + {factor} √P(i) lg⁴P(i) lg²P(j) for some split", holds


def code_2_is_bounded(p: int) -> bool:
    root = ceil_sqrt(p)
    middle = 8 * (root + 1) * ((root.bit_length() - 1) ** 2 + 1)
    return 1 << len(code(2, root)) <= middle and at_most(
        "middle", "16 * sqrt(p) * (lg(p)**2 / 4 + 2)", middle=middle, p=p
    )


_BY_N = Exhaust(up_to=(11, 40, 150), start=3)
_P = {"p": Let(lambda n: worst(n)[0])}
_SPLIT = {
    "i": Each(lighter_sizes),
    "p_i": Let(lambda i: worst(i)[0]),
    "p_j": Let(lambda n, i: worst(n - 1 - i)[0]),
    "s": Let(lambda n, i: 1 << joined(worst(i), worst(n - 1 - i))[1]),
}
_RECURRENCE = {
    "recurrence": Let(
        lambda n: max(joined(worst(i), worst(n - 1 - i))[0] for i in lighter_sizes(n))
    )
}

CLAIMS = behind(
    "binary-tree",
    Claim(
        "bonichon/lemma-4",
        "The labels of a binary tree have lg n + O(1) bits.",
        NotCheckable("asymptotic", "bonichon/lemma-4:constant", "bonichon/lemma-4:recurrence"),
        note="We know no counterexample to the lemma itself.",
        proof_fails_at="bonichon/claim-3.3",
    ),
    Claim(
        "bonichon/lemma-4:constant",
        "The constant of Lemma 4 can be read off our bound on the recurrence, whose excess over "
        "lg n seems to level off at 78 bits.",
        Exhaust(up_to=128, size="lg n", covers="powers of two"),
        for_all={"excess": Let(lambda n: width_bound(1 << n) - n)},
        then=("the bound is at most lg n + 78", lambda excess: excess <= 78),
        defect=pitfall(
            "The figure is ours; the paper gives none. The excess grows again, but it is only that "
            "of an upper bound, and says nothing against the lemma.",
            "bonichon/theorem-2:repaired-scheme",
        ),
    ),
    Claim(
        "bonichon/lemma-4:recurrence",
        "P(n) is the greatest, over all splits, of ceil(√P(i))² + P(j) + 2S, where S is worked "
        "out from S(i), S(j) and P(i).",
        Exhaust(up_to=(80, 200, 600), start=3),
        for_all=_P | _RECURRENCE,
        then=("P(n) is that maximum", lambda p, recurrence: p == recurrence),
        defect=Defect(
            "misprint",
            "The greatest p and the greatest s can come from different trees. The proof needs "
            "only the inequality.",
            Repair(
                "P(n) is at most the greatest ceil(√P(i))² + P(j) + 2S.",
                then=("P(n) is at most that maximum", lambda p, recurrence: p <= recurrence),
            ),
        ),
    ),
    Claim(
        "bonichon/lemma-4:window-within-span",
        "A subtree's interval is at least twice as long as its root's window.",
        FULL,
        for_all=layouts(1),
        then=(
            "p(v) >= 2s(v) for every v",
            lambda n, x: all(x.p[v] >= 2 * x.s(v) for v in range(n)),
        ),
    ),
    Claim(
        "bonichon/lemma-4:code-1",
        "Writing m = lg S costs a factor of at most 4m² + 4, which is at most 4 lg²P.",
        Exhaust(up_to=(100, 3000, 100_000), start=0, size="m"),
        then=(
            "2^|code_1(m)| <= 4m² + 4 <= 4(m + 1)², where m + 1 <= lg P",
            lambda n: 1 << len(code(1, n)) <= 4 * n * n + 4 <= 4 * (n + 1) ** 2,
        ),
    ),
    Claim(
        "bonichon/lemma-4:square-of-less",
        "(x - 1)² <= x² - 1, where x stands for lg P.",
        Prove(),
        for_all={"x": Reals()},
        given={"at-least-one": ("x >= 1, as P >= 2", lambda x: x >= 1)},
        then=("(x - 1)² <= x² - 1", lambda x: (x - 1) ** 2 <= x**2 - 1),
    ),
    Claim(
        "bonichon/lemma-4:code-2",
        "Writing ceil(u), for u = √P, costs a factor of at most 16u(lg²u + 2).",
        Exhaust(up_to=(70, 1100, 17_000), size="P"),
        then=(
            "2^|code_2(ceil u)| <= 8(ceil u + 1)(floor(lg ceil u)² + 1) <= 16u(lg²u + 2)",
            lambda n: code_2_is_bounded(n),
        ),
    ),
    Claim(
        "bonichon/lemma-4:next-square",
        "Rounding any x >= 1 up to a square adds at most 2√x.",
        Prove(covers="all reals x >= 1"),
        for_all={"x": Reals(), "r": Integers(1)},
        given={
            "root": (
                "r = ceil(√x), and x >= 1",
                lambda x, r: And(x >= 1, (r - 1) ** 2 < x, x <= r**2),
            )
        },
        then=("(r² - x)² <= 4x", lambda x, r: (r**2 - x) ** 2 <= 4 * x),
        defect=Defect(
            "edge-case",
            "It fails just above a square. The paper applies it only to integers.",
            Repair(
                "Rounding a whole x >= 1 up to a square adds at most 2√x.",
                method=Prove(covers="every whole x >= 1"),
                for_all={"x": Reals(), "r": Reals()},
                given={
                    "root": ("r = ceil(√x) >= 1", lambda x, r: And(r >= 1, x <= r**2)),
                    "whole": (
                        "x >= (r - 1)² + 1, as for whole x",
                        lambda x, r: x >= (r - 1) ** 2 + 1,
                    ),
                },
            ),
        ),
    ),
    Claim(
        "bonichon/lemma-4:bound-on-s",
        "The three factors together bound S by 16 √P(i) (lg²P(i) + 8) lg²P(i) lg²P(j).",
        _BY_N,
        for_all=_SPLIT,
        then=_bound_on_s(16),
        defect=Defect(
            "misprint",
            "Each of the two code_1 factors brings a 4, and only one is kept. Only the constant "
            "changes.",
            Repair("The bound on S holds with 64 in place of 16.", then=_bound_on_s(64)),
        ),
    ),
    Claim(
        "bonichon/lemma-4:bound-on-p",
        "P(n) is at most the greatest P(i) + P(j) + 34 √P(i) lg⁴P(i) lg²P(j).",
        _BY_N,
        for_all=_P,
        then=_bound_on_p(34),
        defect=Defect(
            "misprint",
            "Beside the lost factor 4, lg²P + 8 is taken for lg²P, which is up to 9 times less. "
            "Only the constant changes.",
            Repair("The bound on P(n) holds with 1154 in place of 34.", then=_bound_on_p(1154)),
        ),
    ),
    Claim(
        "bonichon/lemma-4:powers",
        "There are exponents δ < 1/2 < γ with γ + δ < 1 for which √P(i) lg⁴P(i) lg²P(j) is at most "
        "a constant times P(i)^γ P(j)^δ.",
        Exhaust(up_to=(80, 400, 5000), start=0, size="floor(lg P)", covers="γ = 5/8, δ = 1/4"),
        then=(
            "lg⁴P <= 2^17 P^(1/8), and lg²P <= 2^5 P^(1/4)",
            lambda n: (n + 1) ** 32 <= 1 << 8 * 17 + n and (n + 1) ** 8 <= 1 << 4 * 5 + n,
        ),
    ),
)
