"""Passes that keep the graph and write it more simply, as far as the fault allows."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise

from labelcheck.generators.layouts import Spans, compressed, preorder, untied
from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    Model,
    Tree,
)
from labelcheck.generators.surgery import assemble, renumber, values_of
from labelcheck.shrinking.search import Search, least_failing

_LARGEST_UNWOUND = 32


def plain(model: Model) -> Model:
    """The model in order, without ties, on the least coordinates.

    Except for trees and listed graphs, that is how enumeration writes it.
    """
    kind, values = type(model), values_of(model)
    if isinstance(model, Tree):
        return renumber(model, preorder(values))
    if isinstance(model, Interval | CircularArc):
        return assemble(kind, model.n, sorted(untied(values), key=min))
    if isinstance(model, Graph):
        return assemble(kind, model.n, sorted((min(edge), max(edge)) for edge in values))
    if isinstance(model, CircularPermutation):
        targets = _unwound(values) if model.n <= _LARGEST_UNWOUND else values
        lowest = min(targets)
        return assemble(kind, model.n, (target - lowest for target in targets))
    return model


def _unwound(targets: Sequence[int]) -> list[int]:
    """Undo crossings for as long as the two chords cross more than once."""
    n = len(targets)
    result = list(targets)
    rising = sorted(range(n), key=targets.__getitem__)
    for lower, higher in pairwise(rising):
        gap = targets[higher] - targets[lower]
        result[higher] = result[lower] + min(gap, n + gap % n)
    while True:
        holders = sorted(range(n), key=lambda v: result[v] % n)
        for u, v in pairwise([*holders, holders[0]]):
            # How far the chord that ends at the next target starts to the left of u.
            if u - v - (result[u] + 1 - result[v]) > n:
                result[u] += 1
                result[v] -= 1
                break
        else:
            return result


def try_plain_spellings(search: Search) -> None:
    if search.accepts(plain(search.best)) or not isinstance(search.best, Interval | CircularArc):
        return
    for respelled in (untied, _untied_in_place, compressed, sorted):
        spans = values_of(search.best)
        if _untidiness(tidier := respelled(spans)) <= _untidiness(spans):
            search.accepts(assemble(type(search.best), len(spans), tidier))


def _untied_in_place(spans: Spans) -> Spans:
    """Distinct ends that keep the sign and at least the size of the coordinates."""
    old = sorted(x for span in spans for x in span)
    zero = sum(x < 0 for x in old)
    moved = [x + i - zero for i, x in enumerate(old)]
    return tuple((moved[start], moved[end]) for start, end in untied(spans))


def _untidiness(spans: Sequence[tuple[int, int]]) -> tuple[int, int]:
    """Distinct ends are tidier than tied ones, so that a tie in a witness means something."""
    ends = [x for span in spans for x in span]
    return -len(set(ends)), sum(map(abs, ends))


def lower_coordinates(search: Search) -> None:
    """Where the fault needs large coordinates, move them to 0 and together as far as it lets."""
    model = search.best
    values = values_of(model)
    if isinstance(model, Interval | CircularArc):
        points = sorted({x for span in values for x in span})
        spans = compressed(values)
        _lower(search, points, 1, lambda to: [(to[start], to[end]) for start, end in spans])
    elif isinstance(model, CircularPermutation):
        points = sorted(values)
        place = {target: i for i, target in enumerate(points)}
        _lower(search, points, model.n, lambda to: [to[place[target]] for target in values])


def _lower(
    search: Search, points: list[int], step: int, written: Callable[[list[int]], Sequence[object]]
) -> None:
    """Lower the first point, then each gap after it by multiples of `step`."""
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
