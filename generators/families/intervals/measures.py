"""Figures of intervals, counted without listing their edges."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence


def largest_clique(intervals: Sequence[tuple[int, int]]) -> list[int]:
    """The intervals over a point that lies in the most."""
    lefts, rights = (sorted(ends) for ends in zip(*intervals, strict=True))
    _, point = max((i - bisect_left(rights, left), left) for i, left in enumerate(lefts))
    return [v for v, (left, right) in enumerate(intervals) if left <= point <= right]


def disjoint_counts(intervals: Sequence[tuple[int, int]]) -> tuple[list[int], list[int]]:
    """How many intervals lie wholly before each one, and how many wholly after it."""
    lefts, rights = (sorted(ends) for ends in zip(*intervals, strict=True))
    before = [bisect_left(rights, left) for left, _ in intervals]
    after = [len(lefts) - bisect_right(lefts, right) for _, right in intervals]
    return before, after


def disjoint_pairs(intervals: Sequence[tuple[int, int]]) -> int:
    rights = sorted(right for _, right in intervals)
    return sum(bisect_left(rights, left) for left, _ in intervals)
