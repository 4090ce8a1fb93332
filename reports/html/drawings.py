"""An instance drawn in its family's own terms, with a pair and its true path marked."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from labelcheck.generators.families.drawing import Marks, Undrawable
from labelcheck.generators.families.model import InvalidInstance, Model
from labelcheck.generators.families.table import get_family
from labelcheck.generators.histories import History
from labelcheck.generators.histories.structures import vertices_of
from labelcheck.generators.models import from_json
from labelcheck.reports.records import Finding
from labelcheck.reports.values import counted, number


class Figure(NamedTuple):
    """`legend` pairs the role of each mark that is drawn with its meaning."""

    svg: Markup
    caption: str
    legend: list[tuple[str, str]]


def draw(instance: Any, pair: Any = None, path: Any = None) -> Figure | None:
    """None for what cannot be drawn faithfully: the text beside a figure always has the facts."""
    marks = Marks(tuple(dict.fromkeys(_vertices(pair)[:2])), _vertices(path))
    try:
        return _figure(from_json(instance), marks)
    except InvalidInstance:
        return None


def draw_last_step(finding: Finding, pair: Sequence[int]) -> list[Figure]:
    """The structure before and after the last step of the finding's history."""
    try:
        history = History.from_json({**finding.instance, "history": finding.history})
    except InvalidInstance:
        return []
    figures = []
    for when, steps, path in (("Before", history.n - 1, []), ("After", history.n, finding.path)):
        if snapshot := history.snapshot(steps):
            numbers = {v: i for i, v in enumerate(snapshot.vertices)}
            marked = dict.fromkeys(pair or vertices_of(history.of, history.steps[-1]))
            # A mark keeps its colour although the other vertex is not there yet.
            shown = (tuple(numbers.get(v, -1) for v in each) for each in (marked, path))
            marks = Marks(next(shown), next(shown), snapshot.vertices)
            figures.append(_figure(snapshot.model, marks, f"{when} step {history.n}: "))
    return [figure for figure in figures if figure]


def _figure(model: Model, marks: Marks, lead: str = "") -> Figure | None:
    try:
        sketch = get_family(model.family).draw(model, marks)
    except Undrawable:
        return None
    if sketch is None:
        return None
    title = f"{lead}{model.family}, {counted(model.n, 'vertex', 'vertices')}"
    if len(sketch.shown) < sketch.n:
        title += f", of which {number(len(sketch.shown))} are drawn"
    legend = [(marks.role(v), f"vertex {marks.name(v)}") for v in marks.pair if v in sketch.shown]
    if any(marks.role(v) == "via" for v in sketch.shown):
        legend.append(("via", "true path"))
    return Figure(sketch.canvas.markup(title), f"{title}. {sketch.note}".strip(), legend)


def _vertices(values: Any) -> tuple[int, ...]:
    if isinstance(values, list | tuple) and all(type(value) is int for value in values):
        return tuple(values)
    return ()
