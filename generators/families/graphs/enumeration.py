"""Graphs and chordal graphs up to isomorphism, by canonical augmentation.

A graph is a tuple of neighbour bit masks. It is grown from a smaller one by a last vertex, and
kept only if that vertex is, up to symmetry, the one that a fixed rule would remove. So each
class has one parent, and shards need share nothing.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, compress, islice, product
from math import comb, factorial, gcd, prod

from labelcheck.generators.edges import neighbour_sets
from labelcheck.generators.layouts import Spans

Masks = tuple[int, ...]

# OEIS A048193. No formula is known; the tests compare these with enumeration.
CHORDAL_COUNTS = (1, 2, 4, 10, 27, 94, 393, 2119, 14524, 126758, 1392387)
_LARGEST_KEPT = 8


def all_graphs(n: int, index: int, count: int) -> Iterator[Spans]:
    return map(_edges, _shard(n, False, index, count))


def chordal_graphs(n: int, index: int, count: int) -> Iterator[Spans]:
    return map(_edges, _shard(n, True, index, count))


def _edges(graph: Masks) -> Spans:
    return tuple((u, v) for u, v in combinations(range(len(graph)), 2) if graph[u] >> v & 1)


def _shard(n: int, chordal: bool, index: int, count: int) -> Iterator[Masks]:
    for parent in islice(_level(n - 1, chordal), index, None, count):
        yield from _children(parent, chordal)


def _level(n: int, chordal: bool) -> Iterable[Masks]:
    return _kept_level(n, chordal) if n <= _LARGEST_KEPT else _shard(n, chordal, 0, 1)


@cache
def _kept_level(n: int, chordal: bool) -> tuple[Masks, ...]:
    return tuple(_shard(n, chordal, 0, 1)) if n else ((),)


def _children(parent: Masks, chordal: bool) -> Iterator[Masks]:
    """The rule removes a vertex of least degree (simplicial, if chordal), then of least code."""
    last = len(parent)
    seen = set()
    for joined in _cliques(parent) if chordal else range(1 << last):
        graph = (*(mask | (joined >> v & 1) << last for v, mask in enumerate(parent)), joined)
        degree = joined.bit_count()
        rivals = [
            v
            for v in range(last)
            if graph[v].bit_count() <= degree and (not chordal or _is_clique(graph, graph[v]))
        ]
        if any(graph[v].bit_count() < degree for v in rivals):
            continue
        code = _code(graph, last)
        if code not in seen:
            seen.add(code)
            if all(_are_twins(graph, v, last) or code <= _code(graph, v) for v in rivals):
                yield graph


def _cliques(graph: Masks) -> list[int]:
    cliques = [0]
    for v, neighbours in enumerate(graph):
        cliques += [clique | 1 << v for clique in cliques if not clique & ~neighbours]
    return cliques


def _members(mask: int) -> list[int]:
    return [v for v in range(mask.bit_length()) if mask >> v & 1]


def _is_clique(graph: Masks, mask: int) -> bool:
    return all(mask & ~graph[v] == 1 << v for v in _members(mask))


def _are_twins(graph: Masks, u: int, v: int) -> bool:
    return not (graph[u] ^ graph[v]) & ~(1 << u | 1 << v)


def _code(graph: Masks, marked: int) -> Masks:
    """A value that two graphs share exactly if an isomorphism matches their marked vertices."""
    others = [v for v in range(len(graph)) if v != marked]
    codes = []
    stack = [[[marked], others] if others else [[marked]]]
    while stack:
        cells = _refined(graph, stack.pop())
        for i, cell in enumerate(cells):
            # The order within a cell of twins cannot change the code.
            if not all(_are_twins(graph, cell[0], v) for v in cell[1:]):
                for v in cell:
                    stack.append([*cells[:i], [v], [u for u in cell if u != v], *cells[i + 1 :]])
                break
        else:
            order = [v for cell in cells for v in cell]
            codes.append(tuple([graph[u] >> v & 1 for u, v in combinations(order, 2)]))
    return min(codes)


def _refined(graph: Masks, cells: list[list[int]]) -> list[list[int]]:
    """Split cells until the vertices of each have equally many neighbours in every cell."""
    while True:
        masks = [sum([1 << v for v in cell]) for cell in cells]
        finer = []
        for cell in cells:
            if len(cell) == 1:
                finer.append(cell)
                continue
            groups: dict[Masks, list[int]] = {}
            for v in cell:
                counts = tuple([(graph[v] & mask).bit_count() for mask in masks])
                groups.setdefault(counts, []).append(v)
            finer += [groups[counts] for counts in sorted(groups)]
        if len(finer) in (len(cells), len(graph)):
            return finer
        cells = finer


@cache
def count_graphs(n: int) -> int:
    """Burnside's lemma, summed over the cycle types of the permutations of the vertices."""
    fixed = 0
    stack: list[tuple[tuple[int, ...], int, int]] = [((), n, 0)]
    while stack:
        cycles, rest, pair_orbits = stack.pop()
        if not rest:
            symmetries = prod(cycles) * prod(map(factorial, Counter(cycles).values()))
            fixed += factorial(n) // symmetries << pair_orbits
        for size in range(1, min((rest, *cycles[-1:])) + 1):
            added = size // 2 + sum(gcd(size, other) for other in cycles)
            stack.append(((*cycles, size), rest - size, pair_orbits + added))
    return fixed // factorial(n)


def count_chordal(n: int) -> int:
    return CHORDAL_COUNTS[n - 1] if n <= len(CHORDAL_COUNTS) else count_graphs(n)


def as_enumerated(n: int, edges: Spans, chordal: bool) -> Spans:
    """The listed graph that is isomorphic to this one: taken apart by the rule, and regrown."""
    graph = tuple(sum(1 << u for u in around) for around in neighbour_sets(n, edges))
    codes = []
    while graph:
        free = [v for v, mask in enumerate(graph) if not chordal or _is_clique(graph, mask)]
        _, code, last = min((graph[v].bit_count(), _code(graph, v), v) for v in free)
        codes.append(code)
        below = (1 << last) - 1
        graph = tuple(m & below | m >> 1 & ~below for v, m in enumerate(graph) if v != last)
    for last, code in enumerate(reversed(codes)):
        graph = next(child for child in _children(graph, chordal) if _code(child, last) == code)
    return _edges(graph)


def edge_sets(n: int) -> Iterator[Spans]:
    for chosen in product((False, True), repeat=comb(n, 2)):
        yield tuple(compress(combinations(range(n), 2), chosen))
