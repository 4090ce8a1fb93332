"""Whole shortest paths in permutation graphs (Bazzaro and Gavoille, Theorem 4.1)."""

import operator
from collections.abc import Callable

from labelcheck.generators.models import CircularPermutation, Permutation
from labelcheck.schemes.bits import Reader
from labelcheck.schemes.permutations.circular import unroll
from labelcheck.schemes.permutations.decoder import FAR, distance, first_hop
from labelcheck.schemes.permutations.distance import label_permutation, read
from labelcheck.schemes.permutations.extremes import find_extremes


def shortest_paths(
    model: Permutation | CircularPermutation,
) -> Callable[[int, int], list[int] | None]:
    """A function from u and v to the vertices of a shortest path, or to None if there is none.

    Preparing it takes linear time and space, and a sort for a circular model; no edge is listed.
    A path then takes time in proportion to its length.

    >>> path = shortest_paths(Permutation([1, 3, 0, 2, 4]))
    >>> path(0, 3), path(2, 2), path(0, 4)
    ([0, 2, 1, 3], [2], None)
    """
    if not isinstance(model, Permutation | CircularPermutation):
        raise TypeError(f"expected a Permutation or a CircularPermutation, not {model!r:.40}")
    n = model.n
    heights = model.permutation if isinstance(model, Permutation) else unroll(model.targets)
    labels = label_permutation(heights)
    extremes = find_extremes(heights)

    def copies(vertex: int) -> range:
        if not 0 <= operator.index(vertex) < n:
            raise ValueError(f"the vertices are 0 to {n - 1}, and {vertex} is not one")
        return range(vertex, len(heights), n)

    def path(u: int, v: int) -> list[int] | None:
        rows = {w: read(Reader(labels[w])) for w in (*copies(u), *copies(v))}
        length, here, end = min(
            (distance(rows[s], 0, rows[t], 0), s, t) for s in copies(u) for t in copies(v)
        )
        if length == FAR:
            return None
        vertices = [here % n]
        for _ in range(length - 1):
            here = extremes.of(here)[first_hop(read(Reader(labels[here])), 0, rows[end], 0)]
            vertices.append(here % n)
        return [*vertices, end % n] if length else vertices

    return path
