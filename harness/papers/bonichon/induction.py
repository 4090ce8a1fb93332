"""The Claim of Section 3.3, that its recurrence is linear, and each step of its proof.

The recurrence is P(n) <= max P(i) + P(j) + α P(i)^γ P(j)^δ + β, over i <= j = n - 1 - i.
θ = γ + δ, and the induction is on P(n) <= an - b n^θ.
"""

from fractions import Fraction
from typing import Any

from labelcheck.claims import And, Calculate, Claim, Each, Exhaust, Let, Prove, Reals
from labelcheck.papers.bonichon.notation import at_most
from labelcheck.papers.bonichon.recurrence import lighter_sizes
from labelcheck.papers.kit import Defect, Repair, Statement, behind


def power_meets_recurrence(power: Fraction, alpha: int, delta: Fraction) -> bool:
    """A sufficient condition for P(n) = n^power, 1 <= power <= 2, to meet it at every n >= 3.

    Take i = 1. By the mean value theorem P(n) - P(n - 2) <= 2 power n^(power - 1), and
    n <= 3(n - 2); so it is enough that this is at most α P(n - 2)^δ.
    """
    excess = power - 1
    root = excess.denominator
    return excess <= power * delta and (2 * power) ** root * 3**excess.numerator <= alpha**root


def slope_of_h(theta: Fraction, x: int, y: int) -> Fraction:
    """The derivative of -i^θ - j^θ in i, at i = x^4 and j = y^4, by the power rule."""
    exponent = int(4 * (theta - 1))
    return theta * (Fraction(y) ** exponent - Fraction(x) ** exponent)


def printed_slope_of_h(theta: Fraction, x: int, y: int) -> Fraction:
    up, down = int(4 * theta), int(4 * (1 - theta))
    return Fraction((x * y) ** up * (x**down - y**down), (x * y) ** 4)


def _bound_on_h(size: str) -> Statement:
    return (
        f"i^θ + j^θ >= {size}^θ",
        lambda n, i, theta: at_most(f"{size}**t", "i**t + (n - 1 - i)**t", n=n, i=i, t=theta),
    )


def f_is_bounded(n: int, i: int, first: int, gamma: Fraction, delta: Fraction) -> bool:
    """first^γ j^δ <= (n/2)^θ, on eighth powers."""
    g, d = int(8 * gamma), int(8 * delta)
    return bool(first**g * (n - 1 - i) ** d <= Fraction(n, 2) ** (g + d))


def tell_sequence(power: Fraction, alpha: int, beta: int, gamma: Fraction, delta: Fraction) -> str:
    return (
        f"P(n) = n^({power}) meets the recurrence with α = {alpha}, β = {beta}, γ = {gamma} and "
        f"δ = {delta}, by the split i = 1, and is not O(n)."
    )


_EXPONENTS: dict[str, Any] = {
    "gamma": Each(Fraction(k, 8) for k in (5, 6)),
    "delta": Each(Fraction(k, 8) for k in (1, 2, 3)),
}
_ADMISSIBLE: dict[str, Statement] = {
    "exponents": (
        "δ < γ and γ + δ < 1",
        lambda gamma, delta: And(delta < gamma, gamma + delta < 1),
    )
}
_IN_EIGHTHS = "γ and δ in eighths"
_SPLITS = _EXPONENTS | {"theta": Let(lambda gamma, delta: gamma + delta), "i": Each(lighter_sizes)}
_POINTS = {
    "theta": Each(Fraction(k, 4) for k in (3, 2, 1)),
    "y": Let(lambda n: n),
    "x": Each(lambda n: range(1, n + 1)),
    "slope": Let(slope_of_h),
    "printed": Let(printed_slope_of_h),
}
_TWO_TO_THETA: Statement = ("1 < t < 2, where t = 2^θ", lambda t: And(t > 1, t < 2))
_CONSTANTS = {"t": Reals(), "b": Reals(), "c": Reals()}
_POSITIVE: Statement = ("c > 0, where c = α a^θ", lambda c: c > 0)
_CONDITION: Statement = ("2^θ b - c >= b", lambda t, b, c: t * b - c >= b)
_LIGHTER_ONLY = "bonichon/claim-3.3:repaired"

CLAIMS = behind(
    "binary-tree",
    Claim(
        "bonichon/claim-3.3",
        "A sequence with P(n) <= max P(i) + P(j) + α P(i)^γ P(j)^δ + β, over the splits "
        "i <= j = n - 1 - i, is O(n) if δ < γ and γ + δ < 1.",
        Calculate(covers="the sequences n and n^(4/3)"),
        for_all={
            "power": Each((Fraction(1), Fraction(4, 3))),
            "alpha": Each((4,)),
            "beta": Each((1,)),
        }
        | _EXPONENTS,
        given=_ADMISSIBLE
        | {"recurrence": ("P(n) = n^power meets the recurrence", power_meets_recurrence)},
        then=("n^power is O(n)", lambda power: power <= 1),
        defect=Defect(
            "breaks-proof",
            "With i = 1 the recurrence lets P grow by α P^δ every two steps, and so like "
            "n^(1/(1 - δ)). bonichon/claim-3.3:counterexample proves this for the witness, at "
            "every n.",
            Repair(
                "For δ = 0 only: if the extra term is α√P(i), the induction "
                "goes through for P(n) <= a(n + 1) - 2g√(n + 1) - β, where g = α√a.",
                method=Prove(covers="the inductive step, for γ = 1/2 and δ = 0"),
                for_all={"x": Reals(), "y": Reals(), "w": Reals(), "g": Reals()},
                given={
                    "roots": (
                        "x = √(i + 1), y = √(j + 1), 0 < w <= √(n + 1), and g > 0",
                        lambda x, y, w, g: And(x > 0, y > 0, w > 0, g > 0, w * w <= x * x + y * y),
                    ),
                    "lighter": ("i <= j", lambda x, y: x <= y),
                },
                then=(
                    "the extra term gx is at most the slack 2g(x + y - w)",
                    lambda x, y, w, g: g * x <= 2 * g * (x + y - w),
                ),
                note="This does not restore Lemma 4, whose term also grows with the heavier side.",
            ),
            title="the recurrence does not give O(n)",
            example=tell_sequence,
            consequence="Lemma 4, and with it Theorem 2, is left without a proof. The theorem is "
            "true: it follows from the later labels of Alstrup, Dahlgaard and Knudsen (FOCS 2015) "
            "for all trees. Whether this paper's labels have lg n + O(1) bits is open.",
        ),
    ),
    Claim(
        "bonichon/claim-3.3:counterexample",
        "P(n) = n^(4/3) meets the Claim's recurrence at every n >= 3, with α = 4, β = 1, γ = 5/8 "
        "and δ = 1/4, by the split i = 1.",
        Prove(covers="every n >= 3"),
        for_all={"x": Reals(), "y": Reals()},
        given={
            "cube-roots": (
                "y³ = n - 2, and 0 < x³ <= n",
                lambda x, y: And(x > 0, x**3 <= y**3 + 2),
            ),
            "from-three": ("n >= 3", lambda y: y >= 1),
        },
        then=("x⁴ <= 1 + y⁴ + 4y + 1", lambda x, y: x**4 <= 1 + y**4 + 4 * y + 1),
        note="Our statement, not the paper's.",
    ),
    Claim(
        "bonichon/claim-3.3:slope-of-h",
        "The derivative of h = -b i^θ - b j^θ in i is b i^θ j^θ (i^(1-θ) - j^(1-θ)) / (ij).",
        Exhaust(up_to=(6, 20, 100), size="y", covers="i = x⁴ <= j = y⁴, θ in quarters, b = 1"),
        for_all=_POINTS,
        then=("the formula is the derivative", lambda slope, printed: slope == printed),
        defect=Defect(
            "misprint",
            "A factor θ is missing. Only the sign is used.",
            Repair(
                "The derivative of h is θ times the printed formula, and is at most 0 for i <= j.",
                then=(
                    "the derivative is θ times the formula, and not positive",
                    lambda theta, slope, printed: slope == theta * printed <= 0,
                ),
            ),
        ),
    ),
    Claim(
        "bonichon/claim-3.3:maximum-of-h",
        "Over all splits, h = -b i^θ - b j^θ is at most -b n^θ.",
        Exhaust(up_to=(7, 16, 60), start=3, covers=_IN_EIGHTHS),
        for_all=_SPLITS,
        given=_ADMISSIBLE,
        then=_bound_on_h("n"),
        defect=Defect(
            "breaks-proof",
            "The two sides add up to n - 1, not n. This matters only for small n.",
            Repair("Over all splits, h is at most -b (n - 1)^θ.", then=_bound_on_h("(n - 1)")),
            grade="slip",
        ),
    ),
    Claim(
        "bonichon/claim-3.3:maximum-of-f",
        "Over all splits, f = a^θ n^γ j^δ is at most a^θ (n/2)^θ.",
        Exhaust(up_to=(20, 80, 400), start=3, covers=_IN_EIGHTHS),
        for_all=_SPLITS,
        given=_ADMISSIBLE,
        then=(
            "n^γ j^δ <= (n/2)^θ",
            lambda n, i, gamma, delta: f_is_bounded(n, i, n, gamma, delta),
        ),
        defect=Defect(
            "misprint",
            "f is defined with n^γ, and differentiated as if it had i^γ.",
            Repair(
                "Over all splits, f = a^θ i^γ j^δ is at most a^θ (n/2)^θ.",
                then=(
                    "i^γ j^δ <= (n/2)^θ",
                    lambda n, i, gamma, delta: f_is_bounded(n, i, i, gamma, delta),
                ),
                general=True,
            ),
        ),
    ),
    Claim(
        "bonichon/claim-3.3:slope-of-f",
        "f = a^θ i^γ j^δ rises with i as long as i <= j.",
        Prove(),
        for_all={"gamma": Reals(), "delta": Reals(), "i": Reals(), "j": Reals()},
        given={
            "exponents": ("0 < δ < γ", lambda gamma, delta: And(delta > 0, delta < gamma)),
            "lighter": ("1 <= i <= j", lambda i, j: And(i >= 1, i <= j)),
        },
        then=(
            "γj - δi, which has the derivative's sign, is at least 0",
            lambda gamma, delta, i, j: gamma * j - delta * i >= 0,
        ),
    ),
    Claim(
        "bonichon/claim-3.3:adding-the-maxima",
        "The two maxima, -2^θ b (n/2)^θ and c (n/2)^θ, add up to at most -(2^θ b - c) n^θ.",
        Prove(),
        for_all=_CONSTANTS,
        given={"exponent": _TWO_TO_THETA, "positive": _POSITIVE, "condition": _CONDITION},
        then=(
            "divided by (n/2)^θ: c - 2^θ b <= -(2^θ b - c) 2^θ",
            lambda t, b, c: c - t * b <= -(t * b - c) * t,
        ),
        defect=Defect(
            "breaks-proof",
            "(n/2)^θ turns into n^θ. The true sum, -(b - c/2^θ) n^θ, is above the -b n^θ that the "
            "induction needs, whatever the constants. This is where the Claim fails.",
            _LIGHTER_ONLY,
            cause="bonichon/claim-3.3",
        ),
    ),
    Claim(
        "bonichon/claim-3.3:choice-of-b",
        "Any b >= α a^θ meets the proof's condition 2^θ b - α a^θ >= b.",
        Prove(),
        for_all=_CONSTANTS,
        given={
            "exponent": _TWO_TO_THETA,
            "positive": _POSITIVE,
            "choice": ("b >= c", lambda b, c: b >= c),
        },
        then=_CONDITION,
        defect=Defect(
            "breaks-proof",
            "That would need 2^θ >= 2, and θ is below 1. A larger b does as well.",
            Repair(
                "Any b >= α a^θ / (2^θ - 1) meets the condition 2^θ b - α a^θ >= b.",
                given={
                    "exponent": _TWO_TO_THETA,
                    "choice": ("b >= c / (2^θ - 1)", lambda t, b, c: b >= c / (t - 1)),
                },
            ),
            grade="slip",
        ),
    ),
)
