"""An instance drawn in its family's own terms, with a pair and its true path marked."""

from typing import Any, NamedTuple

from markupsafe import Markup

from labelcheck.generators.families.drawing import Marks, Undrawable
from labelcheck.generators.families.model import InvalidInstance
from labelcheck.generators.families.table import get_family
from labelcheck.generators.models import from_json
from labelcheck.reports.values import number, show_size


class Figure(NamedTuple):
    """`legend` pairs the role of each mark that is drawn with its meaning."""

    svg: Markup
    caption: str
    legend: list[tuple[str, str]]


def draw(instance: Any, pair: Any = None, path: Any = None) -> Figure | None:
    """None for what cannot be drawn faithfully: the text beside a figure always has the facts."""
    marks = Marks(tuple(dict.fromkeys(_vertices(pair)[:2])), _vertices(path))
    try:
        model = from_json(instance)
        sketch = get_family(model.family).draw(model, marks)
    except (InvalidInstance, Undrawable):
        return None
    if sketch is None:
        return None
    title = f"{model.family}, {show_size(instance)}"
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
