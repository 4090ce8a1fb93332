"""Arcs on a circle, with their ends evenly spaced in order."""

import math

from labelcheck.generators.families.arcs.model import CircularArc
from labelcheck.generators.families.drawing import Marks, Sketch, longest, node, polar
from labelcheck.generators.layouts import rank_of
from labelcheck.generators.svg import Canvas

MOST_ARCS = 24


def draw_arcs(model: CircularArc, marks: Marks) -> Sketch:
    arcs = model.arcs
    shown = marks.choose(len(arcs), MOST_ARCS)
    rank = rank_of([end for v in shown for end in arcs[v]])
    inner, gap = 56, min(24, 130 / len(shown))
    outer = inner + gap * len(shown)
    centre = (outer + 18, outer + 18)
    canvas = Canvas(2 * centre[0], 2 * centre[1])
    turns = {value: (i + 0.5) / len(rank) for value, i in rank.items()}
    canvas.circle(centre, inner, "axis")
    canvas.lines(
        ([polar(centre, inner - 3, t), polar(centre, outer + 8, t)] for t in turns.values()), "grid"
    )
    if len(rank) <= 16 and longest(rank) <= 3:
        for value, turn in turns.items():
            canvas.text(polar(centre, inner - 13, turn), str(value), "tick")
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
