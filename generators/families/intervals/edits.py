"""Intervals or arcs made from others, and the passes that shrink their coordinates."""

from collections.abc import Iterable, Sequence

from labelcheck.generators.families.coordinates import lower_points
from labelcheck.generators.families.model import values_of
from labelcheck.generators.families.search import Search
from labelcheck.generators.families.segments import Segment
from labelcheck.generators.layouts import Spans, compressed, rank_of, untied


def in_a_row(pieces: Iterable[Spans]) -> Spans:
    """The pieces one after another, with no point shared. No span may wrap."""
    result: list[tuple[int, int]] = []
    edge = 0
    for spans in pieces:
        shift = edge - min(spans)[0]
        result += [(left + shift, right + shift) for left, right in spans]
        edge = max(right for _, right in spans) + shift + 1
    return tuple(result)


def gaps_closed(spans: Spans) -> Spans:
    """Stretch the last span before each gap until it touches the first one after it."""
    result = list(spans)
    wrapping = [(end, v) for v, (start, end) in enumerate(spans) if start > end]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    reach, farthest = max(wrapping, default=(spans[order[0]][1], order[0]))
    for v in order:
        start, end = spans[v]
        if start > reach:
            result[farthest] = (result[farthest][0], start)
        if start > end:
            break
        if end >= reach:
            reach, farthest = end, v
    return tuple(result)


def on_integers(segments: list[Segment]) -> tuple[tuple[int, int], ...]:
    rank = rank_of([x for segment in segments for x in segment])
    return tuple([(rank[a], rank[b]) for a, b in segments])


def tidy_ends(search: Search) -> None:
    """Write the spans plainly, or else part their ends and order them as far as the fault lets."""
    if search.accepts(search.family.plain(search.best)):
        return
    for rewritten in (untied, _untied_in_place, compressed, sorted):
        spans = values_of(search.best)
        if _untidiness(tidier := rewritten(spans)) <= _untidiness(spans):
            search.accepts(search.best.trusted(tuple(tidier)))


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


def lower_ends(search: Search) -> None:
    """Where the fault needs large coordinates, move them to 0 and together as far as it lets."""
    points = sorted({x for span in values_of(search.best) for x in span})
    spans = compressed(values_of(search.best))
    lower_points(search, points, 1, lambda to: [(to[start], to[end]) for start, end in spans])
