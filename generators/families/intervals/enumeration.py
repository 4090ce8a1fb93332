"""All orders of the ends of n intervals, without ties and with them."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, permutations
from math import comb, prod

from labelcheck.generators.families.staircases import staircases
from labelcheck.generators.layouts import Spans, staircase_intervals


def count_intervals(n: int) -> int:
    return prod(range(1, 2 * n, 2))


def nth_matching(n: int, rank: int) -> Spans:
    free = list(range(2 * n))
    spans = []
    while free:
        left = free.pop(0)
        rank, choice = divmod(rank, len(free))
        spans.append((left, free.pop(choice)))
    return tuple(spans)


def intervals(n: int, index: int, count: int) -> Iterator[Spans]:
    return (nth_matching(n, rank) for rank in range(index, count_intervals(n), count))


def proper_intervals(n: int, index: int, count: int) -> Iterator[Spans]:
    return map(staircase_intervals, staircases(n, index, count))


def _spans_on(points: int, wrapping: bool) -> list[tuple[int, int]]:
    return [(a, b) for a in range(points) for b in range(points) if a <= b or wrapping]


def tied_spans(n: int, wrapping: bool) -> Iterator[Spans]:
    """All lists of n spans on 0, 1, 2, ... that leave no coordinate unused."""
    for points in range(2 * n, 0, -1):
        for spans in combinations_with_replacement(_spans_on(points, wrapping), n):
            if len({x for span in spans for x in span}) == points:
                yield from dict.fromkeys(permutations(spans))


def count_tied_spans(n: int, wrapping: bool) -> int:
    return sum(
        (-1) ** (points - used) * comb(points, used) * len(_spans_on(used, wrapping)) ** n
        for points in range(1, 2 * n + 1)
        for used in range(points + 1)
    )
