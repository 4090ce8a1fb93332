"""DAGs, drawn downwards in layers. An edge has a place of its own in each layer that it passes."""

from collections.abc import Hashable
from itertools import pairwise

from labelcheck.generators.families.digraphs.model import Dag
from labelcheck.generators.families.digraphs.orders import topological_order
from labelcheck.generators.families.drawing import Marks, Sketch, node
from labelcheck.generators.families.graphs.drawing import draw_graph
from labelcheck.generators.families.strokes import Stroke, draw_strokes
from labelcheck.generators.svg import Canvas

_MOST_LAYERS = 10
_MOST_IN_LAYER = 12
_MARGIN, _STEP = 26, 52


def draw_dag(dag: Dag, marks: Marks) -> Sketch:
    """One that is too deep or too wide for layers is drawn as any directed graph is."""
    if max(dag.n, len(dag.edges)) > _MOST_LAYERS * _MOST_IN_LAYER:
        return draw_graph(dag, marks)
    depth = [0] * dag.n
    for v in topological_order(dag):
        depth[v] = max((depth[u] + 1 for u, head in dag.edges if head == v), default=0)
    routes: list[list[Hashable]] = [
        [u, *((u, v, level) for level in range(depth[u] + 1, depth[v])), v] for u, v in dag.edges
    ]
    layers: list[list[Hashable]] = [
        [v for v in range(dag.n) if depth[v] == level] for level in range(max(depth) + 1)
    ]
    for (u, _), route in zip(dag.edges, routes, strict=True):
        for level, bend in enumerate(route[1:-1], depth[u] + 1):
            layers[level].append(bend)
    widest = max(map(len, layers))
    if len(layers) > _MOST_LAYERS or widest > _MOST_IN_LAYER:
        return draw_graph(dag, marks)
    column = _columns(layers, [step for route in routes for step in pairwise(route)])
    dx = min(_STEP, 420 / widest)
    canvas = Canvas(2 * _MARGIN + dx * (widest - 1), 2 * _MARGIN + _STEP * (len(layers) - 1))
    at = {
        place: (canvas.width / 2 + dx * column[place], float(_MARGIN + _STEP * level))
        for level, layer in enumerate(layers)
        for place in layer
    }
    strokes = [
        Stroke([at[place] for place in route], marks.edge_role(u, v), head=v)
        for (u, v), route in zip(dag.edges, routes, strict=True)
    ]
    draw_strokes(canvas, strokes, [])
    for v in range(dag.n):
        node(canvas, at[v], marks.name(v), marks.role(v))
    return Sketch(canvas, dag.n, list(range(dag.n)), "Edges lead downwards, to children.")


def _columns(
    layers: list[list[Hashable]], steps: list[tuple[Hashable, Hashable]]
) -> dict[Hashable, float]:
    """Sort each layer by where its neighbours are, a few times over, for fewer crossings."""
    column: dict[Hashable, float] = {}

    def centre(place: Hashable) -> float:
        near = [u if v == place else v for u, v in steps if place in (u, v)]
        placed = [column[other] for other in near if other in column]
        return sum(placed) / len(placed) if placed else column.get(place, 0)

    for layer in [*layers, *reversed(layers), *layers]:
        layer.sort(key=centre)
        column.update((place, i - (len(layer) - 1) / 2) for i, place in enumerate(layer))
    return column
