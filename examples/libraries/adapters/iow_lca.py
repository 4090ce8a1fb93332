"""iow: lowest common ancestors in a tree of balanced parentheses."""

from dataclasses import replace

import numpy as np
from bp import BP

from labelcheck import Index, Unsupported


def build(tree):
    children = [[] for _ in range(tree.n + 1)]
    for v, parent in enumerate(tree.parents):
        children[parent].append(v)
    bits, opens, stack = [], {}, children[-1]
    while stack:
        v = stack.pop()
        if v is not None:
            opens[v] = len(bits)
            stack += [None, *children[v]]
        bits.append(v is not None)
    return BP(np.array(bits, dtype=np.uint8)), opens, {i: v for v, i in opens.items()}


def ask(index, u, v):
    parentheses, opens, vertex_at = index
    return vertex_at[parentheses.lca(opens[u], opens[v])]


def ask_two(index, u, v):
    """A check stops at its first fault. Leaving out some pairs shows what lies behind that one."""
    if u == v:
        raise Unsupported("one vertex twice")
    return ask(index, u, v)


lca = Index(name="iow-lca", family="tree", query="nca", build=build, ask=ask)
two = replace(lca, name="iow-lca-of-two", ask=ask_two, accepts=lambda tree: tree.n > 1)
