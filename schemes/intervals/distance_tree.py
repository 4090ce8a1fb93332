"""The distance tree of an interval model (He and Wu, Section 2.2), one for each component.

Intervals are sorted by left end, then by right end, then by vertex; a vertex's *place* is its
index in that order. Its parent is its leftmost neighbour, and children keep their order, so places
are a level order of each tree (Lemma 1). No edge is ever built.

>>> forest = distance_forest([(4, 6), (1, 5), (2, 3), (9, 9)])
>>> forest.vertices, forest.parents, forest.depths, forest.posts, forest.components
([1, 2, 0, 3], [0, 0, 0, 3], [0, 1, 1, 0], [2, 0, 1, 0], [range(0, 3), range(3, 4)])
"""

from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, pairwise
from typing import NamedTuple

Intervals = Sequence[tuple[int, int]]

# From here on, sorting tuples spends its time on cache misses, and so does every later pass.
_LARGE = 1 << 15


class DistanceForest(NamedTuple):
    """Lists indexed by place. A root is its own parent; `posts` count from 0 in each tree."""

    vertices: list[int]
    lefts: list[int]
    rights: list[int]
    parents: list[int]
    depths: list[int]
    posts: list[int]
    components: list[range]

    def only_component(self) -> range:
        if len(self.components) > 1:
            count = len(self.components)
            raise ValueError(f"the scheme needs a connected graph, not one of {count} components")
        return self.components[0]


def distance_forest(intervals: Intervals) -> DistanceForest:
    return forest_of_sorted(*sorted_ends(intervals))


def forest_of_sorted(vertices: list[int], lefts: list[int], rights: list[int]) -> DistanceForest:
    """The forest of intervals already in order of their left ends, in linear time."""
    parents, depths, roots = [], [0] * len(lefts), []
    parent = 0
    for place, left in enumerate(lefts):
        while rights[parent] < left:
            parent += 1
        parents.append(parent)
        if parent == place:
            roots.append(place)
        else:
            depths[place] = depths[parent] + 1
    components = [range(start, stop) for start, stop in pairwise([*roots, len(lefts)])]
    return DistanceForest(vertices, lefts, rights, parents, depths, postorder(parents), components)


def sorted_ends(pairs: Intervals) -> tuple[list[int], list[int], list[int]]:
    """The vertices in order of their pairs, and the two ends of each in that order."""
    if len(pairs) >= _LARGE:
        with suppress(OverflowError):  # ends past 64 bits are sorted below
            return _sorted_in_arrays(pairs)
    vertices = sorted(range(len(pairs)), key=pairs.__getitem__)
    return vertices, [pairs[v][0] for v in vertices], [pairs[v][1] for v in vertices]


def _sorted_in_arrays(pairs: Intervals) -> tuple[list[int], list[int], list[int]]:
    import numpy as np

    ends = np.fromiter(chain.from_iterable(pairs), np.int64, 2 * len(pairs)).reshape(-1, 2)
    vertices = np.lexsort((ends[:, 1], ends[:, 0]))
    lefts, rights = ends[vertices].T.tolist()
    return vertices.tolist(), lefts, rights


def by_vertex(vertices: Sequence[int], labels: Sequence[str]) -> list[str]:
    """Labels listed by place, put back in the order of the vertices."""
    result = [""] * len(labels)
    for vertex, label in zip(vertices, labels, strict=True):
        result[vertex] = label
    return result


def subtree_sizes(parents: Sequence[int]) -> list[int]:
    """For a forest in which parents come before children, and a root is its own parent."""
    sizes = [1] * len(parents)
    for node in range(len(parents) - 1, 0, -1):
        if parents[node] != node:
            sizes[parents[node]] += sizes[node]
    return sizes


def postorder(parents: Sequence[int]) -> list[int]:
    """Each node's postorder rank in its tree of such a forest, children in increasing order."""
    posts = subtree_sizes(parents)
    next_free = [0] * len(parents)
    for node, parent in enumerate(parents):
        if parent != node:
            next_free[node] = start = next_free[parent]
            next_free[parent] = posts[node] = start + posts[node]
        posts[node] -= 1
    return posts


def last_in_closed_neighbourhood(forest: DistanceForest) -> list[int]:
    """last(v), by place: the rightmost of v and its neighbours."""
    lefts = forest.lefts
    return [bisect_right(lefts, right) - 1 for right in forest.rights]


def last_as_printed(forest: DistanceForest) -> list[int]:
    """last(v) as printed: the rightmost neighbour, though it may lie left of v.

    The paper leaves it undefined for the rightmost vertex of a component, which here has itself.
    """
    lasts = last_in_closed_neighbourhood(forest)
    for component in forest.components:
        reaching: list[int] = []
        for place in component[:-1]:
            while reaching and forest.rights[reaching[-1]] < forest.lefts[place]:
                reaching.pop()
            if lasts[place] == place:
                lasts[place] = reaching[-1]
            reaching.append(place)
    return lasts
