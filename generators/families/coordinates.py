"""Shrinking the coordinates of a model, where a fault needs large ones."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise

from labelcheck.generators.families.model import assemble
from labelcheck.generators.families.search import Search, least_failing


def lower_points(
    search: Search, points: list[int], step: int, written: Callable[[list[int]], Sequence[object]]
) -> None:
    """Move the first point to 0, then narrow each gap by multiples of `step`, as the fault lets.

    `written` gives the values of the model's last field for the moved points.
    """
    kind, n = type(search.best), search.best.n
    gaps = [points[0], *(high - low for low, high in pairwise(points))]
    least = [0, *((gap - 1) % step + 1 for gap in gaps[1:])]

    def accepts(changed: list[int]) -> bool:
        if accepted := search.accepts(assemble(kind, n, written(list(accumulate(changed))))):
            gaps[:] = changed
        return accepted

    def accepts_gap(i: int, steps: int) -> bool:
        return accepts([*gaps[:i], least[i] + steps * (step if i else 1), *gaps[i + 1 :]])

    if gaps[1:] != least[1:]:
        accepts([gaps[0], *least[1:]])
    for i in (*range(len(gaps)), 0):
        if gaps[i] != least[i] and not accepts_gap(i, 0):
            steps = (gaps[i] - least[i]) // (step if i else 1)
            if accepts_gap(i, steps - 1 if steps > 0 else steps + 1):
                least_failing(0, steps, partial(accepts_gap, i))
