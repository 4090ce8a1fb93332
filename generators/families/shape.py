"""What a shape is, how a family lists its own, and the sizes of parts that families share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import count, repeat
from math import isqrt
from typing import Any, TypeVar

from labelcheck.generators.families.model import Model, assemble, require_size
from labelcheck.generators.families.table import get_family
from labelcheck.generators.layouts import lg, parts

Layout = Callable[[int], Any]  # from n to a model, or to the values of its last field
L = TypeVar("L", bound=Layout)


@dataclass(frozen=True)
class Shape:
    """One instance for every n.

    A `dense` shape may have far more than n lg n edges. A `connected` one is so at every n.
    """

    name: str
    family: str
    summary: str
    dense: bool
    connected: bool
    _layout: Layout = field(repr=False, compare=False)

    def build(self, n: int) -> Model:
        """The instance on n vertices, the same on every call. `InvalidInstance` if n < 1."""
        built = self._layout(require_size(n))
        if isinstance(built, Model):
            return built
        return assemble(get_family(self.family).model, n, built)

    def __reduce__(self) -> tuple[Any, ...]:
        return _by_name, (self.family, self.name)


def _by_name(family: str, name: str) -> Shape:
    return get_family(family).shapes[name]


class Catalogue:
    """The shapes of one family."""

    def __init__(self, family: str) -> None:
        self.family = family
        self.shapes: dict[str, Shape] = {}

    def add(
        self, name: str, summary: str, *, dense: bool = False, connected: bool = True
    ) -> Callable[[L], L]:
        def register(layout: L) -> L:
            self.shapes[name] = Shape(name, self.family, summary, dense, connected, layout)
            return layout

        return register

    def borrow(self, narrower: "Catalogue", *names: str) -> None:
        for name in names:
            shape = narrower.shapes[name]
            self.shapes[name] = replace(shape, family=self.family, _layout=self._widened(shape))

    def _widened(self, shape: Shape) -> Layout:
        return lambda n: get_family(self.family).widen(shape.build(n))

    def add_unions(self, piece: str) -> None:
        """The extremes in number and size of components, each component the named shape."""
        for name, (summary, sizes) in _COMPONENT_SIZES.items():
            self.add(name, summary, connected=False)(_union(self.shapes[piece], sizes))


def _union(piece: Shape, sizes: Callable[[int], Iterable[int]]) -> Layout:
    def layout(n: int) -> Model:
        chosen = parts(n, sizes(n))
        pieces = {size: piece.build(size) for size in chosen}
        return get_family(piece.family).side_by_side([pieces[size] for size in chosen])

    return layout


_COMPONENT_SIZES: dict[str, tuple[str, Callable[[int], Iterable[int]]]] = {
    "isolated": ("no edges: the most components", lambda n: repeat(1)),
    "matching": ("disjoint edges: the most components that have an edge", lambda n: repeat(2)),
    "equal-components": ("√n components of √n vertices", lambda n: repeat(isqrt(n))),
    "halving-components": (
        "components of just over n/2, n/4, ... vertices",
        lambda n: ((n >> i) + 1 for i in count(1)),
    ),
    "harmonic-components": (
        "the r-th component has about n/(r lg n) vertices: many at every scale",
        lambda n: (3 * n // (2 * lg(n) * r) for r in count(1)),
    ),
    "dust-and-giant": (
        "n/3 isolated vertices, then one component",
        lambda n: [*[1] * (n // 3), n],
    ),
}


def wide(n: int) -> int:
    """The largest clique or band that still leaves about n lg n edges."""
    return min(isqrt(n), 3 * lg(n))


def alpha_sizes(n: int) -> list[int]:
    """Sizes along a spine: lg n blocks of about n/(2 lg n), joined by paths of varied lengths."""
    block = n // (2 * lg(n)) + 1
    links = ((i * i * 7 + 3 * i) % (2 * block) for i in count(1))
    return parts(n, (size for link in links for size in (block, *[1] * link)))
