"""Transitive orientation of a graph or of its complement, in O(n + m lg n) time.

The method is ordered partition refinement, after Habib, McConnell, Paul and Viennot. Edges point
from earlier classes to later ones. If x -> a, and b is adjacent to a but not to x, transitivity
forces b -> a; so a pivot x pushes its neighbours to the far side of every other class. When no
pivot splits anything, each class is a module and may be oriented on its own, from a source. The
last vertex of a module in a lexicographic search of the complement is such a source.
"""

from collections.abc import Iterable

from labelcheck.generators.families.recognition.search import Neighbours

Cut = tuple[int, int, int]  # the places low..middle-1 were just parted from middle..high-1


class _OrderedPartition:
    """Classes of vertices, each a run of places in one order."""

    def __init__(self, n: int) -> None:
        self.order = list(range(n))
        self.place = list(range(n))
        self._class_of = [0] * n
        self._start, self._end = [0], [n]

    def split(self, vertices: Iterable[int], to_front: bool) -> list[Cut]:
        """Move the vertices to one end of their classes, and part them from the rest."""
        order, place, class_of = self.order, self.place, self._class_of
        start, end = self._start, self._end
        moved: dict[int, int] = {}
        for v in vertices:
            old = class_of[v]
            if end[old] - start[old] > 1:
                count = moved.get(old, 0)
                moved[old] = count + 1
                target = start[old] + count if to_front else end[old] - 1 - count
                other = order[target]
                order[place[v]], order[target] = other, v
                place[other], place[v] = place[v], target
        cuts = []
        for old, count in moved.items():
            low, high = start[old], end[old]
            if count == high - low:
                continue
            if to_front:
                middle = start[old] = low + count
            else:
                middle = end[old] = high - count
            first, last = (low, middle) if to_front else (middle, high)
            for v in order[first:last]:
                class_of[v] = len(start)
            start.append(first)
            end.append(last)
            cuts.append((low, middle, high))
        return cuts


def transitive_ranks(neighbours: Neighbours, complement: bool) -> list[int]:
    """A rank for each vertex. Edges that point up the ranks are transitive, if any way is."""
    partition = _OrderedPartition(len(neighbours))
    for source in reversed(_lexicographic_order(neighbours, not complement)):
        cuts = partition.split([source], to_front=True)
        while cuts:
            cuts += _pivot_across(cuts.pop(), partition, neighbours, complement)
    return partition.place


def neighbours_below(neighbours: Neighbours, ranks: list[int]) -> list[int]:
    """How many neighbours of each vertex have a lower rank."""
    return [
        sum([ranks[w] < rank for w in around])
        for around, rank in zip(neighbours, ranks, strict=True)
    ]


def _lexicographic_order(neighbours: Neighbours, complement: bool) -> list[int]:
    partition = _OrderedPartition(len(neighbours))
    for visited in range(len(neighbours)):
        v = partition.order[visited]
        partition.split([v], to_front=True)
        partition.split(neighbours[v], to_front=not complement)
    return partition.order


def _pivot_across(
    cut: Cut, partition: _OrderedPartition, neighbours: Neighbours, complement: bool
) -> list[Cut]:
    """Let each side of a cut split the other, reading only the edges of the smaller side."""
    low, middle, high = cut
    small_is_first = middle - low <= high - middle
    small = partition.order[low:middle] if small_is_first else partition.order[middle:high]
    first, last = (middle, high) if small_is_first else (low, middle)
    to_front = small_is_first == complement
    place = partition.place
    cuts = []
    seen_from: dict[int, list[int]] = {}
    for u in small:
        if across := [v for v in neighbours[u] if first <= place[v] < last]:
            cuts += partition.split(across, to_front)
            if len(small) > 1:
                for v in across:
                    seen_from.setdefault(v, []).append(u)
    for across in seen_from.values():
        cuts += partition.split(across, not to_front)
    return cuts
