"""Permutations with a chosen degree, diameter, number of paths or size of targets."""

from collections.abc import Iterable, Sequence
from math import comb, isqrt

from labelcheck.generators.families.extreme import (
    Extreme,
    by_cliques,
    by_components,
    by_layers,
    ends_and_middle,
    of_shape,
    widened,
)
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.permutations.edits import connect
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    CircularPermutation,
    Permutation,
)
from labelcheck.generators.families.permutations.shapes import BIPARTITE, PERMUTATION
from labelcheck.generators.layouts import inverse, ranks

_CHORDS_AT_K = 11


def _layers(sizes: list[int]) -> tuple[Model, Sequence[int]]:
    """A path of chords that lean right and left by turns, each made many parallel ones."""
    layer_of = [i for i, size in enumerate(sizes) for _ in range(size)]
    places = ranks([4 * i + (3 if i % 2 else -3) for i in layer_of])
    values = ranks([4 * i - (3 if i % 2 else -3) for i in layer_of])
    return BipartitePermutation.trusted(tuple(values[x] for x in inverse(places))), places


def _clique_and_one(size: int, joined: int) -> Model:
    return Permutation.trusted(ranks([*range(2 * size, 0, -2), 2 * (size - joined) + 1]))


def _biclique_and_one(k: int) -> tuple[Model, Iterable[int]]:
    """A nearly square biclique, and a last vertex with the 1 to √k edges that it lacks."""
    left = isqrt(k - 1)
    right, short = divmod(k - 1, left)
    keys = [*range(2 * right, 2 * (right + left), 2), *range(0, 2 * right, 2)]
    keys.append(2 * (right + left - short - 1) - 1)
    border = (left - short - 2, left - short - 1, left - 1, left)
    return BipartitePermutation.trusted(ranks(keys)), [*ends_and_middle(len(keys)), *border]


def _targets_at(k: int) -> tuple[Model, Iterable[int]]:
    """A path with targets on both sides of k, and one chord that stays near 0."""
    path = PERMUTATION.shapes["path"].build(_CHORDS_AT_K)
    first, *others = (value + k - path.n // 2 for value in values_of(path))
    return connect(CircularPermutation.trusted((first % path.n, *others))), range(path.n)


BIPARTITE_EXTREMES = {
    "vertices": of_shape("k vertices", BIPARTITE.shapes["comb"], lambda k: k),
    **by_layers(_layers, cliques=False),
    "edges": Extreme(
        "k edges, on about 2√k vertices",
        _biclique_and_one,
        lambda k: isqrt(k - 1) + (k - 1) // isqrt(k - 1) + 1,
        lambda k: k,
    ),
    "components": by_components(BIPARTITE.shapes["path"]),
}
PERMUTATION_EXTREMES = widened(BIPARTITE_EXTREMES, "permutation") | by_cliques(_clique_and_one)
CIRCULAR_EXTREMES = widened(PERMUTATION_EXTREMES, "circular-permutation") | {
    "coordinates": Extreme(
        "targets on both sides of k",
        _targets_at,
        lambda k: _CHORDS_AT_K,
        lambda k: comb(_CHORDS_AT_K, 2),
        least=None,
    ),
}
