"""Shapes of caterpillars, binary trees and trees."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count, cycle, repeat
from math import isqrt
from random import Random

from labelcheck.generators.families.shape import Catalogue
from labelcheck.generators.layouts import (
    Parents,
    caterpillar_of,
    lg,
    parts,
    rerooted,
    tree_by_sizes,
)

CATERPILLAR = Catalogue("caterpillar")
BINARY = Catalogue("binary-tree")
TREE = Catalogue("tree")


def _spine(name: str, summary: str, sizes: Callable[[int], Iterable[int]]) -> None:
    """A caterpillar by the size of each spine vertex with its leaves."""
    CATERPILLAR.add(name, summary)(lambda n: caterpillar_of(parts(n, sizes(n))))


_spine("path", "the greatest depth and diameter", lambda n: repeat(1))
_spine("star", "the greatest degree", lambda n: [n])
_spine("star-from-leaf", "a star rooted at a leaf", lambda n: [1, n])
_spine("broom", "a path of n/2 that ends in n/2 leaves", lambda n: [*[1] * (n // 2), n])
_spine("dumbbell", "two stars joined by a path", lambda n: [n // 3, *[1] * (n // 3), n])
_spine("two-stars", "two adjacent vertices share all leaves equally", lambda n: [n // 2, n])
_spine("lopsided", "one leaf on the first spine vertex, the rest on the second", lambda n: [2, n])
_spine("comb", "a leaf at each spine vertex, numbered before the next", lambda n: repeat(2))
_spine("square-comb", "√n spine vertices with √n leaves each", lambda n: repeat(isqrt(n)))
_spine("ramp", "0, 1, 2, ... leaves: the most distinct degrees", lambda n: count(1))
_spine("doubling", "2, 3, 5, 9, ... leaves", lambda n: ((1 << i) + 2 for i in count()))
_spine("halving", "about n/2, n/4, ... leaves", lambda n: (n >> i for i in count(1)))
_spine("ruler", "leaves in the pattern 1, 2, 1, 4, ...", lambda n: ((i & -i) + 1 for i in count(1)))
_spine(
    "spikes",
    "just over a power of two leaves, between spine vertices with one or none",
    lambda n: cycle([(1 << lg(n) // 2) + 2, 1, 2]),
)


@CATERPILLAR.add("path-from-middle", "a path rooted at its centre")
def _path_from_middle(n: int) -> Parents:
    return rerooted(range(-1, n - 1), n // 2)


@CATERPILLAR.add("comb-spine-first", "a comb whose leaves are numbered after the whole spine")
def _comb_spine_first(n: int) -> Parents:
    return (*range(-1, (n + 1) // 2 - 1), *range(n // 2))


def _split(
    catalogue: Catalogue, name: str, summary: str, split: Callable[[int], Iterable[int]]
) -> None:
    """A tree by the sizes into which the m vertices below any vertex fall."""
    catalogue.add(name, summary)(lambda n: tree_by_sizes(n, split))


def _evenly(m: int, ways: int) -> list[int]:
    return [(m + i) // ways for i in range(ways)]


def _padded(parents: Sequence[int], n: int) -> Parents:
    """The tree below a stem that brings it to n vertices."""
    stem = n - len(parents)
    return (*range(-1, stem - 1), *(parent + stem for parent in parents))


def _grow_path(parents: list[int], top: int, length: int) -> int:
    for _ in range(length):
        parents.append(top)
        top = len(parents) - 1
    return top


def _hung(sizes: Iterable[int], piece: Callable[[int], Parents]) -> Parents:
    """A spine, each vertex of which carries the piece on size - 1 vertices."""
    parents: list[int] = []
    spine = -1
    for size in sizes:
        spine = _grow_path(parents, spine, 1)
        if size > 1:
            parents += [parent + spine + 1 for parent in piece(size - 1)]
    return tuple(parents)


def _path(n: int) -> Parents:
    return tuple(range(-1, n - 1))


BINARY.borrow(CATERPILLAR, "path", "path-from-middle", "comb", "comb-spine-first")
_split(BINARY, "balanced", "siblings differ by at most one vertex", lambda m: _evenly(m, 2))
_split(BINARY, "fibonacci", "siblings in the golden ratio", lambda m: (a := m * 55 // 144, m - a))
_split(BINARY, "skewed", "siblings of 7/8 and 1/8", lambda m: (m - (m + 4) // 8, (m + 4) // 8))
_split(
    BINARY,
    "zigzag",
    "a comb with leaves on alternate sides",
    lambda m: (1, m - 1) if m & 2 else (m - 1, 1),
)
_split(
    BINARY,
    "just-over-powers",
    "one sibling has just over a power of two vertices, so rounding up wastes the most",
    lambda m: (first := min(m, (1 << lg(m)) // 4 + 1), m - first),
)


@BINARY.add("complete", "a binary heap: the least depth and the greatest light depth")
def heap(n: int) -> Parents:
    return tuple((v - 1) // 2 for v in range(n))


@BINARY.add("comb-of-paths", "√n paths of √n vertices on a spine")
def _comb_of_paths(n: int) -> Parents:
    return _hung(parts(n, repeat(isqrt(n))), _path)


@BINARY.add("comb-of-heaps", "complete trees of n/2, n/4, ... vertices on a spine")
def _comb_of_heaps(n: int) -> Parents:
    return _hung(parts(n, (n >> i for i in count(1))), heap)


@BINARY.add("long-legs", "a complete tree of √n leaves, each drawn out to a path")
def _long_legs(n: int) -> Parents:
    leg = isqrt(n)
    return tree_by_sizes(n, lambda m: _evenly(m, 2 if m > leg else 1))


def _forks(n: int, below_stem: Callable[[list[int], int, int], list[tuple[int, int]]]) -> Parents:
    parents: list[int] = []
    stack = [(-1, n)]
    while stack:
        top, size = stack.pop()
        if size:
            stem = max(1, size // 8)
            stack += below_stem(parents, _grow_path(parents, top, stem), size - stem)
    return tuple(parents)


@BINARY.add("fork8", "a stem of n/8, then two copies: long distances at every light depth")
def _fork8(n: int) -> Parents:
    return _forks(n, lambda parents, top, m: [(top, size) for size in _evenly(m, 2)])


@BINARY.add("fat-siblings", "as fork8, with two large light subtrees on every heavy path")
def _fat_siblings(n: int) -> Parents:
    def three_copies(parents: list[int], top: int, m: int) -> list[tuple[int, int]]:
        link = min(m, m // 16 + 1)
        lower = _grow_path(parents, top, link)
        return list(zip((top, lower, lower), _evenly(m - link, 3), strict=True))

    return _forks(n, three_copies)


def _hm_tree(h: int, m: int, least_x: int, edges_at: Callable[[int], int]) -> list[int]:
    """An (h, M)-tree of Gavoille et al., as Freedman et al. give it in section 2.

    Weights become paths; the unit edge at depth d is drawn out to edges_at(d) edges.
    """
    rng = Random(h * m)
    parents = [-1]
    tops = [0]
    for level in range(h):
        lengths = [edges_at(level * m + step) for step in range(m)]
        below = []
        for top in tops:
            x = rng.randrange(least_x, m)
            fork = _grow_path(parents, top, sum(lengths[: m - x]))
            below += [_grow_path(parents, fork, sum(lengths[m - x :])) for _ in range(2)]
        tops = below
    return parents


def _largest_fitting(n: int, tree_of: Callable[[int], list[int]], limit: int) -> Parents:
    """Bisect on M from 2 to the limit, and pad the best tree to n vertices."""
    best, low, high = [-1], 2, limit
    while low <= high:
        m = (low + high) // 2
        if len(tree := tree_of(m)) <= n:
            best, low = tree, m + 1
        else:
            high = m - 1
    return _padded(best, n)


def _plain_hm(n: int, h: int, least_x: int) -> Parents:
    m = 2 * n // (3 << h)  # each of the 2^h - 1 forks takes about 3M/2 vertices
    while m > 1:
        if len(tree := _hm_tree(h, m, least_x, lambda depth: 1)) <= n:
            return _padded(tree, n)
        m -= 1 + m // 16
    return _path(n)


@BINARY.add("hm-tree", "the (h, M)-tree of the distance lower bound, with M near 2^h")
def _square_hm(n: int) -> Parents:
    return _plain_hm(n, max(1, (lg(n) - 1) // 2), least_x=1)


@BINARY.add("hm-tree-stretched", "an (h, M)-tree whose edges grow by 1 + 1/4 towards the root")
def _stretched_hm(n: int) -> Parents:
    h = max(1, lg(n) // 3)

    def tree_of(m: int) -> list[int]:
        return _hm_tree(h, m, 1, lambda depth: 5 ** (h * m - depth) // 4 ** (h * m - depth))

    return _largest_fitting(n, tree_of, limit=3 * lg(n) // h)


TREE.borrow(CATERPILLAR, "path", "path-from-middle", "star", "broom", "dumbbell", "comb")
TREE.borrow(CATERPILLAR, "comb-spine-first", "ramp")
TREE.borrow(BINARY, "complete", "fibonacci", "just-over-powers", "comb-of-paths", "comb-of-heaps")
TREE.borrow(BINARY, "long-legs", "fork8", "fat-siblings", "hm-tree", "hm-tree-stretched")
_split(TREE, "ternary", "three equal children everywhere", lambda m: _evenly(m, 3))
_split(TREE, "square-root", "√m children above m vertices", lambda m: _evenly(m, isqrt(m) + 1))


@TREE.add("binomial", "children of 1, 2, 4, ... vertices: light depth and degree both lg n")
def _binomial(n: int) -> Parents:
    return (-1, *(v & v - 1 for v in range(1, n)))


@TREE.add("spider", "legs of 1, 2, 3, ... vertices on one root")
def _spider(n: int) -> Parents:
    parents = [-1]
    for length in parts(n - 1, count(1)):
        _grow_path(parents, 0, length)
    return tuple(parents)


@TREE.add("hm-tree-tall", "an (h, M)-tree with small M and edges of weight 0, for k-distance")
def _tall_hm(n: int) -> Parents:
    return _plain_hm(n, max(1, n.bit_length() - 4), least_x=0)


@TREE.add("regular", "(x, h, d)-regular trees of the k-distance lower bound, on one root")
def _regular(n: int) -> Parents:
    """Freedman et al., section 4.1, with d = 2. The last tree is cut short."""
    k = 2 if n < 1 << 12 else 3
    h = max(1, (lg(n) - 3) // k)
    rng = Random(n)
    parents = [-1]
    while len(parents) < n:
        level = [_grow_path(parents, 0, 1)]
        for x in [rng.randint(1, h) for _ in range(k)]:
            for degree in (1 << x, 1 << h - x):
                start = len(parents)
                parents += [v for v in level for _ in range(degree)]
                level = list(range(start, len(parents)))
    return tuple(parents[:n])
