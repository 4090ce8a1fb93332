"""What all drawings share: the marked vertices, and the finished sketch."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from labelcheck.generators.svg import Canvas, Point

MOST_IN_EXCERPT = 24


class Undrawable(ValueError):
    """No fair picture of this instance fits on a page."""


class Sketch(NamedTuple):
    """`shown` is the vertices drawn out of `n`, and `note` says how to read the picture."""

    canvas: Canvas
    n: int
    shown: list[int]
    note: str


@dataclass(frozen=True)
class Marks:
    """The pair, or its one vertex, and the true path between them. `names` are the numbers to
    write on the vertices, if not their own."""

    pair: tuple[int, ...] = ()
    path: tuple[int, ...] = ()
    names: tuple[int, ...] = ()

    @cached_property
    def _on_path(self) -> set[int]:
        return set(self.path)

    @cached_property
    def _steps(self) -> set[tuple[int, int]]:
        return set(pairwise(self.path))

    def name(self, vertex: int) -> int:
        return self.names[vertex] if self.names else vertex

    def role(self, vertex: int) -> str:
        if vertex in self.pair:
            return ("first", "second")[self.pair.index(vertex)]
        return "via" if vertex in self._on_path else "plain"

    def edge_role(self, u: int, v: int, directed: bool = False) -> str:
        is_step = (u, v) in self._steps or (not directed and (v, u) in self._steps)
        return "via" if is_step else "plain"

    def marked_last(self, vertices: list[int]) -> list[int]:
        """A painting order in which nothing covers a marked vertex."""
        return sorted(vertices, key=lambda v: (v in self.pair, v in self._on_path))

    def choose(self, n: int, most: int) -> list[int]:
        """Every vertex if they fit, or else the pair and as much of the path as does."""
        if n <= most:
            return list(range(n))
        half = MOST_IN_EXCERPT // 2 - 1
        chosen = {v for v in (*self.pair, *self.path[:half], *self.path[-half:]) if 0 <= v < n}
        if not chosen:
            raise Undrawable
        return sorted(chosen)


def polar(centre: Point, radius: float, turns: float) -> Point:
    """Clockwise from the top."""
    angle = 2 * math.pi * turns
    return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)


def node(canvas: Canvas, at: Point, vertex: int, role: str) -> None:
    canvas.circle(at, node_radius(vertex), f"node {role}")
    canvas.text(at, str(vertex), f"inside {role}")


def node_radius(vertex: int) -> float:
    return max(11, 3.6 * len(str(vertex)) + 2)


def longest(values: Iterable[int]) -> int:
    """The characters in the longest number. One too long to print anywhere counts as 20."""
    return max(len(str(value)) if abs(value) < 10**19 else 20 for value in values)
