"""Section 3.2: telling components apart.

i is the size class of a component: it has from 2^i to 2^(i+1) - 1 vertices.
"""

import itertools
import math
from typing import Any

from labelcheck.claims import (
    And,
    BitVectors,
    Calculate,
    Choice,
    Claim,
    Count,
    Each,
    Exhaust,
    Intervals,
    Let,
    Prove,
    Reals,
    Sequences,
    Solve,
)
from labelcheck.papers.kit import Repair, behind, pitfall


def ceil_lg(x: Any) -> Any:
    return (x - 1).bit_length()


def label_in_component(g: Any, v: int) -> tuple[int, int, int]:
    first = g.ancestor_at(v, 0)
    return g.depth[v], g.post[v] - first, g.post[g.last[v]] - first


def labels_hide_components() -> bool:
    """Whether two labels occur both within a component and across two."""
    together, apart, sort = set[object](), set[object](), Intervals()
    for g in (sort.view(model) for n in range(1, 5) for model in sort.members({"n": n})):
        for u, v in itertools.permutations(g.vertices, 2):
            labels = label_in_component(g, u), label_in_component(g, v)
            (together if g.distance(u, v) >= 0 else apart).add(labels)
    return bool(together & apart)


_SIZE_CLASS = {"i": Each(lambda n: range(n.bit_length()))}
_COMPONENTS = _SIZE_CLASS | {"components": Let(lambda n, i: n >> i)}
_ENOUGH = (
    "2^bits >= floor(n/2^i), the most components of the class",
    lambda bits, components: 1 << bits >= components,
)

CLAIMS = behind(
    "interval",
    Claim(
        "he-wu/section-3.2:labels-hide-components",
        "Two labels of the connected scheme can come from one component, and also from two.",
        Calculate(covers="an example among the models with n <= 4"),
        then=("there is such a pair of labels", labels_hide_components),
    ),
    Claim(
        "he-wu/section-3.2:component-count",
        "At most n/2^i components have a size in [2^i, 2^(i+1)).",
        Solve(up_to=(5, 9, 12)),
        for_all={"sizes": Sequences(Choice(lambda n: range(n + 1)))} | _SIZE_CLASS,
        given={"partition": ("the sizes sum to n", lambda n, sizes: sum(sizes) == n)},
        then=(
            "2^i times their number is at most n",
            lambda n, sizes, i: Count(size >> i == 1 for size in sizes) << i <= n,
        ),
    ),
    Claim(
        "he-wu/section-3.2:field-width",
        "In a component of fewer than 2^(i+1) vertices, each of the three fields fits i + 1 bits.",
        Solve(up_to=(6, 16, 32), size="bits"),
        for_all={"size": BitVectors(), "i": Choice(lambda n: range(n))},
        given={
            "non-empty": ("n_j >= 1", lambda size: size >= 1),
            "in-class": ("n_j < 2^(i+1)", lambda size, i: size < 2 << i),
        },
        then=("ceil(lg n_j) <= i + 1", lambda size, i: ceil_lg(size) <= i + 1),
    ),
    Claim(
        "he-wu/section-3.2:class-number",
        "Naming one of the floor(lg n) + 1 size classes takes at most lg lg n + 1 bits.",
        Prove(covers="all reals for lg n"),
        for_all={"lg_n": Reals()},
        given={"two-vertices": ("lg n >= 1", lambda lg_n: lg_n >= 1)},
        then=("floor(lg n) + 1 <= 2 lg n", lambda lg_n: math.floor(lg_n) + 1 <= 2 * lg_n),
    ),
    Claim(
        "he-wu/section-3.2:identifier",
        "A component's identifier fits in lg n - (i + 1) bits, its term in the estimate of the "
        "label's size.",
        Exhaust(up_to=(200, 2000, 50_000), start=2),
        for_all=_COMPONENTS | {"bits": Let(lambda n, i: max(0, ceil_lg(n) - (i + 1)))},
        then=_ENOUGH,
        defect=pitfall(
            "The paper prescribes lg(n/2^i) bits, which is right. The estimate that follows is a "
            "bit lower, within its O(1), and a scheme built on it confuses components.",
            Repair(
                "A component's identifier fits ceil(lg n) - i bits.",
                for_all=_COMPONENTS | {"bits": Let(lambda n, i: ceil_lg(n) - i)},
            ),
        ),
    ),
    Claim(
        "he-wu/section-3.2:sum",
        "A label's parts sum to lg n + 2i + lg lg n + O(1), and so to 3 lg n + lg lg n + O(1).",
        Prove(covers="all reals for lg n, lg lg n and i"),
        for_all={
            "lg_n": Reals(),
            "lg_lg_n": Reals(),
            "i": Reals(),
            "total": Let(lambda lg_n, lg_lg_n, i: lg_lg_n + 1 + lg_n - (i + 1) + 3 * (i + 1)),
        },
        given={"class-exists": ("i <= lg n", lambda i, lg_n: i <= lg_n)},
        then=(
            "the sum is lg n + 2i + lg lg n + 3 <= 3 lg n + lg lg n + 3",
            lambda total, lg_n, lg_lg_n, i: And(
                total == lg_n + 2 * i + lg_lg_n + 3, total <= 3 * lg_n + lg_lg_n + 3
            ),
        ),
    ),
)
