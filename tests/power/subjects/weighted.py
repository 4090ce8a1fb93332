"""Faults on weighted trees and graphs. Each is a sound subject with one helper exchanged."""

from collections import Counter, deque
from ctypes import c_float, c_int16, c_int32, c_uint32
from functools import partial
from heapq import heapify, heappop, heappush
from math import inf, isclose
from operator import add, le, lt

from labelcheck import Index


def edges_at(model, keep=lambda weight: True, store=int):
    around = [[] for _ in range(model.n)]
    for u, v, weight in model.iter_weighted_edges():
        if keep(weight):
            around[u].append((v, store(weight)))
            if not model.directed:
                around[v].append((u, store(weight)))
    return around


def upper_triangle(model):
    """Edges are looked up by (lower, higher), but were stored as they came."""
    weights = {(u, v): weight for u, v, weight in model.iter_weighted_edges()}
    return [
        [(v, weights.get((min(u, v), max(u, v)), 1)) for v, _ in edges]
        for u, edges in enumerate(edges_at(model))
    ]


def weights_left_unsorted(model):
    return edges_at(type(model)(model.n, sorted(model.edges), model.weights))


def dijkstra(around, u, plus=add, better=lt, far=inf, close_on_push=False, key=None):
    """Distances, and the vertex before each."""
    best, came_from, closed, heap = {u: 0}, {u: None}, set(), [(0, u)]
    while heap:
        _, v = heappop(heap)
        if v not in closed:
            closed.add(v)
            for w, weight in around[v]:
                through = plus(best[v], weight)
                is_open = w not in (best if close_on_push else closed)
                if is_open and better(through, best.get(w, far)):
                    best[w], came_from[w] = through, v
                    heappush(heap, (key(through) if key else through, w))
    return best, came_from


def bellman_ford(around, u, fewer_rounds=0):
    best = {u: 0}
    for _ in range(max(1, len(around) - 1 - fewer_rounds)):
        before = dict(best)
        for v, edges in enumerate(around):
            for w, weight in edges if v in best else ():
                best[w] = min(best.get(w, inf), best[v] + weight)
        if best == before:
            break
    return best, None


def with_decrease_key(around, u, sifts=True):
    """A heap of [distance, vertex], whose entries are lowered in place."""
    entries = {u: [0, u]}
    heap = [entries[u]]
    while heap:
        distance, v = heappop(heap)
        for w, weight in around[v]:
            if w not in entries:
                entries[w] = [distance + weight, w]
                heappush(heap, entries[w])
            elif distance + weight < entries[w][0]:
                entries[w][0] = distance + weight
                if sifts:
                    heapify(heap)
    return {v: entry[0] for v, entry in entries.items()}, None


def label_correcting(around, u, most_visits=inf):
    """A vertex that is queued too often is taken as a sign of a negative cycle."""
    best, visits, queue = {u: 0}, Counter(), deque([u])
    while queue:
        v = queue.popleft()
        for w, weight in around[v]:
            if best[v] + weight < best.get(w, inf) and visits[w] < most_visits:
                best[w] = best[v] + weight
                visits[w] += 1
                queue.append(w)
    return best, None


def landmarks(graph, prune_by=(0, 1)):
    """Pruned landmark labeling: the hubs that each vertex reaches, and those that reach it."""
    turned = type(graph)(graph.n, [edge[::-1] for edge in graph.edges], graph.weights)
    lists, hubs = (edges_at(graph), edges_at(turned)), [({}, {}) for _ in range(graph.n)]
    for hub in range(graph.n):
        for side in (0, 1):
            heap, seen, first = [(0, hub)], set(), prune_by[side]
            while heap:
                distance, v = heappop(heap)
                known = through_hubs(hubs[hub][first], hubs[v][1 - first])
                if v not in seen and distance < known:
                    hubs[v][1 - side][hub] = distance
                    for w, weight in lists[side][v]:
                        heappush(heap, (distance + weight, w))
                seen.add(v)
    return hubs


def through_hubs(out, into):
    return min((out[hub] + into[hub] for hub in out.keys() & into.keys()), default=inf)


def hub_labels(build=landmarks):
    def ask(hubs, u, v):
        return through_hubs(hubs[u][0], hubs[v][1])

    return Index("hubs", "weighted-digraph", "distance", build, ask, max_n=40)


def approximate(rounded=lambda weight, step: -(-weight // step)):
    """Each weight keeps its four leading bits, which is within a factor of 9/8."""

    def shortened(weight):
        step = 1 << max(0, weight.bit_length() - 4)
        return rounded(weight, step) * step

    def build(tree, eps):
        return with_depths(tree, plus=lambda depth, weight: depth + shortened(weight))

    def ask(index, u, v, eps):
        return by_depths(index, u, v)

    options = {"params": {"eps": ["1/8"]}, "max_n": 300}
    return Index("rounding", "weighted-tree", "approx-distance", build, ask, **options)


def dial(around, u, buckets):
    """A ring of buckets, which needs one more than the greatest weight."""
    best, ring, now = {}, [[] for _ in range(buckets)], 0
    ring[0].append(u)
    while any(ring):
        while bucket := ring[now % buckets]:
            if (v := bucket.pop()) not in best:
                best[v] = now
                for w, weight in around[v]:
                    ring[(now + weight) % buckets].append(w)
        now += 1
    return best, None


def distances(family, build=edges_at, search=dijkstra, weights=None, max_n=None, **changes):
    def ask_row(around, u):
        best, _ = search(around, u, **changes)
        return [best.get(v) for v in range(len(around))]

    options = {"ask_row": ask_row, "weights": weights, "max_n": max_n}
    return Index("search", f"weighted-{family}", "distance", build, **options)


def in_type(kind):
    return lambda a, b: kind(a + b).value


def in_thousandths(weight):
    return c_uint32(1000 * weight).value // 1000


def clearly_less(a, b):
    return a < b and not isclose(a, b)


def from_both_ends(around, u, v, stop_on_meeting=False):
    found, heaps, closed = ({u: 0}, {v: 0}), ([(0, u)], [(0, v)]), (set(), set())
    best, side = 0 if u == v else inf, 0
    while all(heaps) and heaps[0][0][0] + heaps[1][0][0] < best + stop_on_meeting:
        distance, w = heappop(heaps[side])
        if stop_on_meeting and w in closed[1 - side]:
            return found[0][w] + found[1][w]
        closed[side].add(w)
        for x, weight in around[w]:
            if distance + weight < found[side].get(x, inf):
                found[side][x] = distance + weight
                heappush(heaps[side], (distance + weight, x))
            if not stop_on_meeting:
                best = min(best, distance + weight + found[1 - side].get(x, inf))
        side = 1 - side
    return min(best, found[0].get(v, inf), found[1].get(u, inf))


def bidirectional(**changes):
    ask = partial(from_both_ends, **changes)
    return Index("both-ends", "weighted-graph", "distance", edges_at, ask, max_n=70)


def recorded_steps(around, u):
    return dijkstra(around, u, better=le)[1]


def steps_from_distances(around, u):
    """Any neighbour that is one edge nearer is taken as the vertex before."""
    best, _ = dijkstra(around, u)
    tight = ((w, v) for v in best for w, weight in around[v] if best[v] + weight == best[w])
    return {**dict(tight), u: None}


def fewest_edges(around, u):
    return dijkstra(around, u, plus=lambda distance, weight: distance + 1)[1]


def paths(family, steps=recorded_steps):
    def ask_row(around, u):
        came_from, row = steps(around, u), []
        for v in range(len(around)):
            path = [v]
            while came_from.get(path[-1]) is not None and len(path) <= len(around):
                path.append(came_from[path[-1]])
            row.append(path[::-1] if v in came_from else None)
        return row

    return Index("steps", f"weighted-{family}", "path", edges_at, ask_row=ask_row, max_n=130)


def within_k(expands=le):
    def ask_row(around, u, k):
        best, _ = dijkstra(around, u, plus=lambda d, weight: d + weight if expands(d, k) else inf)
        return [best[v] if best.get(v, inf) <= k else None for v in range(len(around))]

    options = {"ask_row": ask_row, "params": {"k": [5]}, "max_n": 300}
    return Index(
        "ball", "weighted-graph", "k-distance", lambda graph, k: edges_at(graph), **options
    )


def with_depths(tree, **changes):
    around = edges_at(tree)
    levels, _ = dijkstra(around, tree.root, plus=lambda level, weight: level + 1)
    depths, _ = dijkstra(around, tree.root, **changes)
    parents, jumps = tree.parents, {tree.root: tree.root}
    for v in list(levels)[1:]:
        once = jumps[parent := parents[v]]
        is_even = levels[parent] - levels[once] == levels[once] - levels[jumps[once]]
        jumps[v] = jumps[once] if is_even else parent
    return parents, levels, depths, jumps


def meeting(index, u, v, by=1):
    """Climb from the deeper one: `by` 1 compares levels, and 2 weighted depths."""
    while u != v and min(u, v) >= 0:
        u, v = (index[0][u], v) if index[by][u] >= index[by][v] else (u, index[0][v])
    return max(u, v) if u != v else u


def by_depths(index, u, v):
    """By jump pointers, so that it is quick enough to be given the deepest trees."""
    parents, levels, depths, jumps = index
    total = depths[u] + depths[v]
    u, v = sorted((u, v), key=levels.get)
    while levels[v] > levels[u]:
        v = jumps[v] if levels[jumps[v]] >= levels[u] else parents[v]
    while u != v:
        u, v = (parents[u], parents[v]) if jumps[u] == jumps[v] else (jumps[u], jumps[v])
    return total - 2 * depths[u]


def tree_distances(build=with_depths, weights=None):
    return Index("depths", "weighted-tree", "distance", build, by_depths, weights=weights)


def tree_nca(by=1):
    return Index(
        "climbing", "weighted-tree", "nca", with_depths, partial(meeting, by=by), max_n=300
    )


def adjacency(has_edge=lambda weight: True):
    def build(graph):
        return [dict(edges) for edges in edges_at(graph, keep=has_edge)]

    return Index("rows", "weighted-digraph", "adjacency", build, lambda rows, u, v: v in rows[u])


SOUND = {
    "dijkstra-on-graphs": distances("graph"),
    "dijkstra-on-digraphs": distances("digraph"),
    "floats-that-suffice": distances("graph", weights=(0, 2**16), max_n=256, plus=in_type(c_float)),
    "bellman-ford": distances("digraph", search=bellman_ford, max_n=40),
    "dial": distances("digraph", search=dial, weights=(1, 9), max_n=300, buckets=10),
    "decrease-key": distances("graph", search=with_decrease_key, max_n=130),
    "label-correcting": distances("digraph", search=label_correcting, max_n=70),
    "hub-labels": hub_labels(),
    "approximate": approximate(),
    "both-ends": bidirectional(),
    "paths": paths("digraph"),
    "within-k": within_k(),
    "tree-distances": tree_distances(),
    "tree-nca": tree_nca(),
    "adjacency": adjacency(),
}

FAULTY = {
    "float32-sums": distances("graph", plus=in_type(c_float)),
    "float32-sums-of-exact-weights": distances("graph", weights=(1, 10**6), plus=in_type(c_float)),
    "float32-keys-in-the-heap": distances("digraph", key=lambda d: c_float(d).value),
    "int32-sums": distances("digraph", weights=(0, 2**31 - 1), plus=in_type(c_int32)),
    "int16-sums-of-bytes": distances("graph", weights=(1, 255), plus=in_type(c_int16)),
    "thousandths-in-32-bits": distances("graph", partial(edges_at, store=in_thousandths)),
    "a-billion-for-infinity": distances("digraph", weights=(1, 10**6), far=10**9),
    "a-tolerance-in-comparing": distances("graph", better=clearly_less),
    "closed-on-push": distances("digraph", close_on_push=True),
    "zero-is-no-edge": distances("graph", partial(edges_at, keep=bool)),
    "edges-taken-as-ordered": distances("graph", upper_triangle),
    "weights-left-unsorted": distances("digraph", weights_left_unsorted),
    "lowered-but-not-sifted": distances("graph", search=with_decrease_key, sifts=False),
    "sixteen-visits": distances("digraph", search=label_correcting, max_n=70, most_visits=16),
    "pruned-by-the-wrong-side": hub_labels(partial(landmarks, prune_by=(0, 0))),
    "rounded-to-the-nearest": approximate(lambda weight, step: (weight + step // 2) // step),
    "one-round-too-few": distances("digraph", search=bellman_ford, max_n=40, fewer_rounds=1),
    "one-bucket-too-few": distances("digraph", search=dial, weights=(1, 9), max_n=300, buckets=9),
    "stop-where-the-searches-meet": bidirectional(stop_on_meeting=True),
    "steps-round-a-zero-cycle": paths("digraph", steps_from_distances),
    "path-of-fewest-edges": paths("graph", fewest_edges),
    "no-zero-edge-at-k": within_k(expands=lt),
    "float32-depths": tree_distances(partial(with_depths, plus=in_type(c_float)), (1, 1000)),
    "uint32-depths": tree_distances(partial(with_depths, plus=in_type(c_uint32)), (0, 2**31 - 1)),
    "climbing-by-weighted-depth": tree_nca(by=2),
    "zero-is-not-adjacent": adjacency(has_edge=bool),
}
