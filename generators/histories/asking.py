"""When a history's questions are asked, and about which pairs."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, product, zip_longest
from random import Random

from labelcheck.generators.histories.model import History
from labelcheck.generators.histories.structures import OrderedForest, Structure, vertices_of

Pair = tuple[int, int]

SHORT = 8
"""A shape of up to this many steps has questions after each."""

PAIRS_BETWEEN_STEPS = 36
"""The most pairs asked before the last step. No budget changes it, so a history replays alike."""

_RECENT_STEPS = 3


def after_every_step(history: History, rng: Random) -> History:
    return history.asking(range(history.n), rng.getrandbits(16))


def at_the_end(history: History, rng: Random) -> History:
    return history.asking((), rng.getrandbits(16))


def seldom(history: History, rng: Random) -> History:
    """A few times in all, so that long runs of updates go unobserved."""
    times = rng.randint(1, history.n.bit_length())
    return history.asking(rng.choices(range(history.n), k=times), rng.getrandbits(16))


def at_random(history: History, rng: Random) -> History:
    """As often as suits the history's length."""
    often = [after_every_step] * (2 if history.n <= 2 * SHORT else 0)
    return rng.choice([*often, seldom, seldom, at_the_end])(history, rng)


def pairs_to_ask(history: History, done: int, structure: Structure, most: int) -> list[Pair]:
    """Distinct pairs of vertices for the questions after `done` steps, which built `structure`.

    A larger `most` only adds pairs at the end.
    """
    vertices = structure.vertices
    if len(vertices) ** 2 <= PAIRS_BETWEEN_STEPS:
        pairs = list(product(vertices, vertices))
        if history.shuffle:
            Random(history.shuffle + done).shuffle(pairs)
        return pairs
    steps = history.steps[max(0, done - _RECENT_STEPS) : done]
    touched = [v for step in reversed(steps) for v in vertices_of(history.of, step)]
    recent = [v for v in dict.fromkeys(touched) if v in structure]
    rng = Random(history.shuffle)
    return list(islice(_distinct(_likeliest_first(structure, recent, rng)), most))


def _likeliest_first(structure: Structure, recent: Sequence[int], rng: Random) -> Iterator[Pair]:
    """Every pair in the end, but first those about the latest updates and about neighbours."""
    vertices = structure.vertices
    yield from _both_ways((v, near) for v in recent[:2] for near in [*structure.neighbours(v), v])
    shuffled = rng.sample(vertices, len(vertices))
    kinds = [
        _both_ways((v, u) for u in shuffled for v in recent),
        _both_ways(_side_by_side(structure, shuffled)),
        _both_ways((v, u) for v in vertices[:3] for u in shuffled),
        _in_rounds(shuffled, rng),
    ]
    yield from filter(None, chain.from_iterable(zip_longest(*kinds)))


def _side_by_side(structure: Structure, vertices: Sequence[int]) -> Iterator[Pair]:
    if isinstance(structure, OrderedForest):
        order = structure.preorder()
        before = dict(zip(order[1:], order, strict=False))
        for v in vertices:
            near = before.get(v, v), structure.parent[v]
            yield from ((u, v) for u in near if u in structure)
    else:
        yield from ((v, u) for v in vertices for u in structure.neighbours(v))


def _in_rounds(vertices: Sequence[int], rng: Random) -> Iterator[Pair]:
    """All pairs, in rounds that each have every vertex once on either side."""
    n = len(vertices)
    for shift in rng.sample(range(n), n):
        yield from ((vertices[i], vertices[(i + shift) % n]) for i in range(n))


def _both_ways(pairs: Iterator[Pair]) -> Iterator[Pair]:
    for u, v in pairs:
        yield u, v
        yield v, u


def _distinct(pairs: Iterator[Pair]) -> Iterator[Pair]:
    seen: set[Pair] = set()
    for pair in pairs:
        if pair not in seen:
            seen.add(pair)
            yield pair
