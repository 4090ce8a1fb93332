"""Intervals on a line and arcs on a circle, with their ends evenly spaced in order."""

import math

from labelcheck.reports.html.drawings.marks import (
    Marks,
    Sketch,
    Undrawable,
    node,
    pairs,
    polar,
    ranks,
)
from labelcheck.reports.html.svg import Canvas
from labelcheck.reports.records import Json
from labelcheck.reports.values import integer

MOST_INTERVALS = 130
MOST_ARCS = 24
_MOST_NAMED = 16


def draw_intervals(instance: Json, marks: Marks) -> Sketch:
    intervals = pairs(instance.get("intervals"))
    if not intervals or any(left > right for left, right in intervals):
        raise Undrawable
    shown = sorted(marks.choose(len(intervals), MOST_INTERVALS), key=intervals.__getitem__)
    rank = ranks([end for v in shown for end in intervals[v]])
    dx, dy = min(56, 380 / max(1, len(rank) - 1)), min(26, 400 / len(shown))
    x_of = {value: 46 + dx * i for value, i in rank.items()}
    y_of = {v: 20 + dy * row for row, v in enumerate(shown)}
    floor, right_end = 20 + dy * (len(shown) - 1) + 20, max(x_of.values())
    canvas = Canvas(right_end + 28, floor + 26)
    canvas.line([(32, floor), (right_end + 14, floor)], "axis")
    if dx >= 7 * max(len(integer(value)) for value in rank) + 2:
        canvas.lines(([(x, 8), (x, floor + 4)] for x in x_of.values()), "grid")
        for value, x in x_of.items():
            canvas.text((x, floor + 14), integer(value), "tick")
    named = len(shown) <= _MOST_NAMED
    for v in marks.marked_last(shown):
        left, right = (x_of[end] for end in intervals[v])
        style = f"bar {marks.role(v)}{'' if named else ' thin'}"
        canvas.line([(left, y_of[v]), (right, y_of[v])], style)
        if named or v in marks.pair:
            node(canvas, (left - 24, y_of[v]), v, marks.role(v))
    return Sketch(canvas, len(intervals), shown, "Intervals that share a point are adjacent.")


def draw_arcs(instance: Json, marks: Marks) -> Sketch:
    arcs = pairs(instance.get("arcs"))
    if not arcs:
        raise Undrawable
    shown = marks.choose(len(arcs), MOST_ARCS)
    rank = ranks([end for v in shown for end in arcs[v]])
    inner, gap = 56, min(24, 130 / len(shown))
    outer = inner + gap * len(shown)
    centre = (outer + 18, outer + 18)
    canvas = Canvas(2 * centre[0], 2 * centre[1])
    turns = {value: (i + 0.5) / len(rank) for value, i in rank.items()}
    canvas.circle(centre, inner, "axis")
    canvas.lines(
        ([polar(centre, inner - 3, t), polar(centre, outer + 8, t)] for t in turns.values()), "grid"
    )
    if len(rank) <= 16 and all(len(integer(value)) <= 3 for value in rank):
        for value, turn in turns.items():
            canvas.text(polar(centre, inner - 13, turn), integer(value), "tick")
    names = []
    for ring, v in enumerate(shown, 1):
        start, end = (turns[value] for value in arcs[v])
        sweep, radius = (end - start) % 1, inner + gap * ring
        steps = max(1, math.ceil(60 * sweep))
        points = [polar(centre, radius, start + sweep * i / steps) for i in range(steps + 1)]
        canvas.line(points, f"bar {marks.role(v)}{' thin' if gap < 10 else ''}")
        if gap >= 14 or v in marks.pair:
            # A name must not hide a point or a short arc.
            middle = sweep / 2 if sweep * radius > 6 else -3 / radius
            names.append((polar(centre, radius, start + middle), v))
    for place, v in names:
        node(canvas, place, v, marks.role(v))
    note = "Arcs run clockwise from the origin at the top; those that share a point are adjacent."
    return Sketch(canvas, len(arcs), shown, note)
