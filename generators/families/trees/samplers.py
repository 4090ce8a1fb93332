"""Random rooted trees."""

from itertools import count, pairwise
from random import Random

from labelcheck.generators.families.distribution import (
    Distribution,
    any_scale,
    heavy_tailed,
    mixed_sizes,
    shuffled,
    uniform_staircase,
)
from labelcheck.generators.layouts import (
    Parents,
    caterpillar_of,
    lg,
    parts,
    rerooted,
    tree_by_sizes,
)


def uniform_tree(n: int, rng: Random) -> Parents:
    """Uniform over the n^(n-1) parent arrays: Wilson's algorithm on a complete graph."""
    parents = [-1] * n
    attached = [False] * n
    attached[rng.randrange(n)] = True
    for start in range(n):
        v = start
        while not attached[v]:
            parents[v] = rng.randrange(n)
            v = parents[v]
        v = start
        while not attached[v]:
            attached[v] = True
            v = parents[v]
    return tuple(parents)


def _shallow(n: int, rng: Random) -> Parents:
    return (-1, *(rng.randrange(v) for v in range(1, n)))


def _thin(n: int, rng: Random) -> Parents:
    window = rng.randint(2, 8)
    return (-1, *(v - rng.randint(1, min(v, window)) for v in range(1, n)))


def _hubs(n: int, rng: Random) -> Parents:
    """Preferential attachment."""
    parents = [-1]
    for v in range(1, n):
        other = rng.randrange(v)
        parents.append(max(0, parents[other]) if rng.randrange(3) else other)
    return tuple(parents)


def _clustered(n: int, rng: Random) -> Parents:
    """Paths, stars and bushes of all sizes, each hung from an earlier vertex."""
    parents: list[int] = []
    for size in mixed_sizes(n, n // 4 + 1, rng):
        top = len(parents)
        parents.append(rng.choice([top - 1, rng.randrange(top)]) if top else -1)
        rest = range(top + 1, top + size)
        style = rng.randrange(3)
        parents += [(v - 1, top, rng.randrange(top, v))[style] for v in rest]
    return tuple(parents)


def _balanced(n: int, rng: Random, arity: int) -> Parents:
    """Siblings of nearly equal size, below stems of any length up to an eighth of theirs."""
    stems = rng.getrandbits(1)

    def split(m: int) -> list[int]:
        if stems and rng.randrange(m // 8 + 1):
            return [m]
        ways = rng.randint(2, arity)
        jitter = m // (4 * ways)
        cuts = sorted(m * i // ways + rng.randint(-jitter, jitter) for i in range(1, ways))
        return [high - low for low, high in pairwise([0, *cuts, m])]

    return tree_by_sizes(n, split)


def _uniform_binary(n: int, rng: Random) -> Parents:
    """Uniform over the Catalan(n) binary trees with left and right children told apart."""
    parents: list[int] = []
    unclosed: list[int] = []
    previous = -1
    for height in uniform_staircase(n, rng):
        while len(parents) < height:
            parents.append(previous)
            previous = len(parents) - 1
            unclosed.append(previous)
        previous = unclosed.pop()
    return tuple(parents)


def _search_tree(n: int, rng: Random) -> Parents:
    return tree_by_sizes(n, lambda m: (left := rng.randint(0, m), m - left))


def _lopsided_binary(n: int, rng: Random, limit: int) -> Parents:
    def split(m: int) -> tuple[int, int]:
        light = heavy_tailed(min(m, limit) + 1, rng) - 1
        return (light, m - light) if rng.getrandbits(1) else (m - light, light)

    return tree_by_sizes(n, split)


def _uniform_caterpillar(n: int, rng: Random) -> Parents:
    """Uniform over rooted caterpillars up to isomorphism, by rejection."""
    if n < 3:
        return caterpillar_of([n])
    while True:
        sizes = [2]  # a spine vertex and a leaf; the last vertex is a leaf too
        for _ in range(n - 3):
            if rng.getrandbits(1):
                sizes.append(1)
            else:
                sizes[-1] += 1
        sizes[-1] += 1
        parents = caterpillar_of(sizes)
        place, at_leaf = divmod(rng.randrange(2 * n - 4), 2)
        if place >= len(sizes) or (at_leaf and sizes[place] == 1):
            continue
        # Any other caterpillar is met twice, once from each end.
        symmetric = sizes == sizes[::-1] and 2 * place + 1 == len(sizes)
        if symmetric or rng.getrandbits(1):
            return rerooted(parents, sum(sizes[:place]) + at_leaf)


def _anywhere_rooted(sizes: list[int], rng: Random) -> Parents:
    return rerooted(caterpillar_of(sizes), rng.choice([0, rng.randrange(sum(sizes))]))


def _thin_caterpillar(n: int, rng: Random) -> Parents:
    return _anywhere_rooted(parts(n, (1 + (rng.randrange(8) == 0) for _ in count())), rng)


def _short_caterpillar(n: int, rng: Random) -> Parents:
    cuts = sorted(shuffled(n - 1, rng)[: rng.randint(0, lg(n))])
    return _anywhere_rooted([high - low for low, high in pairwise([-1, *cuts, n - 1])], rng)


def _clustered_caterpillar(n: int, rng: Random) -> Parents:
    return _anywhere_rooted(mixed_sizes(n, any_scale(n, rng) + 1, rng), rng)


def _dyadic_caterpillar(n: int, rng: Random) -> Parents:
    """Numbers of leaves on and around powers of two."""
    top = rng.randint(1, lg(n))
    sizes = ((1 << rng.randrange(top)) + rng.randint(0, 2) for _ in count())
    return _anywhere_rooted(parts(n, sizes), rng)


TREE_DISTRIBUTIONS = {
    "uniform": Distribution(uniform_tree),
    "shallow": Distribution(_shallow),
    "thin": Distribution(_thin),
    "hubs": Distribution(_hubs),
    "clustered": Distribution(_clustered),
    "balanced": Distribution(lambda n, rng: _balanced(n, rng, rng.randint(2, 5))),
}

CATERPILLAR_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform_caterpillar),
    "shallow": Distribution(_short_caterpillar),
    "thin": Distribution(_thin_caterpillar),
    "clustered": Distribution(_clustered_caterpillar),
    "dyadic": Distribution(_dyadic_caterpillar),
}

BINARY_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform_binary),
    "shallow": Distribution(_search_tree),
    "thin": Distribution(lambda n, rng: _lopsided_binary(n, rng, 4)),
    "clustered": Distribution(lambda n, rng: _lopsided_binary(n, rng, n)),
    "balanced": Distribution(lambda n, rng: _balanced(n, rng, 2)),
}
