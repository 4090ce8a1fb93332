"""Instances in which one count, such as a degree or a depth, has a chosen value."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from labelcheck.generators.families.model import InvalidInstance, Model, require_size

MOST_TELLING = 12


class Marked(NamedTuple):
    """A model, and the few vertices whose pairs show its count."""

    model: Model
    vertices: tuple[int, ...]


@dataclass(frozen=True)
class Extreme:
    """A way to give one count any value k, for faults at a cap or where a counter wraps.

    `size(k)` is the number of vertices and `edges(k)` at least the number of edges; neither
    builds anything. With `exact`, a counter that wraps at k may go wrong only when the count is
    exactly k, and not at every count past it. `least` is the smallest k, or None if any integer
    will do.
    """

    summary: str
    make: Callable[[int], tuple[Model, Iterable[int]]]
    size: Callable[[int], int]
    edges: Callable[[int], int]
    connected: bool = True
    exact: bool = False
    least: int | None = 2

    def admits(self, k: int) -> bool:
        return self.least is None or k >= self.least

    def build(self, k: int) -> Marked:
        """The instance for k, in time linear in its length. `InvalidInstance` unless `admits`."""
        if not self.admits(k):
            raise InvalidInstance(f"k is {k}, and must be at least {self.least}")
        require_size(self.size(k))
        model, vertices = self.make(k)
        telling = dict.fromkeys(v for v in vertices if 0 <= v < model.n)
        return Marked(model, tuple(telling)[:MOST_TELLING])
