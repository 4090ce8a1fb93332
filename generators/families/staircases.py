"""The Catalan(n) staircases, which stand for proper intervals and for bipartite permutations."""

from collections.abc import Iterator
from functools import cache
from math import comb


def catalan(n: int) -> int:
    return comb(2 * n, n) // (n + 1)


@cache
def _completions(to_open: int, to_close: int) -> int:
    return comb(to_open + to_close, to_open) * (to_close - to_open + 1) // (to_close + 1)


def staircases(n: int, index: int, count: int) -> Iterator[list[int]]:
    for rank in range(index, catalan(n), count):
        staircase, opened = [], 0
        for closed in range(n):
            opened = max(opened, closed + 1)
            while rank >= (closing_now := _completions(n - opened, n - closed - 1)):
                rank -= closing_now
                opened += 1
            staircase.append(opened)
        yield staircase
