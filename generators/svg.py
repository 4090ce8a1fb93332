"""Inline SVG. Colours and strokes are left to the page's style sheet, by class."""

from collections.abc import Iterable

from markupsafe import Markup, escape

Point = tuple[float, float]


def _at(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


class Canvas:
    """Shapes in painting order. Only `text` and the description take text from a result."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes: list[str] = []

    def line(self, points: Iterable[Point], style: str) -> None:
        self.lines([points], style)

    def lines(self, strokes: Iterable[Iterable[Point]], style: str) -> None:
        path = "".join("M" + " ".join(f"{_at(x)},{_at(y)}" for x, y in line) for line in strokes)
        if path:
            self._shapes.append(f'<path class="{style}" d="{path}"/>')

    def circle(self, centre: Point, radius: float, style: str) -> None:
        x, y = map(_at, centre)
        self._shapes.append(f'<circle class="{style}" cx="{x}" cy="{y}" r="{_at(radius)}"/>')

    def text(self, centre: Point, text: str, style: str) -> None:
        x, y = map(_at, centre)
        self._shapes.append(f'<text class="{style}" x="{x}" y="{y}">{escape(text)}</text>')

    def markup(self, description: str) -> Markup:
        width, height = _at(self.width), _at(self.height)
        return Markup(
            f'<svg viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="img" '
            f'aria-label="{escape(description)}">{"".join(self._shapes)}</svg>'
        )
