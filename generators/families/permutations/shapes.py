"""Shapes of bipartite, plain and circular permutations."""

from collections.abc import Callable, Sequence
from itertools import count, repeat
from random import Random

from labelcheck.generators.families.distribution import shuffled
from labelcheck.generators.families.permutations.edits import connect
from labelcheck.generators.families.permutations.enumeration import Integers
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    CircularPermutation,
    Permutation,
)
from labelcheck.generators.families.shape import Catalogue, alpha_sizes, wide
from labelcheck.generators.layouts import inverse, lg, parts, ranks, wind

BIPARTITE = Catalogue("bipartite-permutation")
PERMUTATION = Catalogue("permutation")
CIRCULAR = Catalogue("circular-permutation")


def _chords(sizes: Sequence[int], block: Callable[[int], Sequence[int]]) -> list[tuple[int, int]]:
    """A path of slanted chords, each of which alone crosses the block on size - 1 vertices.

    Each is its upper and lower end, with 8 max(sizes) units to a link.
    """
    unit = max(sizes)
    chords = []
    for i, size in enumerate(sizes):
        centre, slant = 8 * unit * i, 6 * unit * (-1) ** i
        chords.append((centre - slant, centre + slant))
        chords += [(centre + v, centre + value) for v, value in enumerate(block(size - 1))]
    return chords


def _linked(sizes: Sequence[int], block: Callable[[int], Sequence[int]] = range) -> Integers:
    return ranks([lower for _, lower in sorted(_chords(sizes, block))])


def _mirrored(permutation: Integers) -> Integers:
    return tuple(len(permutation) - 1 - value for value in reversed(permutation))


def _two_tracks(n: int, run: int, apart: int) -> list[int]:
    """Runs of vertices that go right and left by turns."""
    return [v + apart * (-1) ** (v // run) for v in range(n)]


def _bipartite(keys: list[int]) -> Integers:
    return connect(BipartitePermutation.trusted(ranks(keys))).permutation


def _caterpillar(name: str, summary: str, sizes: Callable[[int], list[int]]) -> None:
    BIPARTITE.add(name, summary)(lambda n: _linked(sizes(n)))


_caterpillar("path", "the greatest diameter", lambda n: [1] * n)
_caterpillar("star", "the greatest degree, at the first vertex", lambda n: [n])
_caterpillar("comb", "a path with a leaf at each vertex", lambda n: parts(n, repeat(2)))
_caterpillar("ramp", "a path with 0, 1, 2, ... leaves", lambda n: parts(n, count(1)))
_caterpillar(
    "three-stars",
    "shortest paths that run on through vertices of great degree",
    lambda n: parts(n, repeat(n // 3 + 1)),
)
_caterpillar("broom", "a path that ends in n/2 leaves", lambda n: parts(n, [*[1] * (n // 2), n]))


@BIPARTITE.add("path-inverse", "the path that starts on the other side")
def _path_inverse(n: int) -> Integers:
    return inverse(_linked([1] * n))


@BIPARTITE.add("star-last", "the greatest degree, at the last vertex")
def _star_last(n: int) -> Integers:
    return _mirrored(_linked([n]))


@BIPARTITE.add("ladder", "a long strip of 4-cycles: many shortest paths")
def _ladder(n: int) -> Integers:
    return _bipartite(_two_tracks(n, 1, 3))


@BIPARTITE.add("band", "each vertex meets the nearest 3 lg n of the other side")
def _band(n: int) -> Integers:
    return _bipartite(_two_tracks(n, 1, wide(n)))


@BIPARTITE.add("biclique-chain", "a path with every vertex made many twins")
def _biclique_chain(n: int) -> Integers:
    return _bipartite(_two_tracks(n, wide(n), 2 * wide(n)))


@BIPARTITE.add("biclique", "the complete bipartite graph: the most edges", dense=True)
def _biclique(n: int) -> Integers:
    return tuple((v + n // 2) % n for v in range(n))


@BIPARTITE.add("half-graph", "nested neighbourhoods of every size", dense=True)
def _half_graph(n: int) -> Integers:
    return _bipartite([*range(1, n, 2), *range(0, n, 2)])


BIPARTITE.add_unions("path")

PERMUTATION.borrow(BIPARTITE, "path", "path-inverse", "star", "star-last", "comb", "ladder")
PERMUTATION.borrow(BIPARTITE, "three-stars", "band", "biclique", "half-graph")


@PERMUTATION.add("clique", "the reversal: the largest clique", dense=True)
def _clique(n: int) -> Integers:
    return tuple(range(n - 1, -1, -1))


@PERMUTATION.add("lollipop", "a clique of n/2, then a path", dense=True)
def _lollipop(n: int) -> Integers:
    return _linked(parts(n, [n // 2, *[1] * n]), _clique)


@PERMUTATION.add("clique-chain", "a path with a clique at each vertex")
def _clique_chain(n: int) -> Integers:
    return _linked(parts(n, repeat(wide(n))), _clique)


@PERMUTATION.add("fan", "a long path, short-cut by one vertex that meets all of it")
def _fan(n: int) -> Integers:
    return _linked([n], lambda size: _linked([1] * size) if size else ())


def _lanes(n: int) -> list[int]:
    return [v + (-9, 4, -1, 11, 0, -4, 6)[v % 7] for v in range(n)]


@PERMUTATION.add("lanes", "seven slopes by turns: long, with most vertices on neither border")
def _straight_lanes(n: int) -> Integers:
    return connect(Permutation.trusted(ranks(_lanes(n)))).permutation


@PERMUTATION.add("bit-reversal", "the most evenly scattered points", dense=True)
def _bit_reversal(n: int) -> Integers:
    keys = [f"{v:0{lg(n)}b}"[::-1] for v in range(n)]
    return ranks(keys[::-1])


@PERMUTATION.add("threshold", "a split graph: the deepest nesting of modules", dense=True)
def _threshold(n: int) -> Integers:
    return ranks([v if (n - v) % 2 == 0 else -v for v in range(n)])


@PERMUTATION.add("linked-alpha", "arbitrary blocks under universal vertices, on a path", dense=True)
def _linked_alpha(n: int) -> Integers:
    rng = Random(n)
    return _linked(alpha_sizes(n), lambda size: shuffled(size, rng))


@PERMUTATION.add("realizer-rs", "a realizer R_S of the counting lower bound", dense=True)
def _realizer(n: int) -> Integers:
    """Bazzaro and Gavoille, Theorem 5.2: p strips of k falling points, each closed by a low one.

    The strips share out each of k rows at random, but the last strip has the top of every row,
    and so a point between any two of another strip. Leaves on its low point are the remainder.
    """
    k = min(n - 1, max(1, lg(n) - 1))
    p = n // (k + 1)
    rng = Random(n)
    rows = [[*shuffled(p - 1, rng), p - 1] for _ in range(k)]
    values = []
    for strip in range(p):
        values += [p * (j + 1) + rows[j][strip] for j in reversed(range(k))]
        values.append(strip)
    return (*values[:-1], *range(p * (k + 1), n), p - 1)


@PERMUTATION.add("realizer-gs", "G_S: edges and non-edges under one universal vertex")
def _many_realizers(n: int) -> Integers:
    """Bazzaro and Gavoille, Proposition 5.2, with S the Thue-Morse word."""
    return ranks([*(v ^ (v // 2).bit_count() % 2 for v in range(n - 1)), -1])


PERMUTATION.add_unions("path")


def _circular(keys: list[int], period: int) -> Integers:
    return connect(CircularPermutation.trusted(wind(keys, period))).targets


def _ring(sizes: list[int], block: Callable[[int], Sequence[int]] = range) -> Integers:
    """The linked path closed to a cycle; only an even cycle can be, so the last links merge."""
    if len(sizes) % 2 and len(sizes) > 1:
        sizes = [*sizes[:-2], sizes[-2] + sizes[-1]]
    period = 8 * max(sizes) * len(sizes)
    chords = sorted((upper % period, lower - upper) for upper, lower in _chords(sizes, block))
    return wind([upper + slant for upper, slant in chords], period)


CIRCULAR.borrow(PERMUTATION, "path", "star", "clique", "biclique", "linked-alpha", "realizer-rs")
CIRCULAR.borrow(PERMUTATION, "three-stars", "isolated", "halving-components", "harmonic-components")
CIRCULAR.add("cycle", "the longest chordless cycle")(lambda n: _ring([1] * n))
CIRCULAR.add("sun", "a cycle with a leaf at each vertex")(lambda n: _ring(parts(n, repeat(2))))
CIRCULAR.add("ring-of-cliques", "a cycle with a clique at each vertex")(
    lambda n: _ring(parts(n, repeat(wide(n))), _clique)
)
CIRCULAR.add("ring-band", "each vertex meets the nearest 3 lg n of the other side")(
    lambda n: _circular(_two_tracks(n, 1, wide(n)), n)
)
CIRCULAR.add("ring-lanes", "seven slopes by turns, all the way round")(
    lambda n: _circular(_lanes(n), n)
)
CIRCULAR.add("crown", "two sides, each vertex meeting half of the other", dense=True)(
    lambda n: _circular(_two_tracks(n, 1, n // 4), n)
)


@CIRCULAR.add("wheel", "a cycle, and one chord that winds round three times")
def _wheel(n: int) -> Integers:
    rim = _ring([1] * (n - 1)) if n > 1 else ()
    return wind([*rim, 4 * (n - 1)], max(1, n - 1))


@CIRCULAR.add("spiral", "each chord winds once more than the last: a clique", dense=True)
def _spiral(n: int) -> Integers:
    return tuple(v * (n + 1) for v in range(n))


def _over_seam(permutation: Sequence[int], cut: int) -> Integers:
    return (*permutation[cut:], *(value + len(permutation) for value in permutation[:cut]))


@CIRCULAR.add("path-over-seam", "a path whose ends lie opposite vertex 0")
def _path_over_seam(n: int) -> Integers:
    return _over_seam(_linked([1] * n), n // 2)


@CIRCULAR.add("component-over-seam", "isolated vertices, and a path through 0", connected=False)
def _component_over_seam(n: int) -> Integers:
    links = (n + 1) // 2
    return _over_seam((*_linked([1] * links), *range(links, n)), links // 2)
