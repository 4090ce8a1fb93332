"""Graphs, with their vertices on a circle so that no edge passes through one."""

from labelcheck.generators.families.drawing import Marks, Sketch, node, polar
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.strokes import (
    Stroke,
    bowed,
    draw_strokes,
    label_width,
    weight_label,
)
from labelcheck.generators.svg import Canvas, Point

MOST_DRAWN = 36
_LARGEST_RADIUS = 200
_BOW = 9
_CROWDED = 12  # vertices


def draw_graph(graph: Model, marks: Marks) -> Sketch:
    """Any model that lists its edges, with arrows and weights if it has them."""
    neighbours: dict[int, set[int]] = {v: set() for v in marks.choose(graph.n, MOST_DRAWN)}
    labels = {}
    for u, v, weight in graph.iter_weighted_edges():
        if u in neighbours and v in neighbours:
            neighbours[u].add(v)
            neighbours[v].add(u)
            labels[u, v] = weight_label(weight) if graph.weighted else ""
    order = _depth_first(neighbours)
    room = label_width(list(labels.values()))
    radius = min(160, 34 + 8 * len(order)) if len(order) > 1 else 0
    radius = min(_LARGEST_RADIUS, radius + round((room and room + 16) * len(labels) ** 0.5 / 2))
    height = 2 * radius + 48 if len(order) > 2 else 48
    canvas = Canvas(2 * radius + 48 + (room / 2 if len(order) > 2 else 0), height)
    centre = (canvas.width / 2, canvas.height / 2)
    at = {v: polar(centre, radius, (i - 0.5) / len(order)) for i, v in enumerate(order)}
    place = {v: i for i, v in enumerate(order)}

    def points(u: int, v: int) -> list[Point]:
        """On a crowded circle, an edge that skips a vertex bends inwards to keep clear of it."""
        ahead = (place[v] - place[u]) % len(order)
        bow = {2: -2, len(order) - 2: 2}.get(ahead, 0) * (len(order) >= _CROWDED)
        bow += (v, u) in labels
        return bowed(at[u], at[v], _BOW * bow) if bow else [at[u], at[v]]

    strokes = [
        Stroke(
            points(u, v),
            marks.edge_role(u, v, graph.directed),
            v if graph.directed else None,
            label,
        )
        for (u, v), label in labels.items()
    ]
    note = draw_strokes(canvas, strokes, list(at.values()))
    for v in order:
        node(canvas, at[v], marks.name(v), marks.role(v))
    return Sketch(canvas, graph.n, order, note)


def _depth_first(neighbours: dict[int, set[int]]) -> list[int]:
    """An order that keeps neighbours close, and so edges short."""
    seen: dict[int, None] = {}
    stack = sorted(neighbours, key=lambda v: (len(neighbours[v]), v), reverse=True)
    while stack:
        v = stack.pop()
        if v not in seen:
            seen[v] = None
            stack += sorted(neighbours[v], reverse=True)
    return list(seen)
