"""The geometric families as one: a vertex is a segment (a, b) with real coordinates.

For intervals and arcs a and b are its ends, and for permutations its places on the two lines.
A circle is unrolled, with `span` for its length. Any coordinates at all make a member, since
`to_model` repairs what the family forbids; it leaves a member's graph as it was.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from labelcheck.generators.models import (
    BipartitePermutation,
    CircularArc,
    CircularPermutation,
    Interval,
    Model,
    Permutation,
    ProperInterval,
)

Segment = tuple[float, float]


def to_segments(model: Model) -> tuple[list[Segment], float]:
    """The segments, in the order of the vertices, and their span."""
    if isinstance(model, Permutation):
        return list(enumerate(model.permutation)), model.n
    if isinstance(model, CircularPermutation):
        # Targets two turns apart are adjacent however many more lie between them.
        n, turns = model.n, sorted({target // model.n for target in model.targets})
        fewer = {turns[0]: -(len(turns) > 1)}
        for low, high in pairwise(turns):
            fewer[high] = fewer[low] + min(2, high - low)
        return [(v, f % n + n * fewer[f // n]) for v, f in enumerate(model.targets)], n
    assert isinstance(model, Interval | CircularArc)
    pairs = model.intervals if isinstance(model, Interval) else model.arcs
    rank = _ranks(x for pair in pairs for x in pair)
    span = len(rank)
    return [(rank[a], rank[b] + span * (b < a)) for a, b in pairs], span


def to_model(family: type[Model], segments: list[Segment], span: float) -> Model:
    if issubclass(family, Permutation):
        return family.trusted(_permutation(segments, family is BipartitePermutation))
    if family is CircularPermutation:
        return _circular_permutation(segments, span)
    if family is CircularArc:
        return family.trusted(_ranked([(a % span, b % span) for a, b in segments]))
    segments = [(a, b) if a <= b else (b, a) for a, b in segments]
    if family is ProperInterval:
        rights = sorted(b for _, b in segments)
        for v, right in zip(_order(segments), rights, strict=True):
            segments[v] = segments[v][0], right
    return family.trusted(_ranked(segments))


def _order(values: Sequence[float] | Sequence[Segment]) -> list[int]:
    return sorted(range(len(values)), key=values.__getitem__)


def _ranks(values: Iterable[float]) -> dict[float, int]:
    return {value: i for i, value in enumerate(sorted(set(values)))}


def _ranked(segments: list[Segment]) -> tuple[tuple[int, int], ...]:
    rank = _ranks([x for segment in segments for x in segment])
    return tuple([(rank[a], rank[b]) for a, b in segments])


def _permutation(segments: list[Segment], bipartite: bool) -> tuple[int, ...]:
    segments = sorted(segments)
    values = [b for _, b in segments]
    if bipartite:
        # Neither the segments that lean right nor those that lean left cross each other.
        sides = [iter(sorted(b for a, b in segments if (b > a) == right)) for right in (0, 1)]
        values = [next(sides[b > a]) for a, b in segments]
    return tuple(_order(_order(values)))


def _circular_permutation(segments: list[Segment], span: float) -> Model:
    placed = sorted((a % span, *divmod(b - a // span * span, span)) for a, b in segments)
    n, ranks = len(placed), _order(_order([rest for _, _, rest in placed]))
    targets = [rank + n * int(turns) for rank, (_, turns, _) in zip(ranks, placed, strict=True)]
    return CircularPermutation.trusted(tuple(targets))
