"""Rooting a graph that is a tree, and what keeps a tree out of the narrower families."""

from collections.abc import Sequence

from labelcheck.generators.families.model import values_of
from labelcheck.generators.families.recognition.recogniser import (
    Member,
    Recogniser,
    Refusal,
    recast,
)
from labelcheck.generators.families.recognition.search import Neighbours, breadth_first
from labelcheck.generators.families.trees.model import (
    BinaryTree,
    Caterpillar,
    Tree,
    branching_spine,
    three_children,
)
from labelcheck.generators.layouts import rerooted


def as_tree(graph: Recogniser) -> Member | Refusal:
    if refusal := graph.not_a_forest():
        return refusal
    if len(graph.components) > 1:
        return Refusal(lambda: graph.say.disconnected(graph.components))
    if graph.model.rooted:
        return Member(Tree.trusted(values_of(graph.model)))
    return Member(Tree.trusted(parents_from(graph.neighbours, graph.root or 0)))


def as_caterpillar(graph: Recogniser) -> Member | Refusal:
    if isinstance(tree := graph.convert("tree"), Refusal):
        return tree
    if fork := branching_spine(values_of(tree.model)):
        name, inner = graph.say.name(fork[0]), graph.say.list_of(fork[1][:3])
        return Refusal(lambda: f"{name} has three neighbours that are not leaves: {inner}")
    return recast(tree, Caterpillar)


def as_binary_tree(graph: Recogniser) -> Member | Refusal:
    if isinstance(tree := graph.convert("tree"), Refusal):
        return tree
    parents, say = values_of(tree.model), graph.say
    if graph.root is None and not graph.model.rooted:
        # With a free choice of root, any vertex with at most two neighbours serves.
        root = next(v for v, around in enumerate(graph.neighbours) if len(around) <= 2)
        parents = rerooted(parents, root)
    if fork := three_children(parents):
        v, children = fork
        return Refusal(
            lambda: (
                f"{say.name(v)} has {len(children):,} children, among them "
                f"{say.list_of(children[:3])}, when the root is {say.name(parents.index(-1))}"
            )
        )
    return Member(BinaryTree.trusted(parents))


def parents_from(neighbours: Neighbours, root: int) -> tuple[int, ...]:
    """The parent array of a tree, which is verified to have exactly these edges."""
    tree = breadth_first(neighbours, root)
    n = len(neighbours)
    if len(tree) != n or sum(map(len, neighbours)) != 2 * (n - 1):
        raise AssertionError("only a tree can be rooted")
    return tuple(tree[v] for v in range(n))


def height(parents: Sequence[int]) -> int:
    """The most edges between the root and a vertex."""
    depth = [0 if parent < 0 else -1 for parent in parents]
    for v in range(len(parents)):
        path = []
        while depth[v] < 0:
            path.append(v)
            v = parents[v]
        for below, u in enumerate(reversed(path), 1):
            depth[u] = depth[v] + below
    return max(depth)
