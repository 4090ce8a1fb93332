"""Parent arrays: rooting a tree, and what keeps one out of the narrower families."""

from collections import Counter
from collections.abc import Sequence

from labelcheck.generators.recognition.search import Neighbours, breadth_first


def parents_from(neighbours: Neighbours, root: int) -> tuple[int, ...]:
    """The parent array of a tree, which is verified to have exactly these edges."""
    tree = breadth_first(neighbours, root)
    n = len(neighbours)
    if len(tree) != n or sum(map(len, neighbours)) != 2 * (n - 1):
        raise AssertionError("only a tree can be rooted")
    return tuple(tree[v] for v in range(n))


def rerooted(parents: Sequence[int], root: int) -> tuple[int, ...]:
    """The same tree, hung from another root.

    >>> rerooted([-1, 0, 1], 2)
    (1, 2, -1)
    """
    turned = list(parents)
    child, v = -1, root
    while v >= 0:
        turned[v] = child
        child, v = v, parents[v]
    return tuple(turned)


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


def branching_spine(parents: Sequence[int]) -> tuple[int, list[int]] | None:
    """A vertex with three or more neighbours that are not leaves, and those neighbours."""
    degree = [int(parent >= 0) for parent in parents]
    for parent in parents:
        if parent >= 0:
            degree[parent] += 1
    spine = [(u, v) for v, u in enumerate(parents) if u >= 0 and degree[u] > 1 and degree[v] > 1]
    for centre, count in Counter(end for edge in spine for end in edge).items():
        if count > 2:
            return centre, [u + v - centre for u, v in spine if centre in (u, v)]
    return None


def three_children(parents: Sequence[int]) -> tuple[int, list[int]] | None:
    """A vertex with three or more children, and those children."""
    for v, count in Counter(parents).items():
        if count > 2:
            return v, [child for child, parent in enumerate(parents) if parent == v]
    return None
