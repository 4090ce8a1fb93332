"""Faults on trees that need a round number, a wrapped count, a rare shape or a constant.

Each is a sound subject with one helper exchanged.
"""

from ctypes import c_uint8, c_uint16
from functools import partial

from labelcheck import Index, Scheme


def list_children(parents):
    children = [[] for _ in parents]
    for v, parent in enumerate(parents):
        if parent >= 0:
            children[parent].append(v)
    return children


def preorder(parents, children):
    order, stack = [], [v for v in reversed(range(len(parents))) if parents[v] < 0]
    while stack:
        order.append(v := stack.pop())
        stack += reversed(children[v])
    return order


def subtree_sizes(parents, order, store=int):
    size = [1] * len(parents)
    for v in reversed(order):
        if parents[v] >= 0:
            size[parents[v]] = store(size[parents[v]] + size[v])
    return size


def depths(parents, order, below=lambda depth: depth + 1):
    depth = [0] * len(parents)
    for v in order:
        if parents[v] >= 0:
            depth[v] = below(depth[parents[v]])
    return depth


def byte(value):
    return c_uint8(value).value


def short(value):
    return c_uint16(value).value


# Ancestry by the range of preorder numbers that a subtree takes.


def ranges(tree, children_of=list_children, store=int, padding=None):
    parents, children = tree.parents, children_of(tree.parents)
    order = preorder(parents, children)
    size, start = subtree_sizes(parents, order, store), [0] * tree.n
    for place, v in enumerate(order):
        start[v] = place
    width = tree.n.bit_length()
    extra = padding(order, children, size) if padding else [0] * tree.n
    return [f"{'0' * extra[v]}1{start[v]:0{width}b}{size[v]:0{width}b}" for v in range(tree.n)]


def is_ancestor(a, b):
    a, b = a[a.index("1") + 1 :], b[b.index("1") + 1 :]
    half = len(a) // 2
    return 0 <= int(b[:half], 2) - int(a[:half], 2) < int(a[half:], 2)


def ancestry(family="tree", spare="0", max_n=None, **helpers):
    bound = f"2*floor(lg(n)) + 3 + {spare}"
    encode = partial(ranges, **helpers)
    return Scheme("ranges", family, "ancestry", encode, is_ancestor, bound, max_n=max_n)


def children_in_batches(parents, batch):
    """Counts n - 1 edges, but walks over vertices: a last batch of one is dropped."""
    children = [[] for _ in parents]
    for start in range(0, len(parents) - 1, batch):
        for v, parent in enumerate(parents[start : start + batch], start):
            if parent >= 0:
                children[parent].append(v)
    return children


def children_by_pages(parents, page):
    """`listed[-0:]` is the whole list, so a last page that is full comes twice."""

    def fetch(listed):
        whole = len(listed) // page * page
        return listed[:whole] + listed[-(len(listed) % page) :]

    return [fetch(listed) for listed in list_children(parents)]


def children_up_to(parents, limit):
    return [listed[:limit] for listed in list_children(parents)]


def children_unless_leaf(parents, store):
    """A vertex whose counter has wrapped to 0 passes for a leaf."""
    return [listed if store(len(listed)) else [] for listed in list_children(parents)]


def children_inline_or_spilled(parents):
    """One slot of the inline list is lost to its terminator."""
    inline = 73
    return [
        listed if len(listed) > inline else listed[: inline - 1]
        for listed in list_children(parents)
    ]


def children_by_size_of_tree(parents):
    """Two methods, and neither takes the size at which they meet."""
    children, crossover = [[] for _ in parents], 1_742
    if len(parents) < crossover:
        children = list_children(parents)
    if len(parents) > crossover:
        for v in sorted(range(len(parents)), key=parents.__getitem__):
            if parents[v] >= 0:
                children[parents[v]].append(v)
    return children


def bit_for_each_small_fork(order, children, size):
    """A fork into a leaf, two vertices and the rest takes four vertices; the bound reckons five."""
    extra = [0] * len(order)
    for v in order:
        sizes = sorted(size[child] for child in children[v])
        for child in children[v]:
            extra[child] = extra[v] + (len(sizes) == 3 and sizes[:2] == [1, 2] and sizes[2] > 1)
    return extra


def escape_for_three_uneven_branches(order, children, size):
    """The escape bit, which the bound forgets, is for three branches of 3, 4 and 5 vertices of
    which the first is a path and the others fork at once, into three."""

    def escapes(v):
        shapes = sorted((size[child], len(children[child])) for child in children[v])
        return shapes == [(3, 1), (4, 3), (5, 3)]

    return [len(children[v]) == 3 and escapes(v) for v in range(len(order))]


# Distance from depths and the nearest common ancestor, found by heavy paths.


def heavy_paths(tree, below=lambda depth: depth + 1):
    parents, children = tree.parents, list_children(tree.parents)
    order = preorder(parents, children)
    size, top = subtree_sizes(parents, order), list(range(tree.n))
    for v in order:
        if children[v]:
            top[max(children[v], key=size.__getitem__)] = top[v]
    return parents, top, depths(parents, order), depths(parents, order, below)


def distance(index, u, v):
    parents, top, level, depth = index
    a, b = u, v
    while top[a] != top[b]:
        if level[top[a]] < level[top[b]]:
            a, b = b, a
        if (a := parents[top[a]]) < 0:
            return None
    meeting = min(a, b, key=level.__getitem__)
    if None in (depth[u], depth[v], depth[meeting]):
        return None
    return depth[u] + depth[v] - 2 * depth[meeting]


def distances(family="tree", **helpers):
    return Index("heavy-paths", family, "distance", partial(heavy_paths, **helpers), distance)


def with_unset_depth(tree):
    """A depth that equals the mark for "not set" is taken for it."""
    parents, top, level, depth = heavy_paths(tree)
    return parents, top, level, [None if steps == 9_999 else steps for steps in depth]


def with_checkpoints(tree):
    """A depth is stored as whole stretches and a rest, and a rest of 0 is written as a stretch."""
    parents, top, level, depth = heavy_paths(tree)
    stretch = 345
    rebuilt = [d // stretch * stretch + (d % stretch or (d and stretch)) for d in depth]
    return parents, top, level, rebuilt


SOUND = {"ranges": ancestry("forest"), "heavy-paths": distances("forest")}

FAULTY = {
    "batches-of-1000": ancestry(children_of=partial(children_in_batches, batch=1000)),
    "batches-of-10000": ancestry("forest", children_of=partial(children_in_batches, batch=10_000)),
    "batches-of-2500": ancestry(
        "binary-tree", children_of=partial(children_in_batches, batch=2500)
    ),
    "pages-of-500-children": ancestry(children_of=partial(children_by_pages, page=500)),
    "at-most-5000-children": ancestry(
        "caterpillar", children_of=partial(children_up_to, limit=5000)
    ),
    "depth-capped-at-10000": distances(below=lambda depth: min(depth + 1, 10_000)),
    "8-bit-child-count": ancestry(children_of=partial(children_unless_leaf, store=byte)),
    "16-bit-child-count": ancestry(children_of=partial(children_unless_leaf, store=short)),
    "8-bit-descendants": ancestry("weighted-tree", store=byte),
    "16-bit-descendants": ancestry(store=short),
    "16-bit-depth": distances("binary-tree", below=lambda depth: short(depth + 1)),
    "73-inline-children": ancestry(children_of=children_inline_or_spilled),
    "methods-meet-at-1742": ancestry(children_of=children_by_size_of_tree),
    "depth-9999-means-unset": Index("heavy-paths", "tree", "distance", with_unset_depth, distance),
    "stretches-of-345": Index("heavy-paths", "forest", "distance", with_checkpoints, distance),
    "a-bit-for-each-small-fork": ancestry(spare="floor(n/5)", padding=bit_for_each_small_fork),
    "an-escape-bit-on-one-tree": ancestry(max_n=16, padding=escape_for_three_uneven_branches),
}

LEAST_N = {
    "batches-of-1000": 1001,
    "batches-of-10000": 10_001,
    "batches-of-2500": 2501,
    "pages-of-500-children": 501,
    "at-most-5000-children": 5002,
    "depth-capped-at-10000": 10_002,
    "8-bit-child-count": 257,
    "16-bit-child-count": 65_537,
    "8-bit-descendants": 256,
    "16-bit-descendants": 65_536,
    "16-bit-depth": 65_537,
    "73-inline-children": 74,
    "methods-meet-at-1742": 1742,
    "depth-9999-means-unset": 10_000,
    "stretches-of-345": 346,
    "a-bit-for-each-small-fork": 14,
    "an-escape-bit-on-one-tree": 13,
}
