"""Intervals on a line, with their ends evenly spaced in order."""

from labelcheck.generators.families.drawing import Marks, Sketch, longest, node
from labelcheck.generators.families.intervals.model import Interval
from labelcheck.generators.layouts import rank_of
from labelcheck.generators.svg import Canvas

MOST_INTERVALS = 130
_MOST_NAMED = 16


def draw_intervals(model: Interval, marks: Marks) -> Sketch:
    intervals = model.intervals
    shown = sorted(marks.choose(len(intervals), MOST_INTERVALS), key=intervals.__getitem__)
    rank = rank_of([end for v in shown for end in intervals[v]])
    dx, dy = min(56, 380 / max(1, len(rank) - 1)), min(26, 400 / len(shown))
    x_of = {value: 46 + dx * i for value, i in rank.items()}
    y_of = {v: 20 + dy * row for row, v in enumerate(shown)}
    floor, right_end = 20 + dy * (len(shown) - 1) + 20, max(x_of.values())
    canvas = Canvas(right_end + 28, floor + 26)
    canvas.line([(32, floor), (right_end + 14, floor)], "axis")
    if dx >= 7 * longest(rank) + 2:
        canvas.lines(([(x, 8), (x, floor + 4)] for x in x_of.values()), "grid")
        for value, x in x_of.items():
            canvas.text((x, floor + 14), str(value), "tick")
    named = len(shown) <= _MOST_NAMED
    for v in marks.marked_last(shown):
        left, right = (x_of[end] for end in intervals[v])
        style = f"bar {marks.role(v)}{'' if named else ' thin'}"
        canvas.line([(left, y_of[v]), (right, y_of[v])], style)
        if named or v in marks.pair:
            node(canvas, (left - 24, y_of[v]), v, marks.role(v))
    return Sketch(canvas, len(intervals), shown, "Intervals that share a point are adjacent.")
