"""Which pairs the scalar decoder is asked, and in what order."""

import random
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from labelcheck.oracles import LargeOracle, Oracle
from labelcheck.oracles.truths import Truth

Pairs = tuple[list[int], list[int]]
"""The first and the second vertex of each pair; for level-ancestor, the vertex and k."""

_CACHED_UP_TO = 80


def all_pairs(n: int, seconds: range) -> Pairs:
    """Shuffled, so that a decoder cannot lean on the order of its calls."""
    return _cached_pairs(n, seconds) if n <= _CACHED_UP_TO else _shuffled_pairs(n, seconds)


def _shuffled_pairs(n: int, seconds: range) -> Pairs:
    codes = list(range(seconds.start * n, seconds.stop * n))
    random.Random(n).shuffle(codes)
    return [code % n for code in codes], [code // n for code in codes]


_cached_pairs = lru_cache(maxsize=_CACHED_UP_TO)(_shuffled_pairs)


def sample_pairs(oracle: Oracle, count: int, rng: random.Random) -> Pairs:
    """`count` distinct pairs, fewer than n², favouring extreme, adjacent and equal vertices."""
    n = oracle.model.n
    chosen = dict.fromkeys(islice(_telling_pairs(oracle, count, rng), 3 * count // 4))
    if 2 * count > n * n:
        rest = [(u, v) for u in range(n) for v in range(n) if (u, v) not in chosen]
        chosen.update(dict.fromkeys(rng.sample(rest, count - len(chosen))))
    # A target costs the oracle a search, so a small sample of a large instance shares them.
    targets = rng.sample(range(n), min(n, max(count // 8, 2 * count // n + 1)))
    while missing := count - len(chosen):
        more = zip(rng.choices(range(n), k=missing), rng.choices(targets, k=missing), strict=True)
        chosen.update(dict.fromkeys(more))
    pairs = list(chosen)
    rng.shuffle(pairs)
    return [u for u, _ in pairs], [v for _, v in pairs]


def _telling_pairs(oracle: Oracle, count: int, rng: random.Random) -> Iterator[tuple[int, int]]:
    n = oracle.model.n
    if not isinstance(oracle, LargeOracle):
        yield from ((v, v) for v in range(n))
        yield from ((u, v) for u in range(n) for v in oracle.neighbours(u))
        return
    extremes = list(dict.fromkeys([0, n - 1, *oracle.landmarks()]))
    vertices = extremes + rng.sample(range(n), min(n, count // 4 + 1))
    if oracle.truth is Truth.LEVEL_ANCESTOR:
        depths = oracle.depths()
        for turn in range(count):
            for i, v in enumerate(vertices):
                top = depths[v]
                levels = (top, 1, rng.randint(0, top), top + 1, 0, 2, max(top - 1, 0))
                if (k := levels[(i + turn) % len(levels)]) < n:
                    yield v, k
        return
    yield from ((u, v) for u in extremes for v in extremes)
    near = oracle.random_neighbours(rng.getrandbits(32))
    for turn in range(count):
        for i, v in enumerate(vertices):
            extreme = extremes[(i + turn) % len(extremes)]
            yield (v, near[v]) if (i + turn) % 2 else (near[v], v)
            yield (v, extreme) if (i // len(extremes) + turn) % 2 else (extreme, v)
            if turn == 0:
                yield v, v
            other = near[near[v]] if i % 3 else (v + 1 + turn) % n
            yield (v, other) if i % 2 else (other, v)
        near = oracle.random_neighbours(rng.getrandbits(32))
