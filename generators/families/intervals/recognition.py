"""Interval and proper interval models, with an asteroidal triple or a claw as the refusal."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from labelcheck.generators.families.graphs.chordality import maximum_cardinality_order
from labelcheck.generators.families.intervals.measures import disjoint_counts
from labelcheck.generators.families.intervals.model import Interval, ProperInterval
from labelcheck.generators.families.model import values_of
from labelcheck.generators.families.recognition.orientation import (
    neighbours_below,
    transitive_ranks,
)
from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
from labelcheck.generators.families.recognition.search import (
    Culprit,
    Neighbours,
    breadth_first,
    induced,
    model_each_component,
    shortest_failing_prefix,
    tree_path,
)

Spans = Sequence[tuple[int, int]]


def as_intervals(graph: Recogniser) -> Member | Refusal:
    if isinstance(chordal := graph.convert("chordal"), Refusal):
        return chordal
    found = interval_model(graph.neighbours)
    if not isinstance(found, Culprit):
        return Member(Interval.trusted(tuple(found)))

    def reason() -> str:
        triple, say = asteroidal_triple(graph.neighbours, found), graph.say
        paths = "; ".join(
            f"the path {say.path(path)} avoids the neighbours of {say.name(v)}"
            for v, path in zip(*triple, strict=True)
        )
        return f"it has the asteroidal triple {say.list_of(triple.vertices)}: {paths}"

    return Refusal(cache(reason))


def as_proper_intervals(graph: Recogniser) -> Member | Refusal:
    if isinstance(wider := graph.convert("interval"), Refusal):
        return wider
    found = proper_model(values_of(wider.model))
    if isinstance(found, Claw):
        centre, leaves = graph.say.name(found.centre), graph.say.list_of(found.leaves)
        return Refusal(
            lambda: f"it has a claw: {centre} is adjacent to {leaves}, of which no two are adjacent"
        )
    return Member(ProperInterval(tuple(found)))


class Claw(NamedTuple):
    """A vertex with three neighbours that are not adjacent to each other."""

    centre: int
    leaves: tuple[int, int, int]


class AsteroidalTriple(NamedTuple):
    """Three vertices; paths[i] joins the other two and avoids the neighbours of vertices[i]."""

    vertices: list[int]
    paths: list[list[int]]


def interval_model(neighbours: Neighbours) -> Spans | Culprit:
    """Intervals with exactly these edges."""
    parts = model_each_component(neighbours, _verified_intervals)
    if isinstance(parts, Culprit):
        return parts
    intervals = [(0, 0)] * len(neighbours)
    offset = 0
    for vertices, spans in parts:
        for v, (left, right) in zip(vertices, spans, strict=True):
            intervals[v] = (offset + left, offset + right)
        offset += len(vertices)
    return intervals


def proper_model(intervals: Spans) -> Spans | Claw:
    """Intervals with the same edges, none strictly inside another. No edge is listed."""
    tight = _from_counts(*disjoint_counts(intervals))
    if not _same_precedence(intervals, tight):
        raise AssertionError("tightening an interval model must keep its edges")
    vertices = range(len(tight))
    for outer, inner in pairwise(sorted(vertices, key=tight.__getitem__)):
        (start, end), (left, right) = tight[outer], tight[inner]
        if right < end:
            # In a tight model, only a vertex that tells two ends apart keeps them apart.
            before = next(v for v in vertices if start <= tight[v][1] < left)
            after = next(v for v in vertices if right < tight[v][0] <= end)
            return Claw(outer, (before, inner, after))
    return tight


def asteroidal_triple(neighbours: Neighbours, culprit: Culprit) -> AsteroidalTriple:
    """A triple in a part that is chordal but has no interval model.

    The last vertex of a shortest failing prefix of an elimination order lies in every triple of
    that prefix: it is needed, and being simplicial it is inside no shortest path. Two rounds fix
    two vertices. The path between them lies to one side of the third in a model of the others.
    """
    vertices = culprit.vertices
    for _ in range(2):
        order = [vertices[i] for i in maximum_cardinality_order(induced(neighbours, vertices))]
        vertices = shortest_failing_prefix(neighbours, order, _verified_intervals)[::-1]
    vertices = [vertices[-1], *vertices[:-1]]
    part = induced(neighbours, vertices)
    spans = _verified_intervals(induced(neighbours, vertices[2:]))
    assert spans is not None
    trees = [breadth_first(part, 1, avoiding=part[0]), breadth_first(part, 0, avoiding=part[1])]
    candidates = [v for v in trees[0] if v in trees[1]]
    rightmost = max(candidates, key=lambda v: spans[v - 2][0])
    leftmost = min(candidates, key=lambda v: spans[v - 2][1])
    for third in (rightmost, leftmost):
        if 1 in (tree := breadth_first(part, 0, avoiding=part[third])):
            paths = [
                tree_path(trees[0], 1, third),
                tree_path(trees[1], 0, third),
                tree_path(tree, 0, 1),
            ]
            return AsteroidalTriple(
                [vertices[v] for v in (0, 1, third)],
                [[vertices[v] for v in path] for path in paths],
            )
    raise AssertionError("a chordal graph with no interval model has an asteroidal triple")


def _verified_intervals(neighbours: Neighbours) -> Spans | None:
    n = len(neighbours)
    if all(len(around) == n - 1 for around in neighbours):
        return [(0, 0)] * n
    ranks = transitive_ranks(neighbours, complement=True)
    below = neighbours_below(neighbours, ranks)
    before = [rank - count for rank, count in zip(ranks, below, strict=True)]
    after = [n - 1 - len(neighbours[v]) - before[v] for v in range(n)]
    intervals = _from_counts(before, after)
    return intervals if has_exactly_these_edges(intervals, neighbours) else None


def has_exactly_these_edges(intervals: Spans, neighbours: Neighbours) -> bool:
    """Every edge is an overlap, and there are no more overlaps than edges."""
    for (left, right), around in zip(intervals, neighbours, strict=True):
        if left > right or any(intervals[w][0] > right for w in around):
            return False
    n = len(intervals)
    disjoint = sum(disjoint_counts(intervals)[0])
    return n * (n - 1) - 2 * disjoint == sum(map(len, neighbours))


def _from_counts(before: list[int], after: list[int]) -> Spans:
    """The tight model: a right end is a rank, and a left end counts the intervals before it."""
    intervals = [(0, 0)] * len(before)
    for rank, v in enumerate(sorted(range(len(before)), key=lambda v: (-after[v], before[v]))):
        intervals[v] = (before[v], rank)
    return intervals


def _same_precedence(old: Spans, new: Spans) -> bool:
    """Whether each interval has the same intervals wholly before it in both models."""
    counts = disjoint_counts(new)[0]
    by_new_end = sorted(range(len(new)), key=lambda v: new[v][1])
    reach = list(accumulate((old[v][1] for v in by_new_end), max))
    return counts == disjoint_counts(old)[0] and all(
        count == 0 or reach[count - 1] < left for count, (left, _) in zip(counts, old, strict=True)
    )
