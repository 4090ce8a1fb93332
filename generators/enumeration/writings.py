"""Every way to write a tiny member: all vertex orders, and all ties between coordinates."""

from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement, compress, permutations, product
from math import comb
from typing import Any

from labelcheck.generators.models import (
    CircularArc,
    Graph,
    Interval,
    InvalidInstance,
    Model,
    Tree,
    model_class,
)

__all__ = ["count_writings", "writings"]


def writings(family: str, n: int) -> Iterator[Model]:
    """All parent arrays, all spans on 0, 1, 2, ... with no coordinate unused, all edge sets.

    The permutation families have no vertex order and no ties, and yield nothing.
    """
    kind = model_class(family)
    for values in _candidates(kind, n):
        try:
            yield kind(*((n, values) if issubclass(kind, Graph) else (values,)))
        except InvalidInstance:
            continue


def count_writings(family: str, n: int) -> int:
    """How many `writings` yields; for a subfamily, how many its widest family has."""
    kind = model_class(family)
    if issubclass(kind, Tree):
        return int(n ** (n - 1))
    if issubclass(kind, Graph):
        return 1 << comb(n, 2)
    if issubclass(kind, Interval | CircularArc):
        return sum(
            (-1) ** (points - used) * comb(points, used) * len(_spans_on(kind, used)) ** n
            for points in range(1, 2 * n + 1)
            for used in range(points + 1)
        )
    return 0


def _spans_on(kind: type[Model], points: int) -> list[tuple[int, int]]:
    return [(a, b) for a in range(points) for b in range(points) if a <= b or kind is CircularArc]


def _candidates(kind: type[Model], n: int) -> Iterable[tuple[Any, ...]]:
    if issubclass(kind, Tree):
        for root, others in product(range(n), product(range(n), repeat=n - 1)):
            yield (*others[:root], -1, *others[root:])
    elif issubclass(kind, Graph):
        for chosen in product((False, True), repeat=comb(n, 2)):
            yield tuple(compress(combinations(range(n), 2), chosen))
    elif issubclass(kind, Interval | CircularArc):
        for spans in _tied_spans(kind, n):
            yield from dict.fromkeys(permutations(spans))


def _tied_spans(kind: type[Model], n: int) -> Iterator[tuple[tuple[int, int], ...]]:
    for points in range(2 * n, 0, -1):
        for spans in combinations_with_replacement(_spans_on(kind, points), n):
            if len({x for span in spans for x in span}) == points:
                yield spans
