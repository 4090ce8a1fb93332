"""An instance drawn in its family's own terms, with a pair and its true path marked."""

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from labelcheck.reports.html.drawings.graphs import draw_graph
from labelcheck.reports.html.drawings.intervals import draw_arcs, draw_intervals
from labelcheck.reports.html.drawings.marks import Marks, Sketch, Undrawable
from labelcheck.reports.html.drawings.permutations import (
    draw_circular_permutation,
    draw_permutation,
)
from labelcheck.reports.html.drawings.trees import draw_tree
from labelcheck.reports.records import Json
from labelcheck.reports.values import number, shorten, show_plainly, show_size

# By the field that holds the instance, which the families of one model share.
DRAWINGS: dict[str, Callable[[Json, Marks], Sketch]] = {
    "parents": draw_tree,
    "intervals": draw_intervals,
    "arcs": draw_arcs,
    "permutation": draw_permutation,
    "targets": draw_circular_permutation,
    "edges": draw_graph,
}


class Figure(NamedTuple):
    """`legend` pairs the role of each mark that is drawn with its meaning."""

    svg: Markup
    caption: str
    legend: list[tuple[str, str]]


def draw(instance: Any, pair: Any = None, path: Any = None) -> Figure | None:
    """None for what cannot be drawn faithfully: the text beside a figure always has the facts."""
    if not isinstance(instance, dict):
        return None
    drawing = next((drawing for key, drawing in DRAWINGS.items() if key in instance), None)
    if drawing is None:
        return None
    marks = Marks(tuple(dict.fromkeys(_vertices(pair)[:2])), _vertices(path))
    try:
        sketch = drawing(instance, marks)
    except Undrawable:
        return None
    family = shorten(show_plainly(instance.get("family", "instance")), 40)
    title = f"{family}, {show_size(instance)}"
    if len(sketch.shown) < sketch.n:
        title += f", of which {number(len(sketch.shown))} are drawn"
    legend = [(marks.role(v), f"vertex {v}") for v in marks.pair if v in sketch.shown]
    if any(marks.role(v) == "via" for v in sketch.shown):
        legend.append(("via", "true path"))
    return Figure(sketch.canvas.markup(title), f"{title}. {sketch.note}".strip(), legend)


def _vertices(values: Any) -> tuple[int, ...]:
    if isinstance(values, list | tuple) and all(type(value) is int for value in values):
        return tuple(values)
    return ()
