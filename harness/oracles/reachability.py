"""Which vertices reach which in a directed graph, with a bit for each of LANES questions.

Vertices are numbered so that an edge never leads to an earlier strong component, and
`component[u]` is the first vertex of u's.
"""

import numpy as np

from labelcheck.oracles.compiling import LANES, Array, compiled


@compiled
def topological_order(
    starts: Array, heads: Array, back_starts: Array, tails: Array
) -> tuple[Array, Array]:
    """The order above and each place's component, by Kosaraju's two searches."""
    n = len(starts) - 1
    finished = np.empty(n, np.int64)
    stack = np.empty(n, np.int64)
    followed = np.zeros(n, np.int64)  # how many edges of a vertex the first search has taken
    visits = np.zeros(n, np.int8)
    done = 0
    for seed in range(n):
        if visits[seed]:
            continue
        stack[0], height, visits[seed] = seed, 1, 1
        while height:
            u = stack[height - 1]
            if starts[u] + followed[u] == starts[u + 1]:
                finished[done] = u
                done, height = done + 1, height - 1
                continue
            w = heads[starts[u] + followed[u]]
            followed[u] += 1
            if not visits[w]:
                visits[w], stack[height] = 1, w
                height += 1
    order = np.empty(n, np.int64)
    component = np.empty(n, np.int64)
    end = 0
    for rank in range(n - 1, -1, -1):
        seed = finished[rank]
        if visits[seed] == 2:
            continue
        first = place = end
        order[end], visits[seed] = seed, 2
        end += 1
        while place < end:
            component[place] = first
            for i in range(back_starts[order[place]], back_starts[order[place] + 1]):
                if visits[tails[i]] != 2:
                    visits[tails[i]], order[end] = 2, tails[i]
                    end += 1
            place += 1
    return order, component


@compiled
def reaching(back_starts: Array, tails: Array, component: Array, targets: Array) -> Array:
    """For the first vertex of each component, a bit for each of the targets that it reaches."""
    lanes = np.zeros(len(component), np.int64)
    for lane in range(len(targets)):
        lanes[component[targets[lane]]] |= 1 << lane
    for u in range(len(component) - 1, -1, -1):
        reached = lanes[component[u]]
        if reached:
            for i in range(back_starts[u], back_starts[u + 1]):
                lanes[component[tails[i]]] |= reached
    return lanes


@compiled
def spread(lanes: Array, component: Array, truth: Array) -> None:
    """Write the bits of `reaching` out as a block."""
    for u in range(len(component)):
        reached = lanes[component[u]]
        for lane in range(LANES):
            truth[u, lane] = reached >> lane & 1


@compiled
def lowest(back_starts: Array, tails: Array, common: Array, found: Array) -> None:
    """In a DAG, given a bit at each common ancestor of a lane's pair, keep it only where no child
    has it. `found[lane]` becomes one of the vertices that keep it, if there are any."""
    in_a_child = np.zeros(len(common), np.int64)
    met = 0
    for u in range(len(common) - 1, -1, -1):
        lanes = common[u]
        if not lanes:
            continue
        for i in range(back_starts[u], back_starts[u + 1]):
            in_a_child[tails[i]] |= lanes
        common[u] &= ~in_a_child[u]
        if lanes & ~met:
            for lane in range(len(found)):
                if (lanes & ~met) >> lane & 1:
                    found[lane] = u
            met |= lanes
