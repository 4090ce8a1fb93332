"""The notation of Section 2, with the spine x_0 .. x_(k-1) numbered from 0.

d[i]    how many leaves x_i has
t[i]    its level, with t[k] = 0
p[i]    2^(t[i] + 3) as printed, or 2^(t[i] + 4) as repaired
l[i]    its label, without the bit that tells the spine from the leaves
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import Any

from labelcheck.claims import Each, Exhaust, Instances, Let
from labelcheck.generators.models import Caterpillar
from labelcheck.papers.kit import PlainGraph
from labelcheck.schemes.trees.caterpillar import Windows, levels

PRINTED, REPAIRED = Windows(spare_bits=3, shift=1), Windows()

LEAF_COUNTS = (0, 1, 3, 8, 9, 17, 33, 65, 1025)
"""The least count for each of the levels 1 to 4 and 8, and some for level 0."""


def leaf_counts(n: int) -> Iterator[tuple[int, ...]]:
    """Each caterpillar on n >= 3 vertices, from each end of its spine."""
    for cuts in product((False, True), repeat=n - 3):
        counts = [1]
        for cut in cuts:
            counts[-1:] = [counts[-1], 0] if cut else [counts[-1] + 1]
        yield (*counts[:-1], counts[-1] + 1)


def caterpillar_with(d: Sequence[int]) -> Caterpillar:
    leaves = (i for i, count in enumerate(d) for _ in range(count))
    return Caterpillar.trusted((*range(-1, len(d) - 1), *leaves))


class Caterpillars(Instances):
    """Caterpillars rooted at the start of the spine, which is numbered first."""

    def __init__(self) -> None:
        super().__init__("caterpillar", PlainCaterpillar)

    def members(self, values: Mapping[str, Any]) -> Iterator[Caterpillar]:
        return map(caterpillar_with, leaf_counts(values["n"]))

    def is_normal(self, model: Caterpillar) -> bool:
        return model in self.members({"n": model.n})


class PlainCaterpillar(PlainGraph):
    def __init__(self, model: Caterpillar) -> None:
        super().__init__(model)
        k = sum(len(neighbours) > 1 for neighbours in self.neighbours)
        self.d = [0] * k
        self.places = [(i, 0) for i in range(k)]
        """(i, 0) for x_i, and (i, j) for its j-th leaf."""
        for i in model.parents[k:]:
            self.d[i] += 1
            self.places.append((i, self.d[i]))


class Spine:
    """The numbers that Section 2.1 gives to a spine with these leaf counts."""

    def __init__(self, d: Sequence[int], windows: Windows) -> None:
        self.d, self.k, self.t, self.windows = d, len(d), levels(d), windows
        self.p = [1 << t + windows.spare_bits for t in self.t]
        self.n = len(d) + sum(d)

    @cached_property
    def l(self) -> list[int]:  # noqa: E743
        return self.windows.positions(self.d)

    @property
    def last_label(self) -> int:
        return self.l[-1] + self.d[-1]

    def in_next_window(self, i: int, position: int) -> bool:
        return 0 <= position - self.l[i] - self.p[i] - self.windows.shift < self.p[i + 1]

    def answers(self, u: tuple[int, int], v: tuple[int, int]) -> bool:
        """The test of Lemma 1, on two places (i, j)."""
        (i, j), (other, leaf) = sorted((u, v), key=lambda place: place[::-1])
        position = self.l[other] + leaf
        if leaf:
            return j == 0 and self.l[i] < position <= self.l[i] + self.p[i]
        return self.in_next_window(i, position)


def sampled_spines(n: int) -> Iterator[tuple[int, ...]]:
    return (d for d in product(LEAF_COUNTS, repeat=n) if d[0] and d[-1] and n + sum(d) > 2)


def spines(windows: Windows) -> dict[str, Any]:
    return {"d": Each(sampled_spines), "s": Let(lambda d: Spine(d, windows))}


BY_LENGTH = Exhaust(up_to=(3, 4, 5), size="spine length", covers=f"leaf counts among {LEAF_COUNTS}")
