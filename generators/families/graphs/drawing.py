"""Graphs, with their vertices on a circle so that no edge passes through one."""

from labelcheck.generators.families.drawing import Marks, Sketch, node, polar
from labelcheck.generators.families.graphs.model import Graph
from labelcheck.generators.svg import Canvas

MOST_DRAWN = 36


def draw_graph(graph: Graph, marks: Marks) -> Sketch:
    n, edges = graph.n, graph.edges
    neighbours: dict[int, set[int]] = {v: set() for v in marks.choose(n, MOST_DRAWN)}
    for u, v in edges:
        if u in neighbours and v in neighbours:
            neighbours[u].add(v)
            neighbours[v].add(u)
    order = _depth_first(neighbours)
    radius = min(160, 34 + 8 * len(order)) if len(order) > 1 else 0
    height = 2 * radius + 48 if len(order) > 2 else 48
    canvas = Canvas(2 * radius + 48, height)
    centre = (canvas.width / 2, canvas.height / 2)
    at = {v: polar(centre, radius, (i - 0.5) / len(order)) for i, v in enumerate(order)}
    shown = [(u, v) for u in order for v in sorted(neighbours[u]) if u < v]
    for role in ("plain", "via"):
        lines = ([at[u], at[v]] for u, v in shown if marks.edge_role(u, v) == role)
        canvas.lines(lines, f"edge {role}")
    for v in order:
        node(canvas, at[v], v, marks.role(v))
    return Sketch(canvas, n, order, "")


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
