"""Measures of instances, for the tests of the generators and the shrinker."""

from collections import Counter

import networkx as nx

from labelcheck.generators.models import FAMILIES, Forest, from_json

# The families without directions or weights, other than forests.
SIMPLE = [
    name
    for name, kind in FAMILIES.items()
    if not (kind.directed or kind.weighted or kind is Forest)
]


def is_valid(model):
    """Generators build models unchecked; this runs the family's own validation."""
    return from_json(model.to_json()) == model


def undirected(model):
    return model.to_networkx().to_undirected(as_view=True)


def depth(tree):
    depths = {-1: -1}
    for start in range(tree.n):
        path, v = [], start
        while v not in depths:
            path.append(v)
            v = tree.parents[v]
        depths.update((u, depths[v] + i) for i, u in enumerate(reversed(path), 1))
    return max(depths.values())


def top_degree(model):
    edges = set(map(frozenset, model.iter_edges())) if model.directed else model.iter_edges()
    return max(Counter(v for edge in edges for v in edge).values(), default=0)


def rooted_class(tree):
    """Equal for two small trees exactly if they are isomorphic as rooted trees."""

    def word(v):
        return "(" + "".join(sorted(word(c) for c, p in enumerate(tree.parents) if p == v)) + ")"

    return word(tree.root)


def isomorphism_classes(graphs):
    """One of each class, told apart by networkx."""
    buckets = {}
    for graph in graphs:
        key = sorted(sorted(graph.degree[w] for w in graph[v]) for v in graph)
        bucket = buckets.setdefault(str(key), [])
        if not any(nx.is_isomorphic(graph, other) for other in bucket):
            bucket.append(graph)
    return [graph for bucket in buckets.values() for graph in bucket]
