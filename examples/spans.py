"""Ancestry by nested intervals: u is above v iff u's span of preorder numbers holds v's."""

from labelcheck import Scheme


def encode(tree):
    children = [[] for _ in tree.parents]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            children[parent].append(v)
    order, stack = [], [tree.parents.index(-1)]
    while stack:
        order.append(stack.pop())
        stack += children[order[-1]]
    first = {v: number for number, v in enumerate(order)}
    last = dict(first)
    for v in reversed(order[1:]):
        last[tree.parents[v]] = max(last[tree.parents[v]], last[v])
    z = max(1, (tree.n - 1).bit_length())
    return [f"{first[v]:0{z}b}{last[v]:0{z}b}" for v in range(tree.n)]


def decode(a, b):
    z = len(a) // 2
    return int(a[:z], 2) <= int(b[:z], 2) <= int(a[z:], 2)


mine = Scheme(
    name="spans",
    family="tree",
    query="ancestry",
    encode=encode,
    decode=decode,
    bound="2*max(1, ceil(lg(n)))",
)
