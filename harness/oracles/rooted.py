"""Truths about rooted trees for a block of targets, by walking up parents.

Vertices are numbered in preorder, so the root is 0 and a parent comes before its children.
"""

import numpy as np

from labelcheck.oracles.compiling import LANES, Array, compiled


@compiled
def preorder(starts: Array, neighbours: Array, parents: Array, root: int) -> Array:
    order = np.empty(len(parents), np.int64)
    stack = np.empty(len(parents), np.int64)
    stack[0], height = root, 1
    for place in range(len(parents)):
        height -= 1
        u = order[place] = stack[height]
        for i in range(starts[u], starts[u + 1]):
            if neighbours[i] != parents[u]:
                stack[height] = neighbours[i]
                height += 1
    return order


@compiled
def depths(parents: Array) -> Array:
    depth = np.zeros(len(parents), np.int64)
    for u in range(1, len(parents)):
        depth[u] = depth[parents[u]] + 1
    return depth


@compiled
def mark_ancestors(parents: Array, targets: Array, truth: Array) -> None:
    """truth[u, lane] is 1 if u is an ancestor of the lane's target, else 0."""
    above = np.zeros(len(parents), np.int64)  # a bit for each lane, carried up to the root
    for lane in range(LANES):
        above[targets[lane]] |= 1 << lane
    for u in range(len(parents) - 1, -1, -1):
        lanes = above[u]
        for lane in range(LANES):
            truth[u, lane] = lanes >> lane & 1
        if u:
            above[parents[u]] |= lanes


@compiled
def common_ancestors(parents: Array, targets: Array, truth: Array) -> None:
    """The nearest common ancestor is u if u is above the target, else that of u's parent."""
    mark_ancestors(parents, targets, truth)
    for lane in range(LANES):
        truth[0, lane] = 0
    for u in range(1, len(parents)):
        parent = parents[u]
        for lane in range(LANES):
            truth[u, lane] = u if truth[u, lane] else truth[parent, lane]


@compiled
def level_ancestors(depth: Array, levels: Array, truth: Array) -> None:
    """truth[u, lane] is the ancestor levels[lane] steps above u, or -1."""
    path = np.empty(len(depth), np.int64)  # from the root down to u
    for u in range(len(depth)):
        path[depth[u]] = u
        for lane in range(LANES):
            truth[u, lane] = path[depth[u] - levels[lane]] if levels[lane] <= depth[u] else -1
