"""Why a graph is outside a family, in words that a person can check against the input."""

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

_MOST_LISTED = 60


class Reasons:
    """Sentences about vertices, which `name` spells."""

    def __init__(self, name: Callable[[int], str]) -> None:
        self.name = name

    def cycle(self, vertices: list[int], kind: str = "a cycle") -> str:
        return f"it has {kind} of {len(vertices):,} vertices: {self.path(vertices + vertices[:1])}"

    def directed_cycle(self, vertices: list[int]) -> str:
        path = joined(vertices + vertices[:1], self.name, " -> ")
        return f"it has a cycle of {len(vertices):,} vertices: {path}"

    def disconnected(self, components: list[list[int]]) -> str:
        first, second = (self.name(component[0]) for component in components[:2])
        return f"it has {len(components):,} components: no path joins {first} and {second}"

    def path(self, vertices: Sequence[int]) -> str:
        return joined(vertices, self.name, " - ")

    def list_of(self, vertices: Sequence[int]) -> str:
        return joined(vertices, self.name, ", ")


def joined(items: Sequence[T], show: Callable[[T], str], separator: str) -> str:
    if len(items) <= _MOST_LISTED:
        return separator.join(map(show, items))
    half = _MOST_LISTED // 2
    gap = f"({len(items) - 2 * half:,} more)"
    return separator.join([*map(show, items[:half]), gap, *map(show, items[-half:])])
