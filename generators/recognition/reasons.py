"""Why a graph is outside a family, in words that a person can check against the input."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from labelcheck.generators.recognition.forcing import ForcingChain
from labelcheck.generators.recognition.intervals import AsteroidalTriple, Claw
from labelcheck.generators.recognition.search import Culprit

T = TypeVar("T")

_MOST_LISTED = 60


class Reasons:
    """Sentences about vertices, which `name` spells."""

    def __init__(self, name: Callable[[int], str]) -> None:
        self._name = name

    def cycle(self, vertices: list[int], kind: str = "a cycle") -> str:
        return f"it has {kind} of {len(vertices):,} vertices: {self._path(vertices + vertices[:1])}"

    def disconnected(self, components: list[list[int]]) -> str:
        first, second = (self._name(component[0]) for component in components[:2])
        return f"it has {len(components):,} components: no path joins {first} and {second}"

    def branching_spine(self, v: int, inner: list[int]) -> str:
        return f"{self._name(v)} has three neighbours that are not leaves: {self._list(inner[:3])}"

    def three_children(self, v: int, children: list[int], root: int) -> str:
        return (
            f"{self._name(v)} has {len(children):,} children, among them "
            f"{self._list(children[:3])}, when the root is {self._name(root)}"
        )

    def claw(self, claw: Claw) -> str:
        return (
            f"it has a claw: {self._name(claw.centre)} is adjacent to {self._list(claw.leaves)}, "
            "of which no two are adjacent"
        )

    def asteroidal_triple(self, triple: AsteroidalTriple) -> str:
        paths = "; ".join(
            f"the path {self._path(path)} avoids the neighbours of {self._name(v)}"
            for v, path in zip(*triple, strict=True)
        )
        return f"it has the asteroidal triple {self._list(triple.vertices)}: {paths}"

    def forcing_chain(self, chain: ForcingChain | Culprit) -> str:
        if isinstance(chain, Culprit):
            return (
                f"the {len(chain.vertices):,} vertices {self._list(chain.vertices)} induce a graph "
                "whose non-edges have no transitive orientation; a forcing chain was too costly "
                "to find"
            )
        pairs, link = (
            ("non-edges", "adjacent") if chain.in_complement else ("edges", "not adjacent")
        )
        arcs = _joined(chain.arcs, lambda arc: " -> ".join(map(self._name, arc)), ", ")
        return (
            f"its {pairs} have no transitive orientation, by the forcing chain {arcs} (each arc "
            f"forces the next, as they share one end and their other ends are {link}; the last "
            "reverses the first)"
        )

    def _path(self, vertices: Sequence[int]) -> str:
        return _joined(vertices, self._name, " - ")

    def _list(self, vertices: Sequence[int]) -> str:
        return _joined(vertices, self._name, ", ")


def _joined(items: Sequence[T], show: Callable[[T], str], separator: str) -> str:
    if len(items) <= _MOST_LISTED:
        return separator.join(map(show, items))
    half = _MOST_LISTED // 2
    gap = f"({len(items) - 2 * half:,} more)"
    return separator.join([*map(show, items[:half]), gap, *map(show, items[-half:])])
