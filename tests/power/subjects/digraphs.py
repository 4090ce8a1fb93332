"""Faults on directed graphs and DAGs. Each is a sound subject with one helper exchanged."""

from functools import cache, partial
from graphlib import TopologicalSorter

from labelcheck import Index


def successors(model):
    after = [[] for _ in range(model.n)]
    for u, v in model.edges:
        after[u].append(v)
    return after


def predecessors(model):
    before = [[] for _ in range(model.n)]
    for u, v in model.edges:
        before[v].append(u)
    return before


def one_edge_to_a_pair(model):
    """Repeats are dropped by a key that forgets the direction."""
    after = [[] for _ in range(model.n)]
    for u, v in {frozenset(edge): edge for edge in model.edges}.values():
        after[u].append(v)
    return after


def breadth_first(after, u):
    """The vertex before each one that is reached."""
    came_from, queue = {u: None}, [u]
    for v in queue:
        for w in after[v]:
            if w not in came_from:
                came_from[w] = v
                queue.append(w)
    return came_from


def off_a_stack(after, u):
    came_from, stack = {u: None}, [u]
    while stack:
        v = stack.pop()
        for w in after[v]:
            if w not in came_from:
                came_from[w] = v
                stack.append(w)
    return came_from


def paths(search=breadth_first):
    def ask_row(after, u):
        found = {}
        for v, before in search(after, u).items():
            found[v] = [*found.get(before, ()), v]
        return [found.get(v) for v in range(len(after))]

    return Index("search", "digraph", "path", successors, ask_row=ask_row, max_n=300)


def distances(build=successors):
    def ask_row(after, u):
        found = {None: -1}
        for v, before in breadth_first(after, u).items():
            found[v] = found[before] + 1
        return [found.get(v) for v in range(len(after))]

    return Index("search", "digraph", "distance", build, ask_row=ask_row)


def closure(family, build, query="reachability"):
    """`build` gives a bit mask for each vertex, of those that it reaches."""
    return Index("closure", family, query, build, lambda rows, u, v: rows[u] >> v & 1, max_n=600)


def edge_masks(model):
    return [sum(1 << v for v in {u, *after}) for u, after in enumerate(successors(model))]


def warshall(model, swapped=False):
    rows = edge_masks(model)
    for outer in range(model.n):
        for inner in range(model.n):
            via, u = (inner, outer) if swapped else (outer, inner)
            if rows[u] >> via & 1:
                rows[u] |= rows[via]
    return rows


def middle_vertex_innermost(model):
    """With its loops in this order Warshall's method needs three rounds, and here it gets two."""
    rows, vertices = edge_masks(model), range(model.n)
    columns = [sum((rows[u] >> v & 1) << u for u in vertices) for v in vertices]
    for u in [*vertices] * 2:
        for v in vertices:
            if rows[u] & columns[v]:
                rows[u] |= 1 << v
                columns[v] |= 1 << u
    return rows


def memoised(model):
    """A vertex that is still being searched gives what it has so far."""
    after, rows = successors(model), {}

    def visit(u):
        if u not in rows:
            rows[u] = 1 << u
            for v in after[u]:
                rows[u] |= visit(v)
        return rows[u]

    return list(map(visit, range(model.n)))


def by_tarjan(model, checks_the_stack=True):
    after, number, low, stack = successors(model), {}, {}, []
    rows = edge_masks(model)

    def visit(u):
        number[u] = low[u] = len(number)
        stack.append(u)
        for v in after[u]:
            if v not in number:
                visit(v)
                low[u] = min(low[u], low[v])
            elif v in stack or not checks_the_stack:
                low[u] = min(low[u], number[v])
            rows[u] |= rows[v]
        if low[u] == number[u]:
            while (v := stack.pop()) != u:
                rows[v] = rows[u]

    for u in range(model.n):
        if u not in number:
            visit(u)
    return rows


def sinks_first(dag):
    return TopologicalSorter(dict(enumerate(successors(dag)))).static_order()


def kahn_in_bytes(dag):
    before, waiting = predecessors(dag), [len(after) & 255 for after in successors(dag)]
    order = [v for v in range(dag.n) if not waiting[v]]
    for v in order:
        for u in before[v]:
            waiting[u] -= 1
            order += [u] * (waiting[u] == 0)
    return order


def highest_first(dag):
    return reversed(range(dag.n))


def from_the_first_root(dag):
    root = predecessors(dag).index([])
    reached = breadth_first(successors(dag), root)
    return [v for v in sinks_first(dag) if v in reached]


def descendants(dag, order=sinks_first, kept=list):
    after, rows = successors(dag), [1 << u for u in range(dag.n)]
    for u in order(dag):
        for v in kept(after[u]):
            rows[u] |= rows[v]
    return rows


def counted_paths(dag, bits=None):
    """A closure table that counts the paths between each pair, so that edges can be removed."""
    after, counts = successors(dag), {}
    for u in sinks_first(dag):
        counts[u] = row = {u: 1}
        for child in after[u]:
            for v, count in counts[child].items():
                row[v] = (row.get(v, 0) + count) % (1 << bits) if bits else row.get(v, 0) + count
    return [sum(1 << v for v, count in counts[u].items() if count) for u in range(dag.n)]


def one_interval(dag):
    """Postorder numbers: u is taken to reach all from the least that it reaches up to its own."""
    after, number, least = successors(dag), {}, {}

    def visit(u):
        if u not in number:
            below = list(map(visit, after[u]))
            number[u] = len(number)
            least[u] = min([number[u], *below])
        return least[u]

    for u in range(dag.n):
        visit(u)
    return [sum(1 << v for v in number if least[u] <= number[v] <= number[u]) for u in range(dag.n)]


def hierarchy(dag, pick=max):
    """For each vertex the steps up to each ancestor, and its depth by the longest way or not."""
    before, depths = predecessors(dag), {}
    for v in TopologicalSorter(dict(enumerate(before))).static_order():
        depths[v] = pick((depths[u] + 1 for u in before[v]), default=0)

    @cache
    def steps_up(v):
        steps = {None: -1}
        for u, below in breadth_first(before, v).items():
            steps[u] = steps[below] + 1
        del steps[None]
        return steps

    return steps_up, depths


def deepest(index, u, v):
    steps_up, depths = index
    return max(steps_up(u).keys() & steps_up(v).keys(), key=depths.get, default=None)


def nearest(index, u, v):
    """The fewest steps from both, unless one is above the other."""
    first, second = index[0](u), index[0](v)
    if u in second or v in first:
        return u if u in second else v
    return min(first.keys() & second.keys(), key=lambda w: first[w] + second[w], default=None)


def nca(build=hierarchy, ask=deepest):
    return Index("ancestor-sets", "dag", "nca", build, ask, max_n=300)


SOUND = {
    "paths": paths(),
    "distances": distances(),
    "warshall": closure("digraph", warshall),
    "tarjan": closure("digraph", by_tarjan),
    "descendants": closure("dag", descendants, "ancestry"),
    "counted-paths": closure("dag", counted_paths),
    "nca": nca(),
}

FAULTY = {
    "a-stack-for-a-queue": paths(off_a_stack),
    "one-edge-to-a-pair": distances(one_edge_to_a_pair),
    "edges-followed-backwards": distances(predecessors),
    "warshall-loops-swapped": closure("digraph", partial(warshall, swapped=True)),
    "swapped-loops-run-twice": closure("digraph", middle_vertex_innermost),
    "waiting-counted-in-a-byte": closure("dag", partial(descendants, order=kahn_in_bytes)),
    "memo-within-a-cycle": closure("digraph", memoised),
    "tarjan-follows-cross-edges": closure("digraph", partial(by_tarjan, checks_the_stack=False)),
    "numbers-taken-as-topological": closure("dag", partial(descendants, order=highest_first)),
    "one-root": closure("dag", partial(descendants, order=from_the_first_root), "ancestry"),
    "first-100-children": closure("dag", partial(descendants, kept=lambda after: after[:100])),
    "paths-counted-in-16-bits": closure("dag", partial(counted_paths, bits=16)),
    "paths-counted-in-64-bits": closure("dag", partial(counted_paths, bits=64)),
    "one-interval": closure("dag", one_interval, "ancestry"),
    "depth-by-the-shortest-way": nca(partial(hierarchy, pick=min)),
    "nearest-for-lowest": nca(ask=nearest),
}
