"""Shapes of DAGs and of all directed graphs."""

from collections.abc import Callable, Iterable
from itertools import pairwise, permutations
from math import isqrt

from labelcheck.generators.edges import Edges
from labelcheck.generators.families.digraphs.samplers import simple
from labelcheck.generators.families.graphs.shapes import CHORDAL, GRAPH
from labelcheck.generators.families.shape import Catalogue, Shape, wide
from labelcheck.generators.families.trees.shapes import TREE

DAG = Catalogue("dag")
DIGRAPH = Catalogue("digraph")

# Trees lead away from the root, and graphs from lower numbers to higher ones.
DAG.borrow(TREE, "path", "star", "complete", "broom", "comb")
DAG.borrow(GRAPH, "clique", "biclique", "grid", "ladder", "hypercube", "incidence-grid")
DAG.borrow(CHORDAL, "triangle-strip", "suns")


def _turned(shape: Shape) -> Callable[[int], Iterable[tuple[int, int]]]:
    return lambda n: [(v, u) for u, v in shape.build(n).iter_edges()]


DAG.add("in-star", "the most parents, and the most roots")(_turned(TREE.shapes["star"]))
DAG.add("in-tree", "a binary heap whose edges lead to its top")(_turned(TREE.shapes["complete"]))


def _path(n: int) -> Edges:
    return pairwise(range(n))


@DAG.add("diamonds", "a chain of diamonds: 2^(n/3) paths between its ends")
def _diamonds(n: int) -> Edges:
    for v in range(1, n):
        yield from ((v - 2, v), (v - 1, v)) if v % 3 == 0 else ((v - v % 3, v),)


def _layers(n: int, width: int) -> Edges:
    """Below one root, each layer leads to all of the next."""
    for v in range(1, n):
        first = v - (v - 1) % width
        yield from ((u, v) for u in range(max(0, first - width), first))


DAG.add("braid", "layers of two: every pair in a layer has two lowest common ancestors")(
    lambda n: _layers(n, 2)
)
DAG.add("layers", "wide layers, each joined to all of the next")(lambda n: _layers(n, wide(n)))


@DAG.add("fence", "a path whose edges alternate in direction: connected, but nothing is far")
def _fence(n: int) -> Edges:
    return ((u, v) if u % 2 else (v, u) for u, v in _path(n))


@DAG.add("shortcuts", "a path whose top also leads to every vertex: depth and distance differ")
def _shortcuts(n: int) -> Edges:
    return simple([*_path(n), *((0, v) for v in range(n))])


@DAG.add("hourglass", "n/2 roots lead through one vertex to n/2 leaves: n²/4 pairs, n edges")
def _hourglass(n: int) -> Edges:
    return ((v, n // 2) if v < n // 2 else (n // 2, v) for v in range(n) if v != n // 2)


@DAG.add("crown", "each root leads to all leaves but its own: the greatest dimension", dense=True)
def _crown(n: int) -> Edges:
    half = n // 2
    return ((u, v) for u in range(half) for v in range(half, n) if v - u != half or half < 3)


@DAG.add("long-and-short", "two ways from the top to the bottom, of n - 2 edges and of two")
def _long_and_short(n: int) -> Edges:
    return simple([*pairwise([0, *range(2, n)]), *pairwise([0, min(1, n - 1), n - 1])])


DAG.add_unions("diamonds")

DIGRAPH.borrow(DAG, "path", "star", "in-star", "complete", "clique", "grid", "diamonds", "braid")
DIGRAPH.borrow(DAG, "fence", "shortcuts", "hourglass", "long-and-short")


@DIGRAPH.add("cycle", "one cycle: the way back from a neighbour is the longest")
def _cycle(n: int) -> Edges:
    return simple((v, (v + 1) % n) for v in range(n))


def _two_way(name: str) -> None:
    def layout(n: int) -> Edges:
        edges = GRAPH.shapes[name].build(n).iter_edges()
        return (edge for u, v in edges for edge in ((u, v), (v, u)))

    DIGRAPH.add(f"two-way-{name}", f"a {name} with each edge in both directions")(layout)


_two_way("path")
_two_way("star")
_two_way("grid")
DIGRAPH.add("two-way-clique", "every possible edge", dense=True)(
    lambda n: permutations(range(n), 2)
)


@DIGRAPH.add("lasso", "a path that enters a cycle and leaves it again")
def _lasso(n: int) -> Edges:
    return simple([*_path(n), (2 * n // 3, n // 3)])


@DIGRAPH.add("cycle-chain", "triangles in a row: the most strong components that have a cycle")
def _cycle_chain(n: int) -> Edges:
    return simple([*_path(n), *((v, v - 2) for v in range(2, n, 3))])


@DIGRAPH.add("nested-cycles", "a path with edges back from its end to its start, and inside those")
def _nested_cycles(n: int) -> Edges:
    return simple([*_path(n), *((n - 1 - v, v) for v in range(n // 2))])


@DIGRAPH.add("overlapping-cycles", "a path with short edges back: the way home crosses them all")
def _overlapping_cycles(n: int) -> Edges:
    return simple([*_path(n), *((v, v - 3) for v in range(3, n, 2))])


@DIGRAPH.add("flower", "√n cycles through one vertex")
def _flower(n: int) -> Edges:
    petal = isqrt(n)
    for start in range(1, n, petal):
        yield from pairwise([0, *range(start, min(n, start + petal)), 0])


@DIGRAPH.add("de-bruijn", "two edges out of each vertex, and diameter lg n")
def _de_bruijn(n: int) -> Edges:
    return simple((v, (2 * v + bit) % n) for v in range(n) for bit in (0, 1))


DIGRAPH.add_unions("cycle")
