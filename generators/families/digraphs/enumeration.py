"""Directed graphs and DAGs up to isomorphism, by canonical augmentation.

A digraph is grown from a smaller one by a last vertex, and kept only if removing the vertex that
a fixed rule picks gives that smaller one back. So each class has one parent, and shards need share
nothing. The rule picks a vertex of least degree (a sink, in a DAG), and then the first in
canonical order.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, combinations, islice, permutations, product
from typing import NamedTuple

from labelcheck.generators.families.model import Pairs
from labelcheck.generators.layouts import inverse, rank_of

_LARGEST_KEPT = 5


class Listed(NamedTuple):
    """Which digraphs to list."""

    acyclic: bool
    most_edges: int


def digraphs(listed: Listed, n: int, index: int, count: int) -> Iterator[Pairs]:
    """A shard of the digraphs on n vertices, each in canonical form."""
    smaller = _kept(listed, n - 1) if n <= _LARGEST_KEPT + 1 else digraphs(listed, n - 1, 0, 1)
    for parent in islice(smaller, index, None, count):
        yield from _children(listed, n, parent)


@cache
def _kept(listed: Listed, n: int) -> tuple[Pairs, ...]:
    return tuple(digraphs(listed, n, 0, 1)) if n else ((),)


def _children(listed: Listed, n: int, parent: Pairs) -> Iterator[Pairs]:
    last = n - 1
    possible = [(v, last) for v in range(last)]
    if not listed.acyclic:
        possible += [(last, v) for v in range(last)]
    most = min(len(possible), listed.most_edges - len(parent))
    if last and not listed.acyclic:
        most = min(most, min(_degrees(last, parent)) + 2)
    seen = set()
    for added in chain.from_iterable(combinations(possible, k) for k in range(most + 1)):
        edges = parent + added
        removable = _removable(listed, n, edges)
        if last in removable and (child := canonical(n, edges)) not in seen:
            seen.add(child)
            if len(removable) == 1 or _parent(listed, n, child) == parent:
                yield child


def _degrees(n: int, edges: Pairs) -> list[int]:
    degrees = [0] * n
    for u, v in edges:
        degrees[u] += 1
        degrees[v] += 1
    return degrees


def _removable(listed: Listed, n: int, edges: Pairs) -> list[int]:
    degrees = _degrees(n, edges)
    tails = {u for u, _ in edges} if listed.acyclic else ()
    least = min(degree for v, degree in enumerate(degrees) if v not in tails)
    return [v for v, degree in enumerate(degrees) if degree == least and v not in tails]


def _parent(listed: Listed, n: int, edges: Pairs) -> Pairs:
    gone = _removable(listed, n, edges)[0]
    kept = [(u - (u > gone), v - (v > gone)) for u, v in edges if gone not in (u, v)]
    return canonical(n - 1, tuple(kept))


def canonical(n: int, edges: Pairs) -> Pairs:
    """A sorted edge list that two small digraphs share exactly if they are isomorphic."""
    successors: list[set[int]] = [set() for _ in range(n)]
    predecessors: list[set[int]] = [set() for _ in range(n)]
    for u, v in edges:
        successors[u].add(v)
        predecessors[v].add(u)

    def are_twins(u: int, v: int) -> bool:
        differing = (successors[u] ^ successors[v]) | (predecessors[u] ^ predecessors[v])
        return differing <= {u, v} and (u in successors[v]) == (v in successors[u])

    def orders(cell: list[int]) -> Iterable[Iterable[int]]:
        # The order within a cell of twins cannot change the list.
        return [cell] if all(are_twins(cell[0], v) for v in cell[1:]) else permutations(cell)

    forms = []
    for cells in product(*map(orders, _cells(predecessors, successors))):
        place = inverse([v for cell in cells for v in cell])
        forms.append(sorted([(place[u], place[v]) for u, v in edges]))
    return tuple(min(forms))


def _cells(predecessors: list[set[int]], successors: list[set[int]]) -> list[list[int]]:
    """Sets of vertices that the colours of their neighbours never tell apart, in a fixed order."""
    n = len(successors)
    colours = [n * len(into) - len(out) for into, out in zip(predecessors, successors, strict=True)]
    count = 0
    while count < (count := len(set(colours))) < n:
        colour = colours.__getitem__
        views = [
            (own, *sorted(map(colour, into)), *sorted(map(colour, out)))
            for own, into, out in zip(colours, predecessors, successors, strict=True)
        ]
        rank = {view: i for i, view in enumerate(sorted(set(views)))}
        colours = [rank[view] for view in views]
    cell_of = rank_of(colours)
    cells: list[list[int]] = [[] for _ in cell_of]
    for v in range(n):
        cells[cell_of[colours[v]]].append(v)
    return cells


def edge_sets(n: int, acyclic: bool) -> Iterator[Pairs]:
    """Every sorted edge list on n vertices; if `acyclic`, those without an edge and its reverse."""
    ways = [
        [(), ((u, v),), ((v, u),), ((u, v), (v, u))][: 3 if acyclic else 4]
        for u, v in combinations(range(n), 2)
    ]
    return (tuple(sorted(chain.from_iterable(chosen))) for chosen in product(*ways))
