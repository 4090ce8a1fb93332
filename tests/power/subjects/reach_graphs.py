"""Faults on graphs, digraphs and geometric models that need a round number, a wrapped count or a
constant. Each is a sound subject with one helper exchanged."""

from ctypes import c_uint8, c_uint16
from functools import partial
from heapq import heappop, heappush

from labelcheck import Index, Scheme


def byte(value):
    return c_uint8(value).value


def short(value):
    return c_uint16(value).value


def neighbour_sets(model, edges=iter):
    around = [set() for _ in range(model.n)]
    for u, v in edges(model.iter_edges()):
        around[u].add(v)
        if not model.directed:
            around[v].add(u)
    return around


def adjacency(family, build=neighbour_sets):
    return Index("neighbours", family, "adjacency", build, lambda around, u, v: v in around[u])


def in_batches(edges, size):
    """The edge that finds the batch full is dropped with the flush."""
    batch = []
    for edge in edges:
        if len(batch) == size:
            yield from batch
            batch = []
        else:
            batch.append(edge)
    yield from batch


def first_rows(model, limit):
    return [set(sorted(near)[:limit]) for near in neighbour_sets(model)]


def lists_or_bitmaps(model):
    """A vertex is kept as a list below the threshold and as a bitmap above it."""
    threshold, around = 317, neighbour_sets(model)
    lists = {v: near for v, near in enumerate(around) if len(near) < threshold}
    bitmaps = {v: near for v, near in enumerate(around) if len(near) > threshold}
    return [lists.get(v) or bitmaps.get(v, ()) for v in range(model.n)]


# Distance up to 2, by counting common neighbours as a product of matrices would.


def within_two(around, u, v, store):
    if u == v or v in around[u]:
        return int(u != v)
    return 2 if store(len(around[u] & around[v])) else None


def two_steps(family, store=int):
    def build(model, k):
        return neighbour_sets(model)

    def ask(around, u, v, k=2):
        return within_two(around, u, v, store)

    return Index("two-steps", family, "k-distance", build, ask, params={"k": [2]})


# Reachability by the number of a vertex's component.


def component_labels(model, store):
    labels, width = [""] * model.n, model.n.bit_length()
    for number, component in enumerate(model.components()):
        for v in component:
            labels[v] = f"{store(number):0{width}b}"
    return labels


def components(family, store=int):
    encode = partial(component_labels, store=store)
    return Scheme("components", family, "reachability", encode, str.__eq__, distinct=False)


# Reachability by counting shortest paths, level by level.


def path_counts(around, source, store=int, levels=None):
    paths, frontier, level = {source: 1}, [source], 0
    while frontier and level != levels:
        arriving = {}
        for u in frontier:
            for w in around[u]:
                if w not in paths:
                    arriving[w] = store(arriving.get(w, 0) + paths[u])
        paths |= arriving
        frontier, level = list(arriving), level + 1
    return [bool(paths.get(v)) for v in range(len(around))]


def counting(family, **helpers):
    ask_row = partial(path_counts, **helpers)
    return Index("paths", family, "reachability", neighbour_sets, ask_row=ask_row)


# Weighted distances, with light and heavy edges kept apart.


def light_and_heavy(model, is_heavy):
    light, heavy = [[] for _ in range(model.n)], [[] for _ in range(model.n)]
    for u, v, weight in model.iter_weighted_edges():
        for tail, head in [(u, v)] if model.directed else [(u, v), (v, u)]:
            if weight < 7_500:
                light[tail].append((head, weight))
            elif is_heavy(weight):
                heavy[tail].append((head, weight))
    return light, heavy


def dijkstra(index, source):
    light, heavy = index
    distance, heap = [None] * len(light), [(0, source)]
    while heap:
        length, u = heappop(heap)
        if distance[u] is None:
            distance[u] = length
            for w, weight in light[u] + heavy[u]:
                if distance[w] is None:
                    heappush(heap, (length + weight, w))
    return distance


def weighted(family, is_heavy=lambda weight: True):
    build = partial(light_and_heavy, is_heavy=is_heavy)
    return Index("light-and-heavy", family, "distance", build, ask_row=dijkstra)


# Overlaps, from the coordinates as they are read.


def overlap(spans, u, v):
    def holds(span, point):
        start, end = span
        return start <= point <= end if start <= end else not end < point < start

    if u == v or None in (spans[u], spans[v]):
        return False
    return holds(spans[u], spans[v][0]) or holds(spans[v], spans[u][0])


def overlaps(family, read=lambda span: span):
    def build(model):
        return [read(span) for span in getattr(model, "intervals", None) or model.arcs]

    return Index("overlaps", family, "adjacency", build, overlap)


def unless_missing(span):
    return None if -9_999 in span else span


def with_midnight_as_zero(span):
    return tuple(0 if second == 86_400 else second for second in span)


def clipped_to_chromosome(span):
    return tuple(min(position, 248_956_422) for position in span)


def in_small_coordinates(model):
    """Only a model whose coordinates are all small is packed, and the limit itself is let in."""
    limit, spans = 1_000_000, model.intervals
    if all(0 <= end <= limit for span in spans for end in span):
        return [divmod(left * limit + right, limit) for left, right in spans]
    return spans


def ranked_in_runs(model):
    """Sorts in runs, and skips the merge where there is only one: as there seems to be at 701."""
    run, values = 700, model.permutation
    order = list(range(model.n))
    if model.n - 1 > run:
        order.sort(key=values.__getitem__)
    else:
        order[:run] = sorted(order[:run], key=values.__getitem__)
    return {v: rank for rank, v in enumerate(order)}


def crossing(rank, u, v):
    return (u - v) * (rank[u] - rank[v]) < 0


SOUND = {
    "two-steps": two_steps("chordal"),
    "components": components("permutation"),
    "paths": counting("dag"),
    "light-and-heavy": weighted("weighted-digraph"),
    "overlaps": overlaps("circular-arc"),
}

FAULTY = {
    "batches-of-50000-edges": adjacency(
        "graph", partial(neighbour_sets, edges=partial(in_batches, size=50_000))
    ),
    "at-most-10000-neighbours": adjacency("digraph", partial(first_rows, limit=10_000)),
    "at-most-2000-neighbours": adjacency("circular-permutation", partial(first_rows, limit=2000)),
    "at-most-5000-levels": counting("dag", levels=5000),
    "runs-of-700": Index("ranks", "permutation", "adjacency", ranked_in_runs, crossing),
    "8-bit-common-neighbours": two_steps("graph", byte),
    "8-bit-common-neighbours-of-intervals": two_steps("interval", byte),
    "8-bit-common-neighbours-of-segments": two_steps("bipartite-permutation", byte),
    "16-bit-common-neighbours": two_steps("graph", short),
    "8-bit-components": components("weighted-graph", byte),
    "16-bit-components": components("proper-interval", short),
    "16-bit-components-of-a-forest": components("forest", short),
    "16-bit-components-of-arcs": components("circular-arc", short),
    "8-bit-paths": counting("digraph", store=byte),
    "16-bit-paths": counting("dag", store=short),
    "16-bit-paths-of-segments": counting("permutation", store=short),
    "degree-317-is-kept-nowhere": adjacency("chordal", lists_or_bitmaps),
    "weight-7500-is-kept-nowhere": weighted("weighted-graph", lambda weight: weight > 7_500),
    "minus-9999-means-missing": overlaps("interval", unless_missing),
    "86400-is-midnight": overlaps("circular-arc", with_midnight_as_zero),
    "clipped-to-a-chromosome": overlaps("proper-interval", clipped_to_chromosome),
    "a-million-fits-six-digits": Index(
        "overlaps", "interval", "adjacency", in_small_coordinates, overlap
    ),
}

LEAST_N = {
    "batches-of-50000-edges": 317,
    "at-most-10000-neighbours": 10_002,
    "at-most-2000-neighbours": 2002,
    "at-most-5000-levels": 5002,
    "runs-of-700": 701,
    "8-bit-common-neighbours": 258,
    "8-bit-common-neighbours-of-intervals": 258,
    "8-bit-common-neighbours-of-segments": 258,
    "16-bit-common-neighbours": 65_538,
    "8-bit-components": 257,
    "16-bit-components": 65_537,
    "16-bit-components-of-a-forest": 65_537,
    "16-bit-components-of-arcs": 65_537,
    "degree-317-is-kept-nowhere": 318,
}
