"""The pairs of a test vector.

People keep vectors under version control, so a seed must give the same pairs in every release.
That is why these do not come from the checks' own sampler, which is free to improve.
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

from labelcheck.generators.models import Graph, Model
from labelcheck.oracles import LargeOracle
from labelcheck.oracles.explicit import edge_array
from labelcheck.queries.judge import Judge

Pair = tuple[int, int]
Neighbours = list[list[int]]

ALL_PAIRS_TO = 9

_SAMPLED = 96
_EDGES_FIRST_TO = 24


def pairs_for(judge: Judge, rng: Random) -> list[Pair]:
    """All pairs of a small instance. Of a larger one a sorted sample, most of it telling pairs."""
    n = judge.model.n
    if n <= ALL_PAIRS_TO:
        # A second operand that is a count also takes a value that no depth has.
        return [(u, v) for u in range(n) for v in range(n + bool(judge.query.second))]
    chosen = set(islice(_telling(judge, rng), 3 * _SAMPLED // 4))
    targets = rng.sample(range(n), min(n, max(_SAMPLED // 8, 2 * _SAMPLED // n + 1)))
    while missing := _SAMPLED - len(chosen):
        firsts = rng.choices(range(n), k=missing)
        chosen.update(zip(firsts, rng.choices(targets, k=missing), strict=True))
    return sorted(chosen)


def _telling(judge: Judge, rng: Random) -> Iterator[Pair]:
    """Equal, adjacent and extreme vertices."""
    model, n = judge.model, judge.model.n
    around = _neighbours(model)
    if n <= _EDGES_FIRST_TO:
        yield from ((v, v) for v in range(n))
        yield from ((u, v) for u in range(n) for v in around[u])
        return
    is_about_roots = model.rooted and bool(judge.query.needs(Graph))
    order, far = _downwards(model, around) if is_about_roots else _across(model, around)
    degrees = [len(around[v]) for v in order]
    by_degree = [order[degrees.index(degree)] for degree in (max(degrees), min(degrees))]
    extremes = list(dict.fromkeys([0, n - 1, order[0], order[-1], *by_degree, *far]))
    vertices = extremes + rng.sample(range(n), min(n, _SAMPLED // 4 + 1))
    if judge.query.second and isinstance(judge.oracle, LargeOracle):
        yield from judge.query.telling_pairs(judge.oracle, vertices, rng) or ()
        return
    yield from ((u, v) for u in extremes for v in extremes)
    for turn in range(_SAMPLED):
        near = _one_neighbour_each(order, around, rng.getrandbits(32))
        for i, v in enumerate(vertices):
            extreme = extremes[(i + turn) % len(extremes)]
            yield (v, near[v]) if (i + turn) % 2 else (near[v], v)
            yield (v, extreme) if (i // len(extremes) + turn) % 2 else (extreme, v)
            if turn == 0:
                yield v, v
            other = near[near[v]] if i % 3 else (v + 1 + turn) % n
            yield (v, other) if i % 2 else (other, v)


def _neighbours(model: Model) -> Neighbours:
    """Directions are ignored."""
    around: Neighbours = [[] for _ in range(model.n)]
    for u, v in edge_array(model).tolist():
        around[u].append(v)
        around[v].append(u)
    return around if model.lists_edges or model.n > _EDGES_FIRST_TO else list(map(sorted, around))


def _one_neighbour_each(order: list[int], around: Neighbours, seed: int) -> dict[int, int]:
    hashes = ((place + seed % 2**30) * 2654435761 >> 12 for place in range(len(order)))
    choices = ([v] if not around[v] else around[v] for v in order)
    return {v: near[h % len(near)] for v, near, h in zip(order, choices, hashes, strict=True)}


def _downwards(model: Model, around: Neighbours) -> tuple[list[int], list[int]]:
    """A preorder, and the deepest vertex."""
    children = {v for _, v in model.iter_edges()}
    depths: dict[int, int] = {}
    stack = [(v, 0) for v in range(model.n) if v not in children]
    while stack:
        v, depths[v] = stack.pop()
        stack += [(w, depths[v] + 1) for w in around[v] if w not in depths]
    return list(depths), [max(depths, key=depths.__getitem__)]


def _across(model: Model, around: Neighbours) -> tuple[list[int], list[int]]:
    """Each component from one far end to the other, and the ends of the largest."""

    def outwards(start: int) -> list[int]:
        order, seen = [start], {start}
        for v in order:
            order += [w for w in dict.fromkeys(around[v]) if w not in seen]
            seen.update(around[v])
        return order

    sweeps = [outwards(outwards(members[0])[-1]) for members in model.components()]
    largest = max(sweeps, key=len)
    return [v for sweep in sweeps for v in sweep], [largest[0], largest[-1]]
