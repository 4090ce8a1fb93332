"""Random permutations, straight and circular."""

from random import Random

from labelcheck.generators.families.distribution import (
    Distribution,
    Draw,
    clustered,
    heavy_tailed,
    many_components,
    narrow_staircase,
    shuffled,
    uniform_staircase,
)
from labelcheck.generators.families.permutations.edits import connect, turned
from labelcheck.generators.families.permutations.enumeration import Integers
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    CircularPermutation,
    Permutation,
)
from labelcheck.generators.layouts import lg, ranks, staircase_permutation, wind


def _moved(n: int, rng: Random, reach: int) -> list[int]:
    """Ends of chords on a line of length 4n, each at most `reach` from its start."""
    return [4 * v + rng.randint(-reach, reach) for v in range(n)]


def _sparse_ends(n: int, rng: Random) -> list[int]:
    return _moved(n, rng, rng.randint(4, 6 * lg(n)))


def _dense_ends(n: int, rng: Random) -> list[int]:
    return _moved(n, rng, 4 * n // rng.randint(2, 8) + 2)


def _thin_ends(n: int, rng: Random) -> list[int]:
    return _moved(n, rng, rng.randint(8, 20))


def _ends_at_all_scales(n: int, rng: Random) -> list[int]:
    return [4 * v + rng.choice((-3, 3)) * heavy_tailed(n, rng) for v in range(n)]


def _straight(ends: Draw) -> Draw:
    return lambda n, rng: ranks(list(ends(n, rng)))


def _circular(ends: Draw) -> Draw:
    return lambda n, rng: wind(list(ends(n, rng)), 4 * n)


def _thin(n: int, rng: Random) -> Integers:
    return connect(Permutation.trusted(ranks(_thin_ends(n, rng)))).permutation


def _thin_circular(n: int, rng: Random) -> Integers:
    return connect(CircularPermutation.trusted(wind(_thin_ends(n, rng), 4 * n))).targets


def _uniform_bipartite(n: int, rng: Random) -> Integers:
    """Uniform over the Catalan(n) permutations that avoid 321."""
    return staircase_permutation(uniform_staircase(n, rng))


def _thin_bipartite(n: int, rng: Random) -> Integers:
    return staircase_permutation(narrow_staircase(n, rng, 1, rng.randint(2, 6)))


def _two_tracks(n: int, rng: Random, apart: int) -> Integers:
    """Two increasing sequences, this many places apart."""
    return ranks([2 * v + rng.choice((-apart, apart)) for v in range(n)])


def _sparse_bipartite(n: int, rng: Random) -> Integers:
    return _two_tracks(n, rng, rng.randint(2, 3 * lg(n)))


def _dense_bipartite(n: int, rng: Random) -> Integers:
    return _two_tracks(n, rng, n // rng.randint(2, 6) + 2)


def _uniform_circular(n: int, rng: Random) -> Integers:
    """Uniform over the n! 2^n models with targets in 0..2n-1."""
    return tuple(value + n * rng.getrandbits(1) for value in shuffled(n, rng))


def _wound(n: int, rng: Random) -> Integers:
    """A thin ring in which a few chords go several times round."""
    targets = list(_thin_circular(n, rng))
    for _ in range(rng.randint(1, 3)):
        targets[rng.randrange(n)] += n * rng.randint(-4, 4)
    return tuple(targets)


def _turned(permutation: Draw) -> Draw:
    """The permutation on a cylinder, cut open somewhere else."""
    return lambda n, rng: turned(list(permutation(n, rng)), rng.randrange(n))


_clustered = clustered(Permutation, shuffled)
_components = many_components(Permutation, _thin)


PERMUTATION_DISTRIBUTIONS = {
    "uniform": Distribution(shuffled, dense=True),
    "sparse": Distribution(_straight(_sparse_ends)),
    "dense": Distribution(_straight(_dense_ends), dense=True),
    "thin": Distribution(_thin),
    "clustered": _clustered,
    "components": _components,
    "all-scales": Distribution(_straight(_ends_at_all_scales)),
}

BIPARTITE_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform_bipartite, dense=True),
    "sparse": Distribution(_sparse_bipartite),
    "dense": Distribution(_dense_bipartite, dense=True),
    "thin": Distribution(_thin_bipartite),
    "clustered": clustered(BipartitePermutation, _uniform_bipartite),
    "components": many_components(BipartitePermutation, _thin_bipartite),
}

CIRCULAR_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform_circular, dense=True),
    "sparse": Distribution(_circular(_sparse_ends)),
    "dense": Distribution(_circular(_dense_ends), dense=True),
    "thin": Distribution(_thin_circular),
    "clustered": Distribution(_turned(_clustered.draw)),
    "components": Distribution(_turned(_components.draw)),
    "all-scales": Distribution(_circular(_ends_at_all_scales)),
    "wound": Distribution(_wound),
}
