"""The two stable sets of a permutation graph, and each vertex's extreme neighbours in them.

Vertex u is the point (u, heights[u]), adjacent to the points north-west and south-east of it.

    A       the vertices with no neighbour on their left
    B       the vertices with no neighbour on their right
    a-, a+  the first and the last vertex of A in a closed neighbourhood; b-, b+ likewise in B
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Extremes(NamedTuple):
    """A and B from left to right, and a-, a+, b- and b+ of each vertex."""

    a: list[int]
    b: list[int]
    a_minus: list[int]
    a_plus: list[int]
    b_minus: list[int]
    b_plus: list[int]

    def of(self, u: int) -> tuple[int, int, int, int]:
        return self.a_minus[u], self.a_plus[u], self.b_minus[u], self.b_plus[u]


def find_extremes(heights: Sequence[int]) -> Extremes:
    """Section 3.4 of Bazzaro and Gavoille, for a permutation of 0..n-1, in linear time.

    >>> find_extremes([1, 3, 0, 2]).b_plus
    [2, 3, 2, 3]
    """
    n = len(heights)
    upwards = [0] * n
    a, b = [], []
    highest, lowest = -1, n
    for u, height in enumerate(heights):
        upwards[height] = u
        if height > highest:
            highest = height
            a.append(u)
    for u in reversed(range(n)):
        if heights[u] < lowest:
            lowest = heights[u]
            b.append(u)
    b.reverse()
    return Extremes(
        a,
        b,
        a_minus=_last_met(a, reversed(upwards), n),
        a_plus=_last_met(a, range(n), n),
        b_minus=_last_met(b, reversed(range(n)), n),
        b_plus=_last_met(b, upwards, n),
    )


def _last_met(members: list[int], sweep: Iterable[int], n: int) -> list[int]:
    """For each vertex, the last member that the sweep has met on reaching it."""
    found = [-1] * n
    for u in members:
        found[u] = u
    last = -1
    for u in sweep:
        if found[u] < 0:
            found[u] = last
        else:
            last = u
    return found


def component_ranges(heights: Sequence[int]) -> list[range]:
    """Each component is a run of positions, whose heights fill the same run.

    >>> component_ranges([1, 0, 2])
    [range(0, 2), range(2, 3)]
    """
    ranges = []
    start = highest = 0
    for u, height in enumerate(heights):
        if height > highest:
            highest = height
        if highest == u:
            ranges.append(range(start, u + 1))
            start = u + 1
    return ranges
