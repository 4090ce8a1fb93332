"""The edges of geometric models, listed in time near their number.

The `spanning_` forms list only O(n) of them, enough to tell the components.
"""

from collections.abc import Iterable, Iterator, Sequence

Edges = Iterator[tuple[int, int]]
Spans = Sequence[tuple[int, int]]


def components(n: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    leader = list(range(n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for u, v in edges:
        leader[find(u)] = find(v)
    members: dict[int, list[int]] = {}
    for v in range(n):
        members.setdefault(find(v), []).append(v)
    return list(members.values())


def overlaps(intervals: Spans) -> Edges:
    order = sorted(range(len(intervals)), key=intervals.__getitem__)
    for i, u in enumerate(order):
        for j in range(i + 1, len(order)):
            if intervals[order[j]][0] > intervals[u][1]:
                break
            yield u, order[j]


def spanning_overlaps(intervals: Spans) -> Edges:
    order = sorted(range(len(intervals)), key=intervals.__getitem__)
    farthest = order[0]
    for v in order[1:]:
        if intervals[v][0] <= intervals[farthest][1]:
            yield farthest, v
        if intervals[v][1] > intervals[farthest][1]:
            farthest = v


def _cut_at_origin(arcs: Spans) -> tuple[list[tuple[int, int]], list[int]]:
    """The arcs as intervals, two for an arc over the origin, and the arc that owns each."""
    low, high = min(map(min, arcs)), max(map(max, arcs))
    pieces, owners = [], []
    for v, (start, end) in enumerate(arcs):
        for piece in [(start, end)] if start <= end else [(start, high), (low, end)]:
            pieces.append(piece)
            owners.append(v)
    return pieces, owners


def _once(edges: Iterable[tuple[int, int]]) -> Edges:
    return iter(dict.fromkeys((min(u, v), max(u, v)) for u, v in edges if u != v))


def arc_overlaps(arcs: Spans) -> Edges:
    pieces, owners = _cut_at_origin(arcs)
    return _once((owners[i], owners[j]) for i, j in overlaps(pieces))


def spanning_arc_overlaps(arcs: Spans) -> Edges:
    pieces, owners = _cut_at_origin(arcs)
    return ((owners[i], owners[j]) for i, j in spanning_overlaps(pieces))


def inversions(values: Sequence[int]) -> Edges:
    """Pairs u < v with values[u] > values[v]: the moves of an insertion sort."""
    order: list[int] = []
    for v, value in enumerate(values):
        place = v
        while place and values[order[place - 1]] > value:
            place -= 1
            yield order[place], v
        order.insert(place, v)


def spanning_inversions(values: Sequence[int]) -> Edges:
    tops: list[int] = []  # the highest vertex of each component so far
    for v, value in enumerate(values):
        crossed = []
        while tops and values[tops[-1]] > value:
            crossed.append(tops.pop())
        yield from ((u, v) for u in crossed)
        tops.append(crossed[0] if crossed else v)


def _two_turns(targets: Sequence[int]) -> list[int]:
    return [*targets, *(target + len(targets) for target in targets)]


def crossings(targets: Sequence[int]) -> Edges:
    n = len(targets)
    return _once((u % n, v % n) for u, v in inversions(_two_turns(targets)))


def spanning_crossings(targets: Sequence[int]) -> Edges:
    n = len(targets)
    return ((u % n, v % n) for u, v in spanning_inversions(_two_turns(targets)))
