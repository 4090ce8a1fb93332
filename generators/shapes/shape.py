"""What a shape is, how a family lists its own, and the sizes of parts that families share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import count, repeat
from math import isqrt
from typing import Any, TypeVar

from labelcheck.generators.layouts import lg, parts
from labelcheck.generators.membership import MAX_VERTICES
from labelcheck.generators.models import InvalidInstance, Model, model_class
from labelcheck.generators.surgery import assemble, side_by_side, values_of, widen

Layout = Callable[[int], Iterable[Any]]  # from n to the values of the model's last field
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
        """The instance on exactly n vertices, the same on every call."""
        if not 1 <= n <= MAX_VERTICES:
            raise InvalidInstance(f"n is {n}, outside the limit of 1 to {MAX_VERTICES:,} vertices")
        return assemble(model_class(self.family), n, self._layout(n))

    def __reduce__(self) -> tuple[Any, ...]:
        return _by_name, (self.family, self.name)


def _by_name(family: str, name: str) -> Shape:
    from labelcheck.generators.shapes import shapes

    return shapes(family)[name]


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
        return lambda n: values_of(widen(shape.build(n), self.family))

    def add_unions(self, piece: str) -> None:
        """The extremes in number and size of components, each component the named shape."""
        for name, (summary, sizes) in _COMPONENT_SIZES.items():
            self.add(name, summary, connected=False)(_union(self.shapes[piece], sizes))


def _union(piece: Shape, sizes: Callable[[int], Iterable[int]]) -> Layout:
    def layout(n: int) -> Iterable[Any]:
        chosen = parts(n, sizes(n))
        pieces = {size: piece.build(size) for size in chosen}
        return values_of(side_by_side([pieces[size] for size in chosen]))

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
