"""Small constructions that enumeration, sampling, shapes and shrinking share.

A *staircase* is a Dyck word written as, for each closing step j, the number of opening steps
before it: a non-decreasing sequence with j < staircase[j] <= n.
"""

from bisect import bisect_right, insort
from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from typing import Any, TypeVar

Parents = tuple[int, ...]
Spans = tuple[tuple[int, int], ...]
Number = TypeVar("Number", int, float)

_SHORT_RUN = 512


def lg(n: int) -> int:
    """max(1, ceil(lg n))."""
    return max(1, (n - 1).bit_length())


def ranks(keys: Sequence[Any]) -> tuple[int, ...]:
    """The place of each key in sorted order; of equal keys the earlier comes first."""
    return inverse(sorted(range(len(keys)), key=keys.__getitem__))


def rank_of(values: Iterable[Number]) -> dict[Number, int]:
    """The place of each distinct value in sorted order."""
    return {value: rank for rank, value in enumerate(sorted(set(values)))}


def inverse(permutation: Sequence[int]) -> tuple[int, ...]:
    result = [0] * len(permutation)
    for place, value in enumerate(permutation):
        result[value] = place
    return tuple(result)


def wind(keys: Sequence[int], period: int) -> tuple[int, ...]:
    """Circular-permutation targets for chords that end at `keys` on a circle of this length."""
    places = ranks([key % period for key in keys])
    return tuple(p + len(keys) * (key // period) for p, key in zip(places, keys, strict=True))


def parts(n: int, sizes: Iterable[int]) -> list[int]:
    """Positive sizes from a long enough stream, the last cut so that they add up to n."""
    result = []
    stream = iter(sizes)
    while n > 0:
        result.append(min(n, max(1, next(stream))))
        n -= result[-1]
    return result


def children_of(parents: Sequence[int]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in parents]
    for v, parent in enumerate(parents):
        if parent >= 0:
            children[parent].append(v)
    return children


def preorder(parents: Sequence[int]) -> list[int]:
    children = children_of(parents)
    order, stack = [], [v for v in reversed(range(len(parents))) if parents[v] < 0]
    while stack:
        order.append(stack.pop())
        stack.extend(reversed(children[order[-1]]))
    return order


def rerooted(parents: Sequence[int], root: int) -> Parents:
    result = list(parents)
    below, v = -1, root
    while v >= 0:
        result[v] = below
        below, v = v, parents[v]
    return tuple(result)


def tree_by_sizes(n: int, split: Callable[[int], Iterable[int]]) -> Parents:
    """The tree, in preorder, where the m vertices below any vertex form subtrees of split(m)."""
    parents: list[int] = []
    stack = [(-1, n)]
    while stack:
        parent, size = stack.pop()
        if size > 1:
            stack.extend(reversed([(len(parents), part) for part in split(size - 1) if part]))
        parents.append(parent)
    return tuple(parents)


def caterpillar_of(sizes: Iterable[int]) -> Parents:
    """A spine from vertex 0, each of its vertices followed by size - 1 leaves."""
    parents: list[int] = []
    previous = -1
    for size in sizes:
        spine = len(parents)
        parents += [previous, *[spine] * (size - 1)]
        previous = spine
    return tuple(parents)


def staircase_of(widths: Sequence[int]) -> list[int]:
    """The lowest staircase on which each j reaches widths[j] places ahead, or the end."""
    staircase, height = [], 0
    for j, width in enumerate(widths):
        height = min(len(widths), max(height, j + 1 + width))
        staircase.append(height)
    return staircase


def staircase_intervals(staircase: Sequence[int]) -> Spans:
    """The proper intervals whose 2n ends spell the Dyck word."""
    lefts: list[int] = []
    for j, height in enumerate(staircase):
        lefts.extend(range(len(lefts) + j, height + j))
    return tuple((lefts[j], height + j) for j, height in enumerate(staircase))


def staircase_permutation(staircase: Sequence[int]) -> tuple[int, ...]:
    """The 321-avoiding permutation with a left-to-right maximum at each peak of the word."""
    peaks = {height - 1 for height in staircase}
    rest = (value for value in range(len(staircase)) if value not in peaks)
    return tuple(
        height - 1 if j == 0 or height > staircase[j - 1] else next(rest)
        for j, height in enumerate(staircase)
    )


def compressed(spans: Sequence[tuple[int, int]]) -> Spans:
    """The same order of ends, ties and all, on the coordinates 0, 1, 2, ..."""
    place = rank_of(x for span in spans for x in span)
    return tuple((place[start], place[end]) for start, end in spans)


def untied(spans: Sequence[tuple[int, int]]) -> Spans:
    """The same graph with the distinct ends 0..2n-1. Proper intervals stay proper."""
    starts = [(start, 0, end) for start, end in spans]
    ends = [(end, 1, start) for start, end in spans]
    places = ranks(starts + ends)
    return tuple(zip(places[: len(spans)], places[len(spans) :], strict=True))


def descents(earlier: Sequence[int], later: Sequence[int]) -> int:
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
    return across + descents(earlier[:half], later[:half]) + descents(earlier[half:], later[half:])
