"""Permutation diagrams, between two lines or between two circles."""

from labelcheck.generators.families.drawing import Marks, Sketch, Undrawable, node, polar
from labelcheck.generators.families.permutations.model import CircularPermutation, Permutation
from labelcheck.generators.layouts import rank_of
from labelcheck.generators.svg import Canvas

MOST_SEGMENTS = 130
MOST_SPIRALS = 24
_MOST_TURNS = 6


def draw_permutation(model: Permutation, marks: Marks) -> Sketch:
    permutation, n = model.permutation, model.n
    shown = marks.choose(n, MOST_SEGMENTS)
    above, below = rank_of(shown), rank_of([permutation[v] for v in shown])
    dx, top, bottom = min(52, 400 / max(1, len(shown) - 1)), 42, 142
    canvas = Canvas(60 + dx * (len(shown) - 1), bottom + 28)
    canvas.lines(([(14, y), (canvas.width - 14, y)] for y in (top, bottom)), "axis")
    named = dx >= max(23, 8 * len(str(n)))
    for v in marks.marked_last(shown):
        upper, lower = 30 + dx * above[v], 30 + dx * below[permutation[v]]
        canvas.line([(upper, top), (lower, bottom)], f"edge {marks.role(v)}")
        if named or v in marks.pair:
            node(canvas, (upper, top - 18), v, marks.role(v))
            canvas.text((lower, bottom + 14), str(permutation[v]), "tick")
    return Sketch(canvas, n, shown, "Vertex v runs down to p[v]; lines that cross are adjacent.")


def draw_circular_permutation(model: CircularPermutation, marks: Marks) -> Sketch:
    targets, n = model.targets, model.n
    shown = marks.choose(n, MOST_SPIRALS)
    # Turning the inner circle by whole turns changes no crossing.
    shifts = sorted(targets[v] - v for v in shown)
    unwound = ((shifts[0] + shifts[-1]) // 2 + n // 2) // n * n
    if shifts[-1] - shifts[0] > _MOST_TURNS * n:
        raise Undrawable
    centre, inner, outer = (150, 150), 46, 118
    canvas = Canvas(300, 300)
    canvas.circle(centre, inner, "axis")
    canvas.circle(centre, outer, "axis")
    for v in marks.marked_last(shown):
        start, sweep = v / n, (targets[v] - unwound - v) / n
        steps = 4 + int(48 * abs(sweep))
        spiral = [
            polar(centre, outer + (inner - outer) * i / steps, start + sweep * i / steps)
            for i in range(steps + 1)
        ]
        canvas.line(spiral, f"edge {marks.role(v)}")
        node(canvas, polar(centre, outer + 15, start), v, marks.role(v))
        if n <= 12:
            canvas.text(polar(centre, inner - 11, start + sweep), str(targets[v] % n), "tick")
    note = "Vertex v winds inwards to its target, mod n; curves that cross are adjacent."
    return Sketch(canvas, n, shown, note)
