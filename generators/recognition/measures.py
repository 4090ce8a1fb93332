"""Figures of a model, counted without listing its edges."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from itertools import repeat

from labelcheck.generators.models import (
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    Model,
    Permutation,
    Tree,
)

Spans = Sequence[tuple[int, int]]

_SHORT_RUN = 512


def count_edges(model: Model) -> int:
    """The number of edges, in O(n) memory.

    >>> count_edges(Permutation([2, 1, 0]))
    3
    """
    match model:
        case Tree():
            return model.n - 1
        case Graph():
            return len(model.edges)
        case Interval():
            return _pairs_of(model.n) - _disjoint_pairs(model.intervals)
        case CircularArc():
            return _pairs_of(model.n) - _disjoint_arcs(model.arcs)
        case Permutation():
            return _descents(model.permutation, model.permutation)
        case CircularPermutation():
            negated = [-target for target in model.targets]
            laps = _descents([value - model.n for value in negated], negated)
            return _descents(model.targets, model.targets) + laps
    return sum(1 for _ in model.iter_edges())


def largest_clique(intervals: Spans) -> list[int]:
    """The intervals over a point that lies in the most."""
    lefts, rights = (sorted(ends) for ends in zip(*intervals, strict=True))
    _, point = max((i - bisect_left(rights, left), left) for i, left in enumerate(lefts))
    return [v for v, (left, right) in enumerate(intervals) if left <= point <= right]


def disjoint_counts(intervals: Spans) -> tuple[list[int], list[int]]:
    """How many intervals lie wholly before each one, and how many wholly after it."""
    lefts, rights = (sorted(ends) for ends in zip(*intervals, strict=True))
    before = [bisect_left(rights, left) for left, _ in intervals]
    after = [len(lefts) - bisect_right(lefts, right) for _, right in intervals]
    return before, after


def _pairs_of(n: int) -> int:
    return n * (n - 1) // 2


def _disjoint_pairs(intervals: Spans) -> int:
    rights = sorted(right for _, right in intervals)
    return sum(bisect_left(rights, left) for left, _ in intervals)


def _disjoint_arcs(arcs: Spans) -> int:
    # Arcs over the origin meet each other, and miss just the plain arcs strictly inside their gap.
    low, high = min(map(min, arcs)), max(map(max, arcs))
    spans = sorted((min(arc), arc[0] > arc[1], max(arc)) for arc in arcs)
    gap_ends = [right if is_gap else low for _, is_gap, right in spans]
    arc_ends = [high if is_gap else right for _, is_gap, right in spans]
    plain = [(start, end) for start, end in arcs if start <= end]
    return _disjoint_pairs(plain) + _descents(gap_ends, arc_ends)


def _descents(earlier: Sequence[int], later: Sequence[int]) -> int:
    """The number of pairs u < v with earlier[u] > later[v], by halving."""
    if len(earlier) <= _SHORT_RUN:
        seen: list[int] = []
        total = 0
        for first, second in zip(earlier, later, strict=True):
            total += len(seen) - bisect_right(seen, second)
            insort(seen, first)
        return total
    half = len(earlier) // 2
    not_above = sum(map(bisect_right, repeat(sorted(earlier[:half])), later[half:]))
    across = half * (len(later) - half) - not_above
    return (
        across + _descents(earlier[:half], later[:half]) + _descents(earlier[half:], later[half:])
    )
