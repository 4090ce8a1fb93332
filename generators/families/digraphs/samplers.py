"""Random DAGs and directed graphs."""

from collections.abc import Callable, Iterable
from itertools import accumulate, combinations, pairwise
from random import Random

from labelcheck.generators.edges import Edges
from labelcheck.generators.families.distribution import (
    Distribution,
    any_scale,
    mixed_sizes,
    shuffled,
)
from labelcheck.generators.families.graphs.samplers import GRAPH_DISTRIBUTIONS
from labelcheck.generators.layouts import lg

Pairs = Iterable[tuple[int, int]]
Orient = Callable[[int, Pairs, Random], Pairs]


def simple(edges: Pairs) -> Edges:
    """Without loops and repeats."""
    return iter(dict.fromkeys(edge for edge in edges if edge[0] != edge[1]))


def _oriented(name: str, orient: Orient) -> Distribution:
    """A random graph of this name, with directions."""
    graphs = GRAPH_DISTRIBUTIONS[name]
    return Distribution(lambda n, rng: orient(n, list(graphs.draw(n, rng)), rng), graphs.dense)


def _by_number(n: int, edges: Pairs, rng: Random) -> Pairs:
    """All upwards or all downwards, which keeps paths long."""
    upwards = [(min(edge), max(edge)) for edge in edges]
    return upwards if rng.getrandbits(1) else [(v, u) for u, v in upwards]


def _by_hidden_order(n: int, edges: Pairs, rng: Random) -> Pairs:
    place = shuffled(n, rng)
    return [(u, v) if place[u] < place[v] else (v, u) for u, v in edges]


def _at_random(n: int, edges: Pairs, rng: Random) -> Pairs:
    """Forwards, backwards or both ways, by odds of the instance's own."""
    odds = rng.choice([(1, 1, 0), (1, 1, 1), (6, 1, 1), (12, 0, 1), (1, 1, 6)])
    for u, v in edges:
        yield from rng.choices(([(u, v)], [(v, u)], [(u, v), (v, u)]), odds)[0]


def _blocks(n: int, largest: int, rng: Random) -> list[range]:
    ends = accumulate(mixed_sizes(n, largest, rng), initial=0)
    return [range(start, end) for start, end in pairwise(ends)]


def _layered(n: int, rng: Random) -> Edges:
    """Each vertex has a few parents in the layer above, and now and then one further up."""
    edges = []
    for above, layer in pairwise(_blocks(n, 1 + any_scale(n // 3 + 1, rng), rng)):
        for v in layer:
            edges += [(rng.choice(above), v) for _ in range(rng.randint(1, 3))]
            if not rng.randrange(4):
                edges.append((rng.randrange(layer.start), v))
    return simple(edges)


def _ontology(n: int, rng: Random) -> Edges:
    """A tree in which some vertices have further parents."""
    window, eighths = rng.choice([4, n]), rng.randint(1, 4)
    edges = [(v - rng.randint(1, min(v, window)), v) for v in range(1, n)]
    edges += [(rng.randrange(v), v) for v in range(1, n) if rng.getrandbits(3) < eighths]
    return simple(edges)


def _uniform(n: int, rng: Random) -> Edges:
    """Uniform over the labelled digraphs."""
    return ((u, v) for u in range(n) for v in range(n) if u != v and rng.getrandbits(1))


def _tournament(n: int, rng: Random) -> Edges:
    upsets = rng.choice([2, n + 1])
    return ((u, v) if rng.randrange(upsets) else (v, u) for u, v in combinations(range(n), 2))


def _strong(vertices: range, rng: Random) -> list[tuple[int, int]]:
    """A cycle through all the vertices, with chords."""
    order = rng.sample(vertices, len(vertices))
    chords = [(rng.choice(order), rng.choice(order)) for _ in range(rng.randint(0, len(order)))]
    return [*pairwise([*order, order[0]]), *chords]


def _strong_components(n: int, rng: Random) -> Edges:
    """A DAG of strongly connected pieces."""
    edges = []
    for block in _blocks(n, min(3 * lg(n), n // 3 + 1), rng):
        edges += _strong(block, rng)
        if block.start:
            edges += [(rng.randrange(block.start), rng.choice(block)) for _ in range(2)]
    return simple(edges)


DAG_DISTRIBUTIONS = {
    **{name: _oriented(name, _by_hidden_order) for name in ("uniform", "sparse", "dense")},
    **{name: _oriented(name, _by_number) for name in ("thin", "clustered", "hubs", "planar")},
    "components": _oriented("components", _by_hidden_order),
    "layered": Distribution(_layered),
    "ontology": Distribution(_ontology),
}

DIGRAPH_DISTRIBUTIONS = {
    **{name: _oriented(name, _at_random) for name in GRAPH_DISTRIBUTIONS},
    "uniform": Distribution(_uniform, dense=True),
    "tournament": Distribution(_tournament, dense=True),
    "strong": Distribution(lambda n, rng: simple(_strong(range(n), rng))),
    "strong-components": Distribution(_strong_components),
    "acyclic": Distribution(_layered),
}
