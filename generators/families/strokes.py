"""Edges in a drawing, with their arrows and weights."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from labelcheck.generators.families.drawing import node_radius
from labelcheck.generators.svg import Canvas, Point

MOST_LABELLED = 40  # edges; of more, only those on the true path show their weights

_ARROW = 8
_LETTER, _LINE = 6.6, 13  # the room that a digit takes
_LONGEST_WEIGHT = 20  # digits
_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)  # along an edge, for its weight


class Stroke(NamedTuple):
    """An edge's points from its first vertex to its second, which is `head` if it has an arrow."""

    points: Sequence[Point]
    role: str
    head: int | None = None
    label: str = ""


def weight_label(weight: int) -> str:
    """The weight as an instance lists it, or only its size if that is too long for a picture."""
    return str(weight) if weight < 10**_LONGEST_WEIGHT else f"≥ 2^{weight.bit_length() - 1}"


def label_width(labels: Sequence[str]) -> float:
    return _LETTER * max(map(len, labels), default=0)


def bowed(start: Point, end: Point, bow: float) -> list[Point]:
    """A curve that passes this far to the left of the straight line, clear of the edge back."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    aside = 4 * bow / math.hypot(dx, dy)
    steps = [(i / 12, aside * i / 12 * (1 - i / 12)) for i in range(13)]
    return [(x + t * dx + side * dy, y + t * dy - side * dx) for t, side in steps]


def draw_strokes(canvas: Canvas, strokes: Sequence[Stroke], vertices: Sequence[Point]) -> str:
    """Draw the edges, the marked ones last. Returns a note if some weights are left out."""
    for role in dict.fromkeys(("plain", *(stroke.role for stroke in strokes))):
        lines = (line for stroke in strokes if stroke.role == role for line in _lines(stroke))
        canvas.lines(lines, f"edge {role}")
    labelled = [stroke for stroke in strokes if stroke.label]
    shown = labelled
    if len(labelled) > MOST_LABELLED:
        shown = [stroke for stroke in labelled if stroke.role != "plain"][:MOST_LABELLED]
    taken = [(point, 26.0, 30.0) for point in vertices]
    for stroke in shown:
        width = label_width([stroke.label]) + 4
        places = [_along(stroke.points, share) for share in _PLACES]
        place = min(places, key=lambda place: _overlap(place, width, taken))
        taken.append((place, width, _LINE))
        canvas.text(place, stroke.label, "tick halo")
    return "Only the weights on the true path are shown." if shown is not labelled else ""


def _lines(stroke: Stroke) -> list[Sequence[Point]]:
    """The edge, and the two barbs of its arrow, which ends at the rim of its head."""
    if stroke.head is None:
        return [stroke.points]
    backwards = stroke.points[::-1]
    length, rim = _length(backwards), node_radius(stroke.head) + 2
    tip, back = (_along(backwards, min(1, reach / length)) for reach in (rim, rim + _ARROW))
    dx, dy = 0.45 * (back[0] - tip[0]), 0.45 * (back[1] - tip[1])
    return [stroke.points, [(back[0] - dy, back[1] + dx), tip, (back[0] + dy, back[1] - dx)]]


def _length(points: Sequence[Point]) -> float:
    return sum(math.dist(start, end) for start, end in pairwise(points))


def _along(points: Sequence[Point], share: float) -> Point:
    left = share * _length(points)
    for start, end in pairwise(points):
        if 0 < left <= (step := math.dist(start, end)):
            t = left / step
            return start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])
        left -= step
    return points[-1]


def _overlap(centre: Point, width: float, boxes: list[tuple[Point, float, float]]) -> float:
    return sum(
        max(0, (width + other_width) / 2 - abs(x - centre[0]))
        * max(0, (_LINE + other_height) / 2 - abs(y - centre[1]))
        for (x, y), other_width, other_height in boxes
    )
