"""Edits of intervals, arcs and permutations, whose vertices are segments (a, b) of real numbers.

For intervals and arcs a and b are the ends, and for permutations the places on the two lines.
A circle is unrolled, with `span` for its length. Any coordinates at all make a member, since a
family's `from_segments` repairs what the family forbids; it leaves a member's graph as it was.
"""

from random import Random
from typing import Any, Self

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model

Segment = tuple[float, float]


class SegmentFamily(Family):
    """A family whose members can be written as segments, and are edited in that form."""

    def to_segments(self, model: Any) -> tuple[list[Segment], float]:
        """The segments, in the order of the vertices, and their span."""
        raise NotImplementedError

    def from_segments(self, segments: list[Segment], span: float) -> Model:
        raise NotImplementedError

    def draft(self, model: Model, rng: Random, focus: int) -> Draft:
        return SegmentDraft(self, model, rng, focus)


class SegmentDraft(Draft):
    def __init__(self, family: SegmentFamily, model: Model, rng: Random, focus: int) -> None:
        self.rng, self.family = rng, family
        self.segments, self.span = family.to_segments(model)
        self.focus = self.segments[focus]

    @property
    def n(self) -> int:
        return len(self.segments)

    def model(self) -> Model:
        return self.family.from_segments(self.segments, self.span)

    def insert(self, count: int) -> None:
        make = self.rng.choice((self._twin, self._twin, self._short, self._shifted, self._anywhere))
        self.segments += [make(self._pick()) for _ in range(count)]

    def _twin(self, segment: Segment) -> Segment:
        return segment[0] + self._step(1), segment[1] + self._step(1)

    def _short(self, segment: Segment) -> Segment:
        start = self.rng.choice(segment) + self._step(2)
        return start, start + self._step(2)

    def _shifted(self, segment: Segment) -> Segment:
        step = self._step(int(self.span))
        return segment[0] + step, segment[1] + step

    def _anywhere(self, segment: Segment) -> Segment:
        start = self.rng.random() * self.span
        return start, start + self._step(int(self.span))

    def delete(self, count: int) -> None:
        if count == 1 or self.chance(0.5):
            gone = set(self.rng.sample(range(self.n), count))
        else:
            start = self.below(self.n - count + 1)
            gone = set(sorted(range(self.n), key=self.segments.__getitem__)[start : start + count])
        self.segments = [segment for v, segment in enumerate(self.segments) if v not in gone]

    def rearrange(self) -> None:
        segments, draw = self.segments, self.rng.random()
        u, v = segments.index(self._pick()), self.below(self.n)
        (a, b), step = segments[u], self._step(int(self.span))
        if draw < 0.7:
            segments[u] = (a + step, b) if draw < 0.35 else (a, b + step)
        elif draw < 0.82:
            segments[u] = a + step, b + step
        elif draw < 0.92:
            segments[u], segments[v] = (a, segments[v][1]), (segments[v][0], b)
        elif draw < 0.98:
            segments[u], segments[v] = segments[v], segments[u]
        else:
            self.segments = [(self.span - 1 - b, self.span - 1 - a) for a, b in segments]

    def repeat(self, room: int) -> None:
        """Repeat the segments that start in a window, and move the later ones out of the way."""
        start, width = self._pick()[0], self.scale(int(self.span))
        stop = start + width
        piece = [segment for segment in self.segments if start <= segment[0] < stop]
        times = max(1, room // len(piece))
        shift, stretch = times * width, self.chance(0.5)
        self.segments = [
            (a + shift, b + shift)
            if a >= stop
            else (a, b + shift * (stretch and a < start and b >= stop))
            for a, b in self.segments
        ]
        for offset in range(width, shift + 1, width):
            self.segments += [(a + offset, b + offset) for a, b in piece]
        self.span += shift

    def join(self, other: Self) -> None:
        (a, b), draw = self._pick(), self.rng.random()
        if draw < 0.6:  # after this draft, or overlapping its end
            a = b = self.span - self.rng.choice((0, 0, 1.5, self.scale(int(self.span)) + 0.5))
            zoom, self.span = 1.0, max(self.span, a + other.span)
        elif draw < 0.7:  # interleaved
            a, b, zoom = 0.5, 0.5, self.span / other.span
        else:  # beside one segment, or at a point
            a, b, zoom = a + 0.1, (a if draw < 0.85 else b) + 0.1, 0.8 / other.span
        self.segments += [(a + x * zoom, b + y * zoom) for x, y in other.segments]

    def _pick(self) -> Segment:
        if self.chance(0.15) and self.n < 1000 and self.focus in self.segments:
            return self.focus
        return self.segments[self.below(self.n)]

    def _step(self, limit: int) -> float:
        """A step either way. A whole one makes a tie, and any other lands between two ends."""
        length = self.scale(limit) + (0 if self.chance(0.25) else 2 * self.rng.random() - 1)
        return length if self.chance(0.5) else -length
