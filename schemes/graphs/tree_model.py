"""The tree model of a chordal graph, with one node for each vertex (He and Wu, Section 4.1).

    T       the tree; each vertex is a subtree of it, and the *apex* of that subtree is its own node
    S(v)    the ancestors of v in T that are adjacent to v
    T_D     the distance tree, in which the parent of v is the highest member of S(v)

Maximum cardinality search numbers the nodes so that the earlier neighbours of each are a clique.
They are S(v), and the latest of them is the parent of v in T.

>>> (model,) = tree_models([[1, 2], [0, 2, 3], [0, 1], [1]])
>>> model.vertices, model.above, model.parents, model.distance_parents
([0, 2, 1, 3], [[], [0], [0, 1], [2]], [0, 0, 1, 2], [0, 0, 0, 2])
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class TreeModel(NamedTuple):
    """One component, in lists indexed by node. Node 0 is the root and its own parent."""

    vertices: list[int]
    above: list[list[int]]
    """S(v), from the highest node to the lowest."""
    parents: list[int]
    distance_parents: list[int]


def tree_models(neighbours: Sequence[Sequence[int]]) -> Iterator[TreeModel]:
    """The model of each component, in O(n + m) time for them all."""
    numbered = [False] * len(neighbours)
    earlier: list[list[int]] = [[] for _ in neighbours]
    for root in range(len(neighbours)):
        if numbered[root]:
            continue
        vertices: list[int] = []
        waiting = [[root]]  # by count of earlier neighbours; a vertex leaves stale entries below
        while waiting:
            if not waiting[-1]:
                waiting.pop()
            elif not numbered[v := waiting[-1].pop()]:
                numbered[v], node = True, len(vertices)
                vertices.append(v)
                waiting.append([])
                for w in neighbours[v]:
                    if not numbered[w]:
                        earlier[w].append(node)
                        waiting[len(earlier[w])].append(w)
        above = [earlier[v] for v in vertices]
        parents = [0, *(nodes[-1] for nodes in above[1:])]
        yield TreeModel(vertices, above, parents, [0, *(nodes[0] for nodes in above[1:])])
