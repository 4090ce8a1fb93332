"""Section 2's reduction to the leaves of a binary tree whose edges weigh 0 or 1.

>>> binarise([-1, 0])
([2, 2, -1], [0, 1, 0])
"""

from collections.abc import Sequence

from labelcheck.schemes.trees.rooted import bottom_up


def binarise(parents: Sequence[int]) -> tuple[list[int], list[int]]:
    """The parents and weighted depths of 2n - 1 nodes, each with two children or none.

    Vertex v becomes leaf v, at the same distance from every other. Each of its children adds a
    node above it, joined to the child by an edge of weight 1; all other edges weigh 0.
    """
    n = len(parents)
    order = bottom_up(parents)[:-1]
    depth = [0] * n
    for v in reversed(order):
        depth[v] = depth[parents[v]] + 1
    binary = [-1] * (2 * n - 1)
    top = list(range(n))
    for joint, v in enumerate(order, start=n):
        parent = parents[v]
        binary[top[parent]] = binary[top[v]] = joint
        top[parent] = joint
        depth.append(depth[parent])
    return binary, depth
