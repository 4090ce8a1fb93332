"""How many digraphs, DAGs and graphs with coloured edges there are, up to isomorphism."""

from collections import Counter
from functools import cache
from itertools import combinations, combinations_with_replacement
from math import comb, factorial, gcd, lcm, prod

EXACT_TO = 8

# OEIS A003087. The tests compare these with enumeration.
_DAGS = (1, 2, 6, 31, 302, 5984, 243668, 20286025)


def count_dags(n: int) -> int:
    return _DAGS[n - 1] if n <= EXACT_TO else 1 << comb(n, 2)


@cache
def count_coloured(n: int, directed: bool, colours: int, most_edges: int) -> int:
    """Graphs of at most so many edges, each in one of the colours; an upper bound past `EXACT_TO`.

    By Burnside's lemma, summed over the cycle types of the permutations of the vertices.
    """
    if n > EXACT_TO:
        return int((colours + 1) ** (comb(n, 2) << directed))
    fixed = 0
    for parts in range(1, n + 1):
        for cycles in combinations_with_replacement(range(1, n - parts + 2), parts):
            if sum(cycles) == n:
                symmetries = prod(cycles) * prod(map(factorial, Counter(cycles).values()))
                ways = _fixed_by(cycles, directed, colours, most_edges)
                fixed += factorial(n) // symmetries * ways
    return fixed // factorial(n)


def _fixed_by(cycles: tuple[int, ...], directed: bool, colours: int, most_edges: int) -> int:
    """Each orbit of pairs has no edge, or edges of one colour."""
    orbits = [lcm(a, b) for a, b in combinations(cycles, 2) for _ in range(gcd(a, b) << directed)]
    for length in cycles:
        orbits += [length] * (length - 1 >> (not directed))
        if not directed and length % 2 == 0:
            orbits.append(length // 2)
    by_edges = [1] + [0] * most_edges
    for size in orbits:
        for edges in range(most_edges, size - 1, -1):
            by_edges[edges] += colours * by_edges[edges - size]
    return sum(by_edges)
