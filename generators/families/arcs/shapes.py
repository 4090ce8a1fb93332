"""Shapes of circular arcs."""

from labelcheck.generators.families.intervals.shapes import INTERVAL, onions
from labelcheck.generators.families.shape import Catalogue, wide
from labelcheck.generators.layouts import Spans

ARC = Catalogue("circular-arc")


def _ring(n: int, reach: int) -> Spans:
    return tuple((2 * v, (2 * v + 2 * min(reach, n - 1) + 1) % (2 * n)) for v in range(n))


ARC.borrow(INTERVAL, "path", "star", "nested", "dyadic", "linked-alpha", "one-point")
ARC.borrow(INTERVAL, "isolated", "halving-components", "harmonic-components")
ARC.add("cycle", "the longest chordless cycle")(lambda n: _ring(n, 1))
ARC.add("ring-band", "each arc meets the next 3 lg n")(lambda n: _ring(n, wide(n)))
ARC.add("thirds", "arcs of a third of the circle: cliques with no common point", dense=True)(
    lambda n: _ring(n, n // 3 + 1)
)
ARC.add("cocktail-party", "arcs of just under half the circle", dense=True)(
    lambda n: _ring(n, max(1, n // 2 - 1))
)
ARC.add("nearly-full", "every two arcs cover the circle", dense=True)(lambda n: _ring(n, n))


@ARC.add("wheel", "a cycle, and one arc that covers all but a sliver")
def _wheel(n: int) -> Spans:
    return (*_ring(n - 1, 1), (n, n - 1))


@ARC.add("sun", "a cycle of touching arcs with a point inside each")
def _sun(n: int) -> Spans:
    circle = max(4, n + n % 2)
    return tuple((v, v) if v % 2 else (v, (v + 2) % circle) for v in range(n))


@ARC.add("two-cover", "two arcs cover the circle, and points lie all round it")
def _two_cover(n: int) -> Spans:
    low, high = n // 4, 3 * n // 4 + 1
    return ((high, low), (low, high), *((v, v) for v in range(n)))[:n]


@ARC.add("half-chord", "a cycle, half of it short-cut by one arc over the origin")
def _half_chord(n: int) -> Spans:
    return (*_ring(n - 1, 1), (3 * n // 2, n // 2))


@ARC.add("path-over-origin", "a path whose gap lies opposite the origin")
def _path_over_origin(n: int) -> Spans:
    return tuple(((2 * v + n) % (2 * n + 2), (2 * v + n + 3) % (2 * n + 2)) for v in range(n))


@ARC.add("all-wrapping", "every arc passes through the origin", dense=True)
def _all_wrapping(n: int) -> Spans:
    return tuple((n + v, v) for v in range(n))


@ARC.add("ring-of-onions", "a cycle whose links hold nests of arcs")
def _ring_of_onions(n: int) -> Spans:
    spans = onions(n)
    return tuple((start, end % (2 * n)) for start, end in spans) if wide(n) < n else spans


@ARC.add("component-over-origin", "isolated points, and a path through the origin", connected=False)
def _component_over_origin(n: int) -> Spans:
    links = (n + 1) // 2
    spans = [(v, v + 1) for v in range(links)] + [(v + 1, v + 1) for v in range(links, n)]
    return tuple(((a - links // 2 - 1) % (n + 1), (b - links // 2 - 1) % (n + 1)) for a, b in spans)
