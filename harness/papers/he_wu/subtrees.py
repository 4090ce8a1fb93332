"""Chordal graphs as Section 4 models them: a subtree of a tree T for each vertex.

Vertex v is also the node of T that is its subtree's apex. S[v] holds the proper ancestors of v
whose subtrees contain v.
"""

import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property

from labelcheck.claims.sorts.forests import PlainForest
from labelcheck.claims.sorts.trees import PlainTree
from labelcheck.generators.models import Graph
from labelcheck.papers.kit import PlainGraph

Sets = tuple[tuple[int, ...], ...]


def all_sets(tree: PlainTree) -> Iterator[Sets]:
    """Every family of subtrees with distinct apexes: each may go on from a parent to a child."""
    stack: list[Sets] = [((),)]
    while stack:
        sets = stack.pop()
        if len(sets) == tree.n:
            yield sets
            continue
        parent = tree.parent[len(sets)]
        offered = (*sets[parent], parent)
        for size in range(len(offered) + 1):
            stack += [(*sets, chosen) for chosen in itertools.combinations(offered, size)]


def intersection_graph(sets: Sequence[Sequence[int]]) -> Graph:
    cliques = (sorted((*through, node)) for node, through in enumerate(sets))
    edges = {edge for clique in cliques for edge in itertools.combinations(clique, 2)}
    return Graph.trusted(len(sets), tuple(sorted(edges)))


class Subtrees(PlainGraph):
    def __init__(self, tree: PlainTree, sets: Sets) -> None:
        super().__init__(intersection_graph(sets))
        self.tree, self.sets = tree, sets

    @cached_property
    def distance_tree(self) -> PlainForest:
        """T_D, with children in the preorder of T, so that ancestors in T come first."""
        return PlainForest([min(through, default=v) for v, through in enumerate(self.sets)])

    def representative(self, v: int, h: int) -> int:
        """The shallowest ancestor of v in T_D whose apex lies below h's."""
        return next(x for x in self.vertices if x > h and self.distance_tree.is_ancestor(x, v))

    def share_a_subtree(self, u: int, v: int) -> bool:
        return not set(self.sets[u]).isdisjoint(self.sets[v])

    def distance_on_path(self, u: int, v: int) -> int:
        """The distance once T is cut down to the path from v to the root."""
        path = [x for x in self.vertices if self.tree.is_ancestor(x, v)]
        cut = [self.sets[x] if x in path else () for x in self.vertices]
        return PlainGraph(intersection_graph(cut)).distance(u, v)


def has_model(graph: Graph) -> bool:
    """Build a tree of n nodes by removing simplicial vertices, and see that it models the graph."""
    neighbours = PlainGraph(graph).neighbours
    left, order = set(range(graph.n)), list[int]()

    def simplicial(v: int) -> bool:
        pairs = itertools.combinations(left.intersection(neighbours[v]), 2)
        return all(b in neighbours[a] for a, b in pairs)

    while (v := min(filter(simplicial, left), default=None)) is not None:
        left.remove(v)
        order.insert(0, v)
    if left:
        return False
    sets = [[i for i in range(j) if order[i] in neighbours[v]] for j, v in enumerate(order)]
    parents = [max(through, default=0) for through in sets]
    connected = all(set(sets[v]) <= {*sets[p], p} for v, p in enumerate(parents))
    edges = {frozenset((order[a], order[b])) for a, b in intersection_graph(sets).edges}
    return connected and edges == set(map(frozenset, graph.edges))
