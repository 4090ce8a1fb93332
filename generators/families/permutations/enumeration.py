"""All permutations of n, straight and circular."""

import itertools
from collections.abc import Iterator
from math import prod

from labelcheck.generators.families.staircases import staircases
from labelcheck.generators.layouts import staircase_permutation

Integers = tuple[int, ...]


def bipartite_permutations(n: int, index: int, count: int) -> Iterator[Integers]:
    return map(staircase_permutation, staircases(n, index, count))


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
