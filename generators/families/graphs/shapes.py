"""Shapes of chordal graphs and of all graphs."""

from itertools import combinations
from math import isqrt
from random import Random

from labelcheck.generators.edges import Edges
from labelcheck.generators.families.intervals.shapes import INTERVAL, PROPER
from labelcheck.generators.families.shape import Catalogue, wide
from labelcheck.generators.families.trees.shapes import TREE
from labelcheck.generators.layouts import lg

CHORDAL = Catalogue("chordal")
GRAPH = Catalogue("graph")

CHORDAL.borrow(TREE, "path", "star", "complete", "spider")
CHORDAL.borrow(PROPER, "triangle-strip", "band", "clique", "lollipop", "clique-chain")
CHORDAL.borrow(INTERVAL, "fan", "dyadic", "linked-alpha")


def _split_graph(n: int, clique: int) -> Edges:
    rng = Random(n)
    yield from combinations(range(clique), 2)
    for v in range(clique, n):
        yield from ((u, v) for u in range(clique) if u == v % clique or rng.getrandbits(1))


@CHORDAL.add("split", "a clique of n/2 joined arbitrarily to the rest: n²/4 free bits", dense=True)
def _split(n: int) -> Edges:
    return _split_graph(n, (n + 1) // 2)


@CHORDAL.add("thin-split", "a small clique joined arbitrarily to all other vertices")
def _thin_split(n: int) -> Edges:
    return _split_graph(n, wide(n))


@CHORDAL.add("windmill", "triangles that share one vertex")
def _windmill(n: int) -> Edges:
    yield from ((0, v) for v in range(1, n))
    yield from ((v - 1, v) for v in range(2, n, 2))


def _k_tree(n: int, k: int) -> Edges:
    """Each k-clique in turn, oldest first, gets a new vertex."""
    yield from combinations(range(min(n, k)), 2)
    faces = [tuple(range(k))]
    for v in range(k, n):
        face = faces[v - k]
        yield from ((u, v) for u in face)
        if len(faces) < n:
            faces += [(*rest, v) for rest in combinations(face, k - 1)]


CHORDAL.add("suns", "a triangle on every outer edge, again and again")(lambda n: _k_tree(n, 2))
CHORDAL.add("apollonian", "a vertex in every face: maximal planar")(lambda n: _k_tree(n, 3))


@CHORDAL.add("thick-tree", "each vertex of a long-limbed tree meets its three nearest ancestors")
def _thick_tree(n: int) -> Edges:
    parents = {v: parent for parent, v in TREE.shapes["fork8"].build(n).iter_edges()}
    for v in range(n):
        ancestor = v
        for _ in range(3):
            if ancestor in parents:
                ancestor = parents[ancestor]
                yield ancestor, v


CHORDAL.add_unions("triangle-strip")

GRAPH.borrow(CHORDAL, "path", "star", "complete", "clique", "lollipop", "split", "apollonian")
GRAPH.borrow(CHORDAL, "isolated", "halving-components", "harmonic-components")


@GRAPH.add("cycle", "the longest chordless cycle")
def _cycle(n: int) -> Edges:
    return ((v, (v + 1) % n) for v in range(n if n > 2 else n - 1))


@GRAPH.add("wheel", "a cycle, and one vertex that meets all of it")
def _wheel(n: int) -> Edges:
    yield from _cycle(n - 1)
    yield from ((v, n - 1) for v in range(n - 1))


def _grid(n: int, width: int) -> Edges:
    yield from ((v - 1, v) for v in range(n) if v % width)
    yield from ((v - width, v) for v in range(width, n))


GRAPH.add("grid", "a square grid: planar, with no small separator")(lambda n: _grid(n, isqrt(n)))
GRAPH.add("ladder", "a grid of width two")(lambda n: _grid(n, 2))


@GRAPH.add("hypercube", "the most shortest paths")
def _hypercube(n: int) -> Edges:
    return ((v ^ 1 << bit, v) for v in range(n) for bit in range(lg(n)) if v >> bit & 1)


@GRAPH.add("de-bruijn", "degree four and diameter lg n")
def _de_bruijn(n: int) -> Edges:
    pairs = ((v, (2 * v + bit) % n) for v in range(n) for bit in (0, 1))
    return iter(dict.fromkeys((min(u, v), max(u, v)) for u, v in pairs if u != v))


@GRAPH.add("biclique", "the complete bipartite graph", dense=True)
def _biclique(n: int) -> Edges:
    return ((u, v) for u in range(n // 2) for v in range(n // 2, n))


def _incidence(n: int, planar: Edges) -> Edges:
    """The comparability graph of a vertex-edge poset: Bazzaro and Gavoille, Theorem 5.1.

    It takes the planar graph's edges for as long as they fit, and one leaf if that is left over.
    """
    place = {0: 0}
    size = 1
    for u, v in sorted(planar, key=max):
        if size + 1 + (v not in place) > n:
            break
        if v not in place:
            place[v] = size
            size += 1
        yield from ((place[u], size), (place[v], size))
        size += 1
    yield from ((0, leaf) for leaf in range(size, n))


GRAPH.add("incidence-grid", "the vertex-edge poset of a grid")(
    lambda n: _incidence(n, _grid(n // 2 + 2, isqrt(n // 3) + 1))
)
GRAPH.add("incidence-triangulation", "the vertex-edge poset of a maximal planar graph")(
    lambda n: _incidence(n, _k_tree(n // 4 + 3, 3))
)
