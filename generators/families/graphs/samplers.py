"""Random graphs and chordal graphs."""

from collections.abc import Callable
from itertools import combinations
from math import isqrt
from random import Random

from labelcheck.generators.edges import Edges
from labelcheck.generators.families.distribution import Distribution, clustered, many_components
from labelcheck.generators.families.graphs.model import Chordal, Graph
from labelcheck.generators.families.intervals.model import overlaps
from labelcheck.generators.families.intervals.samplers import thin_intervals, uniform_intervals
from labelcheck.generators.layouts import lg


def _uniform(n: int, rng: Random) -> Edges:
    """Uniform over the labelled graphs."""
    return (pair for pair in combinations(range(n), 2) if rng.getrandbits(1))


def _dense(n: int, rng: Random) -> Edges:
    sixteenths = rng.choice([1, 2, 4, 12, 15])
    return (pair for pair in combinations(range(n), 2) if rng.getrandbits(4) < sixteenths)


def _sparse(n: int, rng: Random) -> Edges:
    pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n // 2, 2 * n))]
    return iter(dict.fromkeys((min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]))


def _thin(n: int, rng: Random) -> Edges:
    window = rng.randint(2, 8)
    for v in range(1, n):
        for back in sorted({rng.randint(1, min(v, window)) for _ in range(rng.randint(1, 2))}):
            yield v - back, v


def _hubs(n: int, rng: Random) -> Edges:
    """Preferential attachment."""
    ends = [0]
    for v in range(1, n):
        for u in sorted({rng.choice(ends), rng.choice(ends)}):
            ends += [u, v]
            yield u, v


def _planar(n: int, rng: Random) -> Edges:
    """A triangulated grid with edges missing."""
    width, eighths = isqrt(n) + 1, rng.randint(3, 7)
    for v in range(n):
        for u in (v - width, v - 1, v - width - 1) if v % width else (v - width,):
            if u >= 0 and rng.getrandbits(3) < eighths:
                yield u, v


def _grown(n: int, rng: Random, host: Callable[[int], int], largest: int) -> Edges:
    """Each new vertex joins part of the clique that an earlier one closed, so it is simplicial."""
    cliques = [[0]]
    for v in range(1, n):
        anchor = host(v)
        others = cliques[anchor][:-1]
        size = min(largest - 1, max(rng.randint(0, len(others)), len(others) - rng.randrange(8)))
        joined = [*rng.sample(others, size), anchor]
        cliques.append([*joined, v])
        yield from ((u, v) for u in joined)


def _sparse_chordal(n: int, rng: Random) -> Edges:
    return _grown(n, rng, rng.randrange, rng.randint(2, 5))


def _thin_chordal(n: int, rng: Random) -> Edges:
    window = rng.randint(2, 6)
    return _grown(n, rng, lambda v: v - rng.randint(1, min(v, window)), rng.randint(2, 6))


def _subtrees(n: int, rng: Random) -> Edges:
    """The intersection graph of large subtrees of a small random tree."""
    bags: list[list[int]] = [[]]
    share = n // rng.randint(3, 3 * lg(n)) + 1
    for v in range(n):
        if v and rng.randrange(share) == 0:
            bags.append([u for u in rng.choice(bags[-3:]) if rng.randrange(4)])
        yield from ((u, v) for u in bags[-1])
        bags[-1].append(v)


def _split(n: int, rng: Random) -> Edges:
    clique = rng.randint(n // 4, n // 2 + 1)
    odds = rng.choice([2, clique // 2 + 2])
    yield from combinations(range(clique), 2)
    yield from ((u, v) for v in range(clique, n) for u in range(clique) if not rng.randrange(odds))


CHORDAL_DISTRIBUTIONS = {
    "sparse": Distribution(_sparse_chordal),
    "dense": Distribution(_subtrees, dense=True),
    "thin": Distribution(_thin_chordal),
    "clustered": clustered(Chordal, lambda n, rng: overlaps(uniform_intervals(n, rng))),
    "components": many_components(Chordal, _sparse_chordal),
    "split": Distribution(_split, dense=True),
    "interval": Distribution(lambda n, rng: overlaps(thin_intervals(n, rng))),
}

GRAPH_DISTRIBUTIONS = {
    "uniform": Distribution(_uniform, dense=True),
    "sparse": Distribution(_sparse),
    "dense": Distribution(_dense, dense=True),
    "thin": Distribution(_thin),
    "clustered": clustered(Graph, _uniform),
    "components": many_components(Graph, _sparse),
    "hubs": Distribution(_hubs),
    "planar": Distribution(_planar),
}
