"""Every small structure with every assignment of a few telling weights, up to isomorphism.

Besides those come the single edge with each weight around a limit, and the path of two edges
with each sum around one.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, islice, pairwise, permutations, product
from math import comb
from operator import itemgetter
from typing import Any, NamedTuple

from labelcheck.generators.families.edgewise.triples import from_triples
from labelcheck.generators.families.edgewise.weights import AROUND_LIMITS, WeightRange, even_parts
from labelcheck.generators.families.model import Model, Pairs
from labelcheck.generators.layouts import children_of

FEWEST_WEIGHTS = 3


class Structures(NamedTuple):
    """The unweighted side of an enumeration."""

    edge_lists: Callable[[int], Iterable[Pairs]]  # one for each structure on n vertices
    weighings: Callable[[int, int], int]  # how many, by n and the number of weights
    weights_at: dict[int, int]  # how many, at the sizes that have more than the fewest
    summary: str


class Weighings:
    """The enumeration of one family for one range of weights."""

    def __init__(self, kind: type[Model], structures: Structures, allowed: WeightRange) -> None:
        self._kind, self._structures, self._allowed = kind, structures, allowed

    def weights(self, n: int) -> list[int]:
        return sorted(self._allowed.telling[: self._structures.weights_at.get(n, FEWEST_WEIGHTS)])

    def exhausts(self) -> str:
        last = max(self._structures.weights_at) + 1
        largest = {tuple(self.weights(n)): n for n in range(2, last + 1)}
        sets = [
            f"{{{', '.join(map(str, weights))}}}" + (f" to n = {n}" if n < last else "")
            for weights, n in largest.items()
        ]
        text = f"{self._structures.summary} up to isomorphism, with weights from "
        text += ", then ".join(sets)
        if self._limit_paths(2) or self._limit_paths(3):
            text += "; and paths of one or two edges that end around the limits of number types"
        return text

    def count(self, n: int) -> int:
        return self._structures.weighings(n, len(self.weights(n))) + len(self._limit_paths(n))

    def members(self, n: int, index: int, count: int) -> Iterator[Model]:
        yield from self._limit_paths(n)[index::count]
        for edges in self._structures.edge_lists(n):
            yield from self._weighed(n, edges, index, count)
            index = (index - len(self.weights(n)) ** len(edges)) % count

    def with_structure(self, n: int, is_wanted: Callable[[Pairs], bool]) -> Iterator[Model]:
        """The members whose edges pass the test, and perhaps a few more."""
        wanted = filter(is_wanted, self._structures.edge_lists(n))
        return chain(self._limit_paths(n), *(self._weighed(n, edges, 0, 1) for edges in wanted))

    def _limit_paths(self, n: int) -> list[Model]:
        if n not in (2, 3):
            return []
        parts = (even_parts(total, n - 1) for total in AROUND_LIMITS)
        return [
            self._model(n, tuple(pairwise(range(n))), weights)
            for weights in parts
            if all(weight in self._allowed for weight in weights)
            and not set(weights) <= set(self.weights(n))
        ]

    def _model(self, n: int, edges: Pairs, weights: Sequence[int]) -> Model:
        if self._kind.rooted:
            triples = ((u, v, weight) for (u, v), weight in zip(edges, weights, strict=True))
            return from_triples(self._kind, n, triples)
        return self._kind.trusted(n, edges, tuple(weights))

    def _weighed(self, n: int, edges: Pairs, index: int, count: int) -> Iterator[Model]:
        """Of the assignments that a symmetry maps to each other, the least is kept."""
        choices = self.weights(n)
        moves: list[Any] = []
        if len(choices) > 1 and len(edges) > 1:
            found = _sibling_swaps(edges) if self._kind.rooted else self._symmetries(edges)
            moves = [itemgetter(*move) for move in found]
        for weights in islice(product(choices, repeat=len(edges)), index, None, count):
            if all(weights <= move(weights) for move in moves):
                yield self._model(n, edges, weights)

    def _symmetries(self, edges: Pairs) -> set[tuple[int, ...]]:
        """Where each automorphism takes the edges."""
        place = {edge: i for i, edge in enumerate(edges)}
        if not self._kind.directed:
            place |= {(v, u): i for (u, v), i in place.items()}
        ends = list(chain.from_iterable(edges))
        by_degree: dict[int, list[int]] = {}
        for v in set(ends):
            by_degree.setdefault(ends.count(v), []).append(v)
        vertices = list(chain.from_iterable(by_degree.values()))
        moves = set()
        for images in product(*map(permutations, by_degree.values())):
            image = dict(zip(vertices, chain.from_iterable(images), strict=True))
            move = tuple([place.get((image[u], image[v]), -1) for u, v in edges])
            if -1 not in move:
                moves.add(move)
        return moves


def _sibling_swaps(edges: Pairs) -> Iterator[list[int]]:
    """In a tree in canonical preorder, subtrees of one shape lie side by side.

    Edge v - 1 leads to vertex v. An assignment that no such swap lowers is the least of its kind.
    """
    parents = [-1, *(u for u, _ in edges)]
    depths = [0] * len(parents)
    for u, v in edges:
        depths[v] = depths[u] + 1
    for siblings in children_of(parents):
        for first, second in pairwise(siblings):
            end = 2 * second - first
            is_whole = end >= len(depths) or depths[end] <= depths[first]
            if is_whole and depths[first:second] == depths[second:end]:
                order = [*range(1, first), *range(second, end), *range(first, second)]
                yield [v - 1 for v in (*order, *range(end, len(parents)))]


@cache
def count_weighted_trees(n: int, weights: int) -> int:
    """Below the root hangs a multiset of smaller trees, each by an edge of some weight."""
    multisets = [1] + [0] * (n - 1)
    for size in range(1, n):
        kinds = weights * multisets[size - 1]
        for total in range(n - 1, size - 1, -1):
            multisets[total] += sum(
                comb(kinds + copies - 1, copies) * multisets[total - copies * size]
                for copies in range(1, total // size + 1)
            )
    return multisets[n - 1]
