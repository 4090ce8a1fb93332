"""Theorem 5.2: counting permutation graphs made of p strips of k + 1 points, n = p(k + 1).

sets     a sequence (S_1, ..., S_p) that parts p+1..n into sets of k, each in decreasing order
strip i  the points a_i1, ..., a_ik at the heights S_i, and then b_i at height i

Strips, heights and places in a strip count from 1 here, as in the paper.
"""

import itertools
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import comb, factorial, prod
from typing import Any

from labelcheck.claims import Calculate, Claim, Each, Exhaust, Integers, Let, Prove
from labelcheck.generators.models import Permutation
from labelcheck.papers.bazzaro.counting import edges_of
from labelcheck.papers.bazzaro.notation import floor_n_over_lg
from labelcheck.papers.kit import Defect, NotCheckable, PlainGraph, Repair

Sets = tuple[tuple[int, ...], ...]

FIGURE_7 = ((11, 8, 6), (12, 7, 4), (10, 9, 5))


def is_separated(sets: Sets) -> bool:
    """Property 2: between two members of any set but the last lies one of a later set."""
    return all(
        any(x < z < y for later in sets[i + 1 :] for z in later)
        for i, members in enumerate(sets[:-1])
        for y, x in itertools.combinations(members, 2)
    )


@cache
def sequences(p: int, k: int) -> list[Sets]:
    partial: list[Sets] = [()]
    for _ in range(p):
        partial = [
            (*sets, chosen)
            for sets in partial
            for chosen in itertools.combinations(unused(p, k, sets)[::-1], k)
        ]
    return list(filter(is_separated, partial))


def unused(p: int, k: int, sets: Sets) -> list[int]:
    return sorted(set(range(p + 1, p * (k + 1) + 1)).difference(*sets))


def heights(sets: Sets) -> list[int]:
    return [y for i, members in enumerate(sets, 1) for y in (*members, i)]


class Strips(PlainGraph):
    """The graph of the realizer R_S. `degree(i, j, first)` leaves out the strips before `first`."""

    def __init__(self, sets: Sets) -> None:
        super().__init__(Permutation(tuple(y - 1 for y in heights(sets))))
        self.width = len(sets[0]) + 1

    def vertex(self, i: int, j: int) -> int:
        """a_ij, or b_i for j = k + 1."""
        return self.width * (i - 1) + j - 1

    def degree(self, i: int, j: int, first: int = 1) -> int:
        return sum(w >= self.vertex(first, 1) for w in self.neighbours[self.vertex(i, j)])

    def south_east(self, i: int, j: int) -> int:
        return sum(w > self.vertex(i, j) for w in self.neighbours[self.vertex(i, j)])


def count_labelled(p: int, k: int) -> int:
    """|F|: the last strip takes the first k + 1 names in order, and the others any order."""
    last = tuple(range(k + 1))
    return len(
        {
            edges_of(heights(sets), (*names, *last))
            for sets in sequences(p, k)
            for names in itertools.permutations(range(k + 1, p * (k + 1)))
        }
    )


def only_b_has_degree_k(g: Strips, p: int, k: int, i: int) -> bool:
    places = itertools.product(range(i, p), range(1, k + 2))
    return [place for place in places if g.degree(*place, first=i) == k] == [(i, k + 1)]


def b_meets_strips_so_far(g: Strips, k: int, i: int) -> bool:
    places = itertools.product(range(1, i + 1), range(1, k + 1))
    return sorted(g.neighbours[g.vertex(i, k + 1)]) == [g.vertex(*place) for place in places]


def degrees_fall(g: Strips, k: int, i: int) -> bool:
    return all(g.degree(i, j, first=i) > g.degree(i, j + 1, first=i) for j in range(1, k))


def printed_pool(n: int, p: int, k: int, sets: Sets, i: int) -> int:
    return sum(y <= n - (k - 1) for y in unused(p, k, sets[: i - 1]))


def tell_pool(n: int, p: int, k: int, sets: Sets, i: int, pool: int, g: Strips) -> Any:
    earlier = " and ".join(str(set(members)) for members in sets[: i - 1])
    sentence = (
        f"Take p = {p} and k = {k}. After {earlier}, there are {pool} unused values in "
        f"{p + 1}..{n - (k - 1)} to choose S_{i} from, and the proof counts {(p - i) * k + 1}."
    )
    return sentence, {"instance": g.model}


def greedy_choices_are_all(p: int, k: int, sets: Sets, i: int) -> bool:
    """Choose k of the first (p - i)k + 1 unused values, and widen each gap by an unused value."""
    free = unused(p, k, sets[: i - 1])
    built = [
        tuple(free[place + gaps] for gaps, place in enumerate(chosen))[::-1]
        for chosen in itertools.combinations(range((p - i) * k + 1), k)
    ]
    return sorted(built) == sorted(
        {other[i - 1] for other in sequences(p, k) if other[: i - 1] == sets[: i - 1]}
    )


def binomial_as_product(n: int, i: int) -> bool:
    product = prod(Fraction(i * n - j, n - j - 1) for j in range(-1, n - 1))
    return bool(comb(i * n + 1, n) == product > i**n)


def rounding_loses_little(n: int) -> bool:
    p = floor_n_over_lg(n)
    k = n // p - 1
    return n - p < p * (k + 1) <= n < 2 ** (k + 2)


def _divisors(n: int) -> Sequence[int]:
    return [p for p in range(2, n // 3 + 1) if n % p == 0]


_SIZES = Exhaust(up_to=(9, 12, 15), start=6, covers="all p, k >= 2 with n = p(k + 1)")
_SHAPE: dict[str, Any] = {"p": Each(_divisors), "k": Let(lambda n, p: n // p - 1)}
_SETS = _SHAPE | {"sets": Each(lambda p, k: sequences(p, k)), "g": Let(Strips)}
_STRIP = _SETS | {"i": Each(lambda p: range(1, p))}
_PLACE = {"j": Each(lambda k: range(1, k + 1))}
_COUNTED = _SHAPE | {"count": Let(lambda p, k: len(sequences(p, k)))}

CLAIMS = [
    Claim(
        "bazzaro/theorem-5.2",
        "The number of labelled connected permutation graphs has (lg P(n)) / n >= "
        "2 lg n - O(lg lg n), so there are 2^Ω(n lg n) unlabelled ones.",
        NotCheckable(
            "asymptotic",
            "bazzaro/theorem-5.2:realizers",
            "bazzaro/claim-2",
            "bazzaro/claim-3",
            "bazzaro/theorem-5.2:whole-k",
        ),
        note="The overview's (p - 1)^k realizers stands for the (p - 1)!^k of Claim 3. It is a "
        "true lower bound, but far from the (n / lg n)^n that it is said to be near.",
        proof_fails_at="bazzaro/claim-3:greedy",
        known_from="holds by the repair",
    ),
    Claim(
        "bazzaro/theorem-5.2:figure-7",
        "({11, 8, 6}, {12, 7, 4}, {10, 9, 5}) is a sequence of the family, for p = k = 3.",
        Calculate(),
        for_all={"sets": Each([FIGURE_7])},
        then=("it has both properties", lambda sets: sets in sequences(3, 3)),
    ),
    Claim(
        "bazzaro/theorem-5.2:realizers",
        "The points of each sequence are a permutation, and its graph is connected.",
        _SIZES,
        for_all=_SETS,
        then=(
            "the heights are 1..n, and the graph is connected",
            lambda n, sets, g: sorted(heights(sets)) == list(range(1, n + 1)) and g.connected,
        ),
    ),
    Claim(
        "bazzaro/claim-2",
        "With the last strip's names fixed, each sequence and each naming of the other vertices "
        "give a different labelled graph.",
        Exhaust(up_to=(8, 10, 10), start=6, covers=_SIZES.covers),
        for_all=_COUNTED,
        then=(
            "|F| = ((p - 1)(k + 1))! |S|",
            lambda p, k, count: count_labelled(p, k) == factorial((p - 1) * (k + 1)) * count,
        ),
    ),
    Claim(
        "bazzaro/claim-2:neighbours-of-b",
        "b_i is adjacent to the other points of its strip, and to all a of the earlier strips.",
        _SIZES,
        for_all=_SETS | {"i": Each(lambda p: range(1, p + 1))},
        then=("those are its neighbours, and no others", b_meets_strips_so_far),
    ),
    Claim(
        "bazzaro/claim-2:finding-b",
        "Once the earlier strips are removed, b_i is the only vertex of degree k outside the last "
        "strip.",
        _SIZES,
        for_all=_STRIP,
        then=("b_i has degree k, and no other such vertex has", only_b_has_degree_k),
        note="The proof sets the last strip aside for i = 1, and we read it so for every i.",
    ),
    Claim(
        "bazzaro/claim-2:ranking",
        "Once the earlier strips are removed, degrees fall strictly along a strip.",
        _SIZES,
        for_all=_STRIP,
        then=("a_ij has a higher degree than the next point", degrees_fall),
    ),
    Claim(
        "bazzaro/claim-2:height-from-degree",
        "The height of a_1j is its degree less j - 1.",
        _SIZES,
        for_all=_SETS
        | _PLACE
        | {
            "height": Let(lambda sets, j: sets[0][j - 1]),
            "degree": Let(lambda g, j: g.degree(1, j)),
        },
        then=("height = degree - (j - 1)", lambda height, degree, j: height == degree - (j - 1)),
        defect=Defect(
            "misprint",
            "Heights start at 1, so a point has one point fewer below it than its height. The "
            "degree still fixes the height, and the claim stands.",
            Repair(
                "The height of a_1j is its degree less j - 2.",
                then=(
                    "height = degree - (j - 2)",
                    lambda height, degree, j: height == degree - (j - 2),
                ),
            ),
        ),
    ),
    Claim(
        "bazzaro/claim-2:south-east",
        "Once the earlier strips are removed, the degree of a_ij is the number of points "
        "south-east of it.",
        _SIZES,
        for_all=_STRIP
        | _PLACE
        | {
            "degree": Let(lambda g, i, j: g.degree(i, j, first=i)),
            "below": Let(lambda g, i, j: g.south_east(i, j)),
        },
        then=("the two numbers are equal", lambda degree, below: degree == below),
        defect=Defect(
            "breaks-proof",
            "The j - 1 points before it in its own strip are neighbours too. Their number is "
            "known, so the claim stands.",
            Repair(
                "That degree is j - 1 more than the number of points south-east of a_ij.",
                then=("they differ by j - 1", lambda degree, below, j: degree == below + j - 1),
            ),
            grade="slip",
        ),
    ),
    Claim(
        "bazzaro/claim-3",
        "There are more than (p - 1)!^k sequences.",
        _SIZES,
        for_all=_COUNTED,
        then=("|S| > (p - 1)!^k", lambda p, k, count: count > factorial(p - 1) ** k),
    ),
    Claim(
        "bazzaro/claim-3:exact-count",
        "The number of sequences is the product of C(ik + 1, k) over 0 < i < p.",
        _SIZES,
        for_all=_COUNTED,
        then=(
            "|S| is that product",
            lambda p, k, count: count == prod(comb(i * k + 1, k) for i in range(1, p)),
        ),
    ),
    Claim(
        "bazzaro/claim-3:greedy",
        "S_i is built from k of the unused values in p+1..n-(k-1), of which there are "
        "(p - i)k + 1.",
        _SIZES,
        for_all=_STRIP | {"pool": Let(printed_pool)},
        then=("that many values are unused", lambda p, k, i, pool: pool == (p - i) * k + 1),
        defect=Defect(
            "breaks-proof",
            "An earlier set can hold a value above n - (k - 1), which leaves more in the range.",
            Repair(
                "Choosing k of the first (p - i)k + 1 unused values, and widening each gap by one "
                "unused value, gives each possible S_i once.",
                then=("the sets built are those that can come next", greedy_choices_are_all),
            ),
            title="the greedy construction miscounts its choices",
            example=tell_pool,
            consequence="The construction does not give the count that it is meant to prove. The "
            "count itself is right, so Claim 3 and Theorem 5.2 stand.",
        ),
    ),
    Claim(
        "bazzaro/claim-3:binomial",
        "C(ik + 1, k) is the product of the fractions (ik - j) / (k - j - 1), and exceeds i^k.",
        Exhaust(up_to=(8, 30, 80), start=2, size="k", covers="i <= 20"),
        for_all={"i": Each(range(1, 21))},
        then=("the identity and the inequality hold", binomial_as_product),
    ),
    Claim(
        "bazzaro/claim-3:factor",
        "Each of those fractions exceeds i: ik - j > i(k - j - 1).",
        Prove(covers="all i >= 1, k >= 2 and j >= -1"),
        for_all={"i": Integers(1), "k": Integers(2), "j": Integers(-1)},
        then=("ik - j > i(k - j - 1)", lambda i, k, j: i * k - j > i * (k - j - 1)),
    ),
    Claim(
        "bazzaro/theorem-5.2:whole-k",
        "With p = floor(n / lg n), k = n/p - 1 is a number of points, and at least lg n - 1.",
        Exhaust(up_to=(100, 1000, 3000), start=7),
        for_all={"p": Let(floor_n_over_lg)},
        then=("p divides n, and 2^(n/p) >= n", lambda n, p: n % p == 0 and 2 ** (n // p) >= n),
        note="From n = 7 on, p and k are at least 2, as the claims require.",
        defect=Defect(
            "edge-case",
            "p need not divide n. Rounding k down loses fewer than p vertices, which the "
            "theorem's error term absorbs.",
            Repair(
                "With k = floor(n/p) - 1, the strips hold more than n - p points, and "
                "k > lg n - 2.",
                then=("n - p < p(k + 1) <= n < 2^(k + 2)", rounding_loses_little),
            ),
        ),
    ),
]
