"""Lemma 2.3 and Sections 4.1 and 4.2: the trees that force long labels.

Glossary:
    (h,M)-tree        a root, an edge of M - x, then two edges of x to (h-1,M)-trees
    (x,h,d)-regular   a tree whose levels have degrees d^x_1, d^(h-x_1), ..., d^x_k, d^(h-x_k)
    reach             the greatest distance that a query reports
"""

from fractions import Fraction
from itertools import product
from math import floor, prod

from labelcheck.claims import Claim, Each, Exhaust
from labelcheck.papers.kit import Defect, NotCheckable, Repair, behind


def hm_edges(h: int, m: int, xs: tuple[int, ...]) -> tuple[list[int], list[int]]:
    """The weights of an (h,M)-tree's edges, and the root distances of its leaves."""
    weights, leaves, choices = [], [0], iter(xs)
    for _ in range(h):
        below = []
        for above in leaves:
            x = next(choices)
            weights += [m - x, x, x]
            below += [above + (m - x) + x] * 2
        leaves = below
    return weights, leaves


def has_stated_shape(n: int, m: int, xs: tuple[int, ...]) -> bool:
    weights, leaves = hm_edges(n, m, xs)
    return bool(len(weights) + 1 == 3 * 2**n - 2 and set(leaves) == {n * m})


def degrees(x: tuple[int, ...], h: int, d: int) -> list[int]:
    return [d**power for x_i in x for power in (x_i, h - x_i)]


def visible(levels: list[int], reach: int) -> list[int]:
    """The degrees as queries between leaves see them: all levels above reach/2 look like one."""
    hidden = max(0, len(levels) - reach // 2)
    return [prod(levels[:hidden]), *levels[hidden:]]


def common(x: tuple[int, ...], y: tuple[int, ...], h: int, d: int, reach: int) -> int:
    """The labels that two trees share if a leaf is labelled with its child number at each
    visible level. That scheme is right, and none can share more."""
    first, second = (visible(degrees(tree, h, d), reach) for tree in (x, y))
    return prod(map(min, first, second))


def all_common(k: int, h: int, d: int, reach: int) -> int:
    trees = list(product(range(1, h + 1), repeat=k))
    return sum(common(x, y, h, d, reach) for x in trees for y in trees)


def lemma_bound(k: int, h: int, d: int) -> Fraction:
    bound: Fraction = (h * d**h * (1 + Fraction(2, d - 1))) ** k
    return bound


def within_lemma(k: int, h: int, d: int, reach: int) -> bool:
    return all_common(k, h, d, reach) <= lemma_bound(k, h, d)


def tell_sum(k: int, h: int, d: int) -> str:
    return (
        f"With k = {k}, h = {h} and d = {d}, a correct scheme labels each leaf with its place "
        f"below each ancestor that queries can see. The shared labels sum to "
        f"{all_common(k, h, d, 2 * k)}, and the lemma allows {floor(lemma_bound(k, h, d))}."
    )


def sums_as_printed(h: int, d: int) -> bool:
    values = range(1, h + 1)
    total = sum(d ** min(x, y) * d ** (h - max(x, y)) for x in values for y in values)
    closed = h * d**h + 2 * sum(d**x * Fraction(d ** (h - x) - 1, d - 1) for x in range(1, h))
    return bool(total == closed <= h * d**h * (1 + Fraction(2, d - 1)))


_UP_TO_N = Each(lambda n: range(1, n + 1))

CLAIMS = [
    *behind(
        "k-distance approx-distance",
        Claim(
            "freedman/lemma-2.3",
            "Distance labels for the leaves of (h,M)-trees need h lg M / 2 bits.",
            NotCheckable(
                "cited from another paper, and a bound on all schemes",
                "freedman/section-4.2:hm-trees",
            ),
        ),
        Claim(
            "freedman/section-4.2:hm-trees",
            "An (h,M)-tree has 3·2^h - 2 vertices, and all its leaves are hM from the root.",
            Exhaust(up_to=3, size="h", covers="M <= 3"),
            for_all={
                "m": Each((2, 3)),
                "xs": Each(lambda n, m: product(range(m), repeat=2**n - 1)),
            },
            then=("so it is, for every choice of the x", has_stated_shape),
        ),
    ),
    *behind(
        "k-distance",
        Claim(
            "freedman/section-4.1:leaves",
            "An (x,h,d)-regular tree has d^(kh) leaves.",
            Exhaust(up_to=(3, 4, 5), size="k, h and d"),
            for_all={"k": _UP_TO_N, "h": _UP_TO_N, "d": _UP_TO_N}
            | {"x": Each(lambda k, h: product(range(1, h + 1), repeat=k))},
            then=(
                "its degrees multiply to d^(kh)",
                lambda x, k, h, d: prod(degrees(x, h, d)) == d ** (k * h),
            ),
        ),
        Claim(
            "freedman/lemma-4.1",
            "Under 2k-distance queries, the labels shared by each ordered pair of (x,h,d)-regular "
            "trees sum to at most (h d^h (1 + 2/(d - 1)))^k.",
            Exhaust(up_to=(3, 3, 4), size="k and h", covers="2 <= d <= 9"),
            for_all={"k": _UP_TO_N, "h": _UP_TO_N, "d": Each(range(2, 10))},
            then=("the sum is within that", lambda k, h, d: within_lemma(k, h, d, 2 * k)),
            defect=Defect(
                "breaks-proof",
                "The trees have height 2k, so leaves lie up to 4k apart, and 2k-distance queries "
                "do not see the upper half. Trees that differ only there can share every label.",
                Repair(
                    "Under 4k-distance queries, the shared labels sum to at most that.",
                    then=("the sum is within that", lambda k, h, d: within_lemma(k, h, d, 4 * k)),
                ),
                title="2k-distance queries see only half of each tree",
                example=tell_sum,
                consequence="The lower bound of Theorem 1.3 for small k stands, as its Ω absorbs "
                "the factor of 2.",
            ),
        ),
        Claim(
            "freedman/lemma-4.1:sum",
            "One factor of the proof's product has its closed form, at most h d^h (1 + 2/(d - 1)).",
            Exhaust(up_to=(8, 14, 30), start=2, size="h and d"),
            for_all={"h": _UP_TO_N, "d": Each(lambda n: range(2, n + 1))},
            then=("the sum of d^min(x,y) d^(h - max(x,y)) is so", sums_as_printed),
        ),
        Claim(
            "freedman/section-4.1:labels-needed",
            "With d = 2k + 1, more than a tenth of all the leaves need labels of their own.",
            Exhaust(up_to=(100, 300, 2000), size="k"),
            then=(
                "3/2 - (1 + 1/k)^k / 2 > 1/10",
                lambda n: (3 - (1 + Fraction(1, n)) ** n) / 2 > Fraction(1, 10),
            ),
        ),
        Claim(
            "freedman/section-4.2:subdivided",
            "With h = lg sqrt(n/3) and M <= 2^h, a subdivided (h,M)-tree has at most n vertices.",
            Exhaust(up_to=(8, 12, 16), size="h"),
            then=(
                "the heaviest one, with M = 2^h and every x = M - 1, has at most 3·4^h",
                lambda n: 1 + sum(hm_edges(n, 2**n, (2**n - 1,) * 2**n)[0]) <= 3 * 4**n,
            ),
        ),
    ),
]
