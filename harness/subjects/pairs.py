"""Which pairs of an instance are asked, and in what order."""

import random
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice

from labelcheck.oracles import LargeOracle, Oracle
from labelcheck.queries.judge import Judge
from labelcheck.running.work import Settings

Pairs = tuple[list[int], list[int]]
"""The first and the second operand of each pair."""

_CACHED_UP_TO = 80
_FEWEST_ROWS = 24
_FEW_TARGETS, _FEW_TARGETS_ABOVE = 32, 4500
_PAIRS_IN_ROW = 400


def all_pairs(n: int) -> Pairs:
    return _cached_pairs(n) if n <= _CACHED_UP_TO else shuffled(range(n), range(n))


def shuffled(firsts: Sequence[int], seconds: Sequence[int]) -> Pairs:
    """Each with each, in an order that a subject cannot lean on."""
    n, codes = len(firsts), list(range(len(firsts) * len(seconds)))
    random.Random(n).shuffle(codes)
    return [firsts[code % n] for code in codes], [seconds[code // n] for code in codes]


@cache
def _cached_pairs(n: int) -> Pairs:
    return shuffled(range(n), range(n))


@lru_cache(maxsize=4)
def random_order(settings: Settings, purpose: str, n: int) -> list[int]:
    """0..n-1, shuffled. Instances of one size, and the parts of one, share the list."""
    return settings.rng(purpose, n).sample(range(n), n)


def sample_pairs(judge: Judge, count: int, rng: random.Random, marked: Sequence[int] = ()) -> Pairs:
    """`count` distinct pairs, fewer than n², favouring extreme, adjacent and equal vertices.

    The pairs of extreme and `marked` vertices come first, in case time runs out.
    """
    n = judge.model.n
    extremes = extremes_of(judge.oracle, marked)
    chosen = dict.fromkeys(islice(_telling_pairs(judge, extremes, count, rng), 3 * count // 4))
    if 2 * count > n * n:
        rest = [(u, v) for u in range(n) for v in range(n) if (u, v) not in chosen]
        chosen.update(dict.fromkeys(rng.sample(rest, count - len(chosen))))
    # A target costs the oracle a search, so a small sample of a large instance shares them.
    shared = min(count // 8, _FEW_TARGETS) if n > _FEW_TARGETS_ABOVE else count // 8
    targets = rng.sample(range(n), min(n, max(shared, 2 * count // n + 1)))
    while missing := count - len(chosen):
        more = zip(rng.choices(range(n), k=missing), rng.choices(targets, k=missing), strict=True)
        chosen.update(dict.fromkeys(more))
    first, rest = list(chosen)[: len(extremes) ** 2], list(chosen)[len(extremes) ** 2 :]
    rng.shuffle(first)
    rng.shuffle(rest)
    return [u for u, _ in first + rest], [v for _, v in first + rest]


def sample_rows(judge: Judge, count: int, rng: random.Random, marked: Sequence[int] = ()) -> Pairs:
    """About `count` pairs from a few first vertices, for when each of those costs a whole row."""
    oracle, n = judge.oracle, judge.model.n
    extremes = extremes_of(oracle, marked)
    rows = min(n, max(_FEWEST_ROWS, count // min(n, _PAIRS_IN_ROW)))
    sources = list(dict.fromkeys([*extremes, *rng.sample(range(n), rows)]))[:rows]
    targets = [*extremes, *rng.sample(range(n), min(n, count // rows + 1))]
    pairs = dict.fromkeys(
        (u, v) for u in sources for v in (u, *oracle.neighbours(u)[-4:], *targets)
    )
    return [u for u, _ in pairs], [v for _, v in pairs]


def extremes_of(oracle: Oracle, marked: Sequence[int]) -> list[int]:
    landmarks = oracle.landmarks() if isinstance(oracle, LargeOracle) else ()
    return list(dict.fromkeys([*marked, 0, oracle.model.n - 1, *landmarks]))


def _telling_pairs(
    judge: Judge, extremes: list[int], count: int, rng: random.Random
) -> Iterator[tuple[int, int]]:
    oracle, n = judge.oracle, judge.model.n
    if not isinstance(oracle, LargeOracle):
        yield from ((v, v) for v in range(n))
        yield from ((u, v) for u in range(n) for v in oracle.neighbours(u))
        return
    vertices = extremes + rng.sample(range(n), min(n, count // 4 + 1))
    if own := judge.query.telling_pairs(oracle, vertices, rng):
        # A turn through all vertices of a large instance may use up the sample.
        if n > _FEW_TARGETS_ABOVE:
            yield from islice(
                judge.query.telling_pairs(oracle, extremes, rng) or (), 8 * len(extremes)
            )
        yield from own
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
