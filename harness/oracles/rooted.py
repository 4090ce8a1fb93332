"""Truths about rooted forests, by walking up parents.

Vertices are numbered in preorder, so a parent comes before its children. A root's parent is -1.
"""

import numpy as np

from labelcheck.oracles.compiling import LANES, Array, compiled


@compiled
def preorder(starts: Array, neighbours: Array, roots: Array) -> tuple[Array, Array]:
    """The vertices of a spanning forest in preorder, and the place of each place's parent.

    Roots and children are taken in the order listed; a root that was reached already is skipped.
    """
    n = len(starts) - 1
    order = np.empty(n, np.int64)
    parents = np.empty(n, np.int64)
    stack = np.empty(n, np.int64)
    found_from = np.empty(n, np.int64)
    seen = np.zeros(n, np.int8)
    place = 0
    for root in roots:
        if seen[root]:
            continue
        stack[0], height = root, 1
        seen[root], found_from[root] = 1, -1
        while height:
            height -= 1
            u = order[place] = stack[height]
            parents[place] = found_from[u]
            for i in range(starts[u + 1] - 1, starts[u] - 1, -1):
                w = neighbours[i]
                if not seen[w]:
                    seen[w], found_from[w], stack[height] = 1, place, w
                    height += 1
            place += 1
    return order, parents


@compiled
def sum_from_roots(parents: Array, values: Array) -> None:
    """Add to each value those of all vertices above it."""
    for u in range(len(parents)):
        if parents[u] >= 0:
            values[u] += values[parents[u]]


@compiled
def climb(parents: Array, depth: Array, rank: Array, us: Array, limits: Array) -> Array:
    """For each u, its nearest ancestor whose rank is at most the limit, or -1.

    Ranks must grow downwards. Skew-binary jump pointers make each climb O(lg n).
    """
    jump = np.empty(len(parents), np.int64)
    for u in range(len(parents)):
        p = parents[u]
        if p < 0:
            jump[u] = u
        elif depth[p] - depth[jump[p]] == depth[jump[p]] - depth[jump[jump[p]]]:
            jump[u] = jump[jump[p]]
        else:
            jump[u] = p
    found = np.empty(len(us), np.int64)
    for i in range(len(us)):
        u = us[i]
        while u >= 0 and rank[u] > limits[i]:
            u = jump[u] if jump[u] != u and rank[jump[u]] > limits[i] else parents[u]
        found[i] = u
    return found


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
        if parents[u] >= 0:
            above[parents[u]] |= lanes


@compiled
def common_ancestors(parents: Array, targets: Array, truth: Array) -> None:
    """The nearest common ancestor is u if u is above the target, else that of u's parent."""
    mark_ancestors(parents, targets, truth)
    for u in range(len(parents)):
        parent = parents[u]
        if parent < 0:
            for lane in range(LANES):
                truth[u, lane] = u if truth[u, lane] else -1
        else:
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
