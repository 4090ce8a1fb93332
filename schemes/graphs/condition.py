"""The one bit of a chordal distance that the two trees do not settle (He and Wu, Section 4.2).

Let h be the lowest common ancestor of u and v in T. The *representative* v' of v is its highest
ancestor in T_D that lies below h in T. The bit of u and v is 0 when

    u = h, and u is in S(v'); or neither is h, and S(u') meets S(v')   (the paper's "not C").

Sets of nodes are integers, with a bit for each postorder rank in T_D, so that a subtree of T_D is
a run of ones. The paper multiplies matrices; this takes O(n + m) operations on n-bit integers.
"""

from collections.abc import Iterator, Sequence

from labelcheck.schemes.bits import fixed
from labelcheck.schemes.graphs.tree_model import TreeModel
from labelcheck.schemes.intervals.distance_tree import subtree_sizes


def near_sets(model: TreeModel, posts: Sequence[int]) -> Iterator[int]:
    """For each node v in turn, the set of nodes whose bit with v is 0.

    Let p be the parent of v in T_D. A node u outside the T-subtree of p has the bit that it has
    with p, as the representatives are the same. Inside, either u is below v, or v' = v. Then a
    witness x in S(v) is u itself, or has a lower neighbour u' off the path from x to v.
    """
    sizes = subtree_sizes(model.distance_parents)
    hanging = [
        ((1 << size) - 1) << (post + 1 - size) for size, post in zip(sizes, posts, strict=True)
    ]
    below = _tree_subtrees(model, posts)
    served = [1 << post for post in posts]  # x, and the T_D-subtrees of its lower neighbours
    for v, above in enumerate(model.above):
        for x in above:
            served[x] |= hanging[v]

    # The T_D-subtrees of x's lower neighbours are disjoint, and the path from x to v is all such
    # neighbours. So `path[x] ^ path[v]`, of xors along root paths, is what that path takes away.
    path, near = hanging, [served[0]]
    served[0] ^= path[0]
    yield near[0]
    for v in range(1, len(posts)):
        path[v] ^= path[model.parents[v]]
        witnessed = 0
        for x in model.above[v]:
            witnessed |= served[x] ^ path[v]
        p = model.distance_parents[v]
        near.append(near[p] & ~below[p] | witnessed & ~below[v] | served[v])
        served[v] ^= path[v]
        yield near[v]


def _tree_subtrees(model: TreeModel, posts: Sequence[int]) -> list[int]:
    below = [1 << post for post in posts]
    for v in range(len(posts) - 1, 0, -1):
        below[model.parents[v]] |= below[v]
    return below


def half_vectors(model: TreeModel, posts: Sequence[int]) -> Iterator[str]:
    """For each node, its bits with the floor(size / 2) nodes that follow it in cyclic postorder."""
    size, half = len(posts), len(posts) // 2
    for post, near in zip(posts, near_sets(model, posts), strict=True):
        following = (near << size | near) >> (post + 1)
        yield fixed(~following & ((1 << half) - 1), half)[::-1]
