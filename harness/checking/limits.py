"""The counts at which programs go wrong: round numbers, the ends of machine words, and the
subject's own constants. Each is tried in every count that the family can stretch."""

from collections.abc import Iterable, Iterator

from labelcheck.checking.sources import Limit
from labelcheck.subjects.subject import Subject

_SMALL = 300
_EDGES_PER_VERTEX = 6


def at_and_past(subject: Subject, counts: Iterable[int], most_edges: int) -> list[Limit]:
    """For batches and caps."""
    return sorted(_limits(subject, (k + step for k in counts for step in (0, 1)), most_edges))


def just_past(subject: Subject, k: int, most_edges: int) -> list[Limit]:
    """For a counter that wraps at k: one instance for each count, or two for a degree."""
    extremes = subject.instances.extremes
    limits = _limits(subject, (k, k + 2), most_edges)
    return sorted(
        one
        for one in limits
        if extremes[one.extreme].either or (one.k == k) == extremes[one.extreme].exact
    )


def around_constants(subject: Subject, vertices: int, most_edges: int) -> list[Limit]:
    """Both sides of each constant, as far as instances of so many vertices in all reach.

    Small instances go first, and of large ones those past the constant, where a cap shows.
    """
    constants = [k for k in subject.constants if k != subject.max_n]
    # A constant's sign is not kept, and a coordinate may be negative.
    signed = (sign * k + step for k in constants for sign in (1, -1) for step in (-1, 0, 1))
    near = _limits(subject, signed, most_edges)
    # A small constant may be a number of bits.
    powers = (2**k + step for k in constants if k <= 128 for step in (-1, 0, 1))
    near |= {one for one in _limits(subject, powers, most_edges) if one.n <= _SMALL}
    past = {k + 1 for k in constants}
    chosen = []
    for limit in sorted(near, key=lambda one: (one.n * (1 if one.k in past else 4), one)):
        vertices -= limit.n
        if vertices < 0:
            break
        chosen.append(limit)
    return sorted(chosen)


def _limits(subject: Subject, counts: Iterable[int], most_edges: int) -> set[Limit]:
    return {limit for k in set(counts) for limit in _limits_at(subject, k, most_edges)}


def _limits_at(subject: Subject, k: int, most_edges: int) -> Iterator[Limit]:
    for count, extreme in subject.instances.extremes.items():
        if extreme.admits(k) and (extreme.connected or not subject.connected):
            size = extreme.size(k)
            if extreme.edges(k) <= max(most_edges, _EDGES_PER_VERTEX * size):
                yield Limit(size, count, k)
