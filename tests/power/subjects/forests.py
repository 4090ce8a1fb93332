"""Faults on forests. Each is a sound subject with one helper exchanged."""

from functools import partial

from labelcheck import Index, Scheme


def children_of(forest):
    """The roots are the last entry."""
    children = [[] for _ in range(forest.n + 1)]
    for v, parent in enumerate(forest.parents):
        children[parent].append(v)
    return children


def nested_sets(forest, roots=list, tree_id=int):
    """(tree, lft, rgt), with each tree numbered from 1."""
    children, labels = children_of(forest), [(0, 0, 0)] * forest.n
    for tree, root in enumerate(roots(children[-1])):
        clock, left, stack = 0, {}, [root]
        while stack:
            v, clock = stack.pop(), clock + 1
            if v in left:
                labels[v] = (tree_id(tree), left[v], clock)
            else:
                left[v] = clock
                stack += [v, *reversed(children[v])]
    return labels


def encloses(a, b):
    return a[0] == b[0] and a[1] <= b[1] and b[2] <= a[2]


def ancestry(encode=nested_sets, decode=encloses):
    return Scheme("nested-sets", "forest", "ancestry", encode, decode, labels="values")


def order(build=nested_sets, key=lambda label: label[:2]):
    return Index("order", "forest", "order", build, lambda rows, u, v: key(rows[u]) < key(rows[v]))


def dotted_paths(forest):
    """Places among siblings from the root down, as text such as "0.10.2"."""
    children, paths = children_of(forest), {-1: ""}
    stack = [-1]
    while stack:
        v = stack.pop()
        paths.update((child, f"{paths[v]}.{i}") for i, child in enumerate(children[v]))
        stack += children[v]
    return paths


def with_depths(forest):
    children, depths = children_of(forest), [0] * forest.n
    stack = list(children[-1])
    while stack:
        v = stack.pop()
        for child in children[v]:
            depths[child] = depths[v] + 1
        stack += children[v]
    return forest.parents, depths


def depths_in_one_pass(forest):
    depths = [0] * forest.n
    for v, parent in enumerate(forest.parents):
        depths[v] = depths[parent] + 1 if parent >= 0 else 0
    return forest.parents, depths


def climb(index, u, v):
    """Where u and v meet, and in how many steps. Roots meet at -1."""
    (parents, depths), steps = index, 0
    while u != v:
        if v < 0 or (u >= 0 and depths[u] >= depths[v]):
            u = parents[u]
        else:
            v = parents[v]
        steps += 1
    return u, steps


def meeting(index, u, v):
    top, _ = climb(index, u, v)
    return None if top < 0 else top


def meeting_or_root(index, u, v):
    parents, _ = index
    if (top := meeting(index, u, v)) is None:
        top = u
        while parents[top] >= 0:
            top = parents[top]
    return top


def steps_between(index, u, v):
    top, steps = climb(index, u, v)
    return None if top < 0 else steps


def above(parents, u, k):
    for _ in range(k):
        if (u := parents[u]) < 0:
            return None
    return u


def above_unchecked(parents, u, k):
    """parents[-1] is the last vertex's parent."""
    for _ in range(k):
        u = parents[u]
    return None if u < 0 else u


def components(forest, rounds=None):
    """Pointer jumping, until every vertex points at its root."""
    top = [v if parent < 0 else parent for v, parent in enumerate(forest.parents)]
    for _ in range(rounds or forest.n.bit_length()):
        top = [top[u] for u in top]
    return top


def nca(build=with_depths, ask=meeting):
    return Index("climbing", "forest", "nca", build, ask, max_n=300)


def distance(ask=steps_between):
    return Index("climbing", "forest", "distance", with_depths, ask, max_n=300)


def level_ancestor(ask=above):
    return Index("steps", "forest", "level-ancestor", lambda forest: forest.parents, ask, max_n=300)


def reachability(build=components):
    return Index("roots", "forest", "reachability", build, lambda top, u, v: top[u] == top[v])


SOUND = {
    "ancestry": ancestry(),
    "order": order(),
    "nca": nca(),
    "distance": distance(),
    "level-ancestor": level_ancestor(),
    "reachability": reachability(),
}

FAULTY = {
    "only-the-first-root": ancestry(partial(nested_sets, roots=lambda roots: roots[:1])),
    "trees-not-compared": ancestry(decode=lambda a, b: a[1] <= b[1] and b[2] <= a[2]),
    "tree-id-in-a-byte": ancestry(partial(nested_sets, tree_id=lambda tree: tree & 255)),
    "roots-off-a-stack": order(partial(nested_sets, roots=reversed)),
    "postorder": order(key=lambda label: (label[0], label[2])),
    "paths-compared-as-text": order(dotted_paths, key=str),
    "parents-come-first": nca(depths_in_one_pass),
    "a-root-for-no-ancestor": nca(ask=meeting_or_root),
    "through-a-virtual-root": distance(lambda index, u, v: climb(index, u, v)[1]),
    "past-the-root": level_ancestor(above_unchecked),
    "eight-rounds-of-jumping": reachability(partial(components, rounds=8)),
}
