"""The families whose members are orders: of endpoints, or of the ends of chords."""

import itertools
from collections.abc import Iterator
from functools import cache
from math import comb, factorial, prod

from labelcheck.generators.layouts import Spans, staircase_intervals, staircase_permutation

Integers = tuple[int, ...]


def count_intervals(n: int) -> int:
    return prod(range(1, 2 * n, 2))


def _nth_matching(n: int, rank: int) -> Spans:
    free = list(range(2 * n))
    spans = []
    while free:
        left = free.pop(0)
        rank, choice = divmod(rank, len(free))
        spans.append((left, free.pop(choice)))
    return tuple(spans)


def intervals(n: int, index: int, count: int) -> Iterator[Spans]:
    return (_nth_matching(n, rank) for rank in range(index, count_intervals(n), count))


def count_arcs(n: int) -> int:
    return count_intervals(n) << n


def arcs(n: int, index: int, count: int) -> Iterator[Spans]:
    for rank in range(index, count_arcs(n), count):
        wrapping, matching = divmod(rank, count_intervals(n))
        spans = _nth_matching(n, matching)
        yield tuple(span[::-1] if wrapping >> v & 1 else span for v, span in enumerate(spans))


def catalan(n: int) -> int:
    return comb(2 * n, n) // (n + 1)


@cache
def _completions(to_open: int, to_close: int) -> int:
    return comb(to_open + to_close, to_open) * (to_close - to_open + 1) // (to_close + 1)


def _staircases(n: int, index: int, count: int) -> Iterator[list[int]]:
    for rank in range(index, catalan(n), count):
        staircase, opened = [], 0
        for closed in range(n):
            opened = max(opened, closed + 1)
            while rank >= (closing_now := _completions(n - opened, n - closed - 1)):
                rank -= closing_now
                opened += 1
            staircase.append(opened)
        yield staircase


def proper_intervals(n: int, index: int, count: int) -> Iterator[Spans]:
    return map(staircase_intervals, _staircases(n, index, count))


def bipartite_permutations(n: int, index: int, count: int) -> Iterator[Integers]:
    return map(staircase_permutation, _staircases(n, index, count))


def count_permutations(n: int) -> int:
    return factorial(n)


def permutations(n: int, index: int, count: int) -> Iterator[Integers]:
    return itertools.islice(itertools.permutations(range(n)), index, None, count)


def count_circular_permutations(n: int) -> int:
    return prod([n + 1] * (n - 1))


def circular_permutations(n: int, index: int, count: int) -> Iterator[Integers]:
    """One model for each way the differences f[v] - f[u], u < v, can lie about 0 and n.

    Those ways fix the graph, and are the regions of the Shi arrangement. Extend f by
    f[v + n] = f[v] + n and let g be its inverse. Swapping the targets x and x + 1 removes a
    crossing without leaving the region exactly when g(x) - g(x + 1) > n, so the least wound
    models are those in which no step of g falls that far. Such a g is an order of the residues,
    each step falling by less than n, with spare turns shared out so that g(n) = g(0) + n.
    """
    for residues, turns in itertools.islice(_orders_and_turns(n), index, None, count):
        targets = [0] * n
        turn = 0
        for x, v in enumerate(residues):
            targets[v] = x - n * turn
            turn += turns.count(x) - (residues[(x + 1) % n] > v)
        lowest = min(targets)
        yield tuple(target - lowest for target in targets)


def _orders_and_turns(n: int) -> Iterator[tuple[Integers, Integers]]:
    for rest in itertools.permutations(range(1, n)):
        residues = (0, *rest)
        spare = 1 + sum(u < v for u, v in itertools.pairwise(residues))
        for turns in itertools.combinations_with_replacement(range(n), spare):
            yield residues, turns
