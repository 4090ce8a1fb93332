"""Each extreme has the count that it names, as networkx counts it on its telling vertices."""

from itertools import combinations, pairwise

import networkx as nx
import pytest

from labelcheck.generators.families import get_family
from labelcheck.generators.families.model import values_of
from labelcheck.generators.models import InvalidInstance
from support.instances import is_valid

FAMILIES = [
    *("tree", "caterpillar", "binary-tree", "interval", "proper-interval", "circular-arc"),
    *("permutation", "bipartite-permutation", "circular-permutation", "chordal", "graph"),
]


def downwards(tree):
    return nx.bfs_tree(tree.to_networkx(), tree.root)


def common(graph, marked, adjacent):
    pairs = [pair for pair in combinations(marked, 2) if graph.has_edge(*pair) == adjacent]
    return max(len(set(graph[u]) & set(graph[v])) for u, v in pairs)


def shortest_paths(graph, u, v):
    before = nx.predecessor(graph, u)
    paths = {u: 1}
    for _, w in nx.bfs_edges(graph, u):
        paths[w] = sum(paths[each] for each in before[w])
    return paths[v]


def fork_depth(tree, graph, marked):
    [(u, _)] = [(u, v) for u, v in combinations(marked, 2) if tree.parents[u] == tree.parents[v]]
    return nx.shortest_path_length(graph, tree.root, tree.parents[u])


COUNTS = {
    "vertices": lambda model, graph, marked: max(marked) + 1,
    "edges": lambda model, graph, marked: graph.number_of_edges(),
    "degree": lambda model, graph, marked: max(len(graph[v]) for v in marked),
    "depth": lambda model, graph, marked: nx.shortest_path_length(graph, model.root, max(marked)),
    "fork-depth": fork_depth,
    "diameter": lambda model, graph, marked: max(
        nx.shortest_path_length(graph, u, v) for u, v in combinations(marked, 2)
    ),
    "descendants": lambda model, graph, marked: max(
        len(nx.descendants(downwards(model), v)) for v in marked if v != model.root
    ),
    "leaves": lambda model, graph, marked: len(set(graph) - set(model.parents)),
    "common-neighbours": lambda model, graph, marked: common(graph, marked, adjacent=False),
    "triangles": lambda model, graph, marked: common(graph, marked, adjacent=True),
    "components": lambda model, graph, marked: nx.number_connected_components(graph),
    "shortest-paths": lambda model, graph, marked: shortest_paths(graph, *marked[:2]),
    "clique": lambda model, graph, marked: max(map(len, nx.find_cliques(graph))),
    "greatest-coordinate": lambda model, graph, marked: max(map(max, values_of(model))),
    "cycle": lambda model, graph, marked: nx.girth(graph),
    "nesting": lambda model, graph, marked: (
        1 + sum(a < c and d < b for (a, b), (c, d) in pairwise(values_of(model)))
    ),
}


@pytest.mark.parametrize("family", FAMILIES)
def test_the_count_is_exactly_k(family):
    for name, extreme in get_family(family).extremes.items():
        for k in (*range(extreme.least, 12), 16, 30, 37) if name != "coordinates" else ():
            model, marked = extreme.build(k)
            graph = model.to_networkx()
            assert model.family == family and is_valid(model), (name, k)
            assert COUNTS[name](model, graph, marked) == k, (name, k)
            assert model.n == extreme.size(k), (name, k)
            assert graph.number_of_edges() <= extreme.edges(k), (name, k)
            assert nx.is_connected(graph) == extreme.connected, (name, k)
            assert 2 <= len(set(marked)) == len(marked) <= 12


@pytest.mark.parametrize("family", [name for name in FAMILIES if not get_family(name).rooted])
@pytest.mark.parametrize("k", [2**8, 2**16, 10**6, 2**64])
def test_very_many_shortest_paths_take_few_vertices(family, k):
    model, marked = get_family(family).extremes["shortest-paths"].build(k)
    assert model.n <= 5 * k.bit_length()
    assert shortest_paths(model.to_networkx(), *marked[:2]) == k


@pytest.mark.parametrize(
    "family", ["interval", "proper-interval", "circular-arc", "circular-permutation"]
)
def test_coordinates_lie_on_both_sides_of_k(family):
    extreme = get_family(family).extremes["coordinates"]
    for k in (*range(-15, 16), 256, -(2**31), 2**64, 2**200):
        model, marked = extreme.build(k)
        assert is_valid(model) and model.is_connected(), k
        assert len(marked) == model.n == extreme.size(k)
        if abs(k) > 15 and family == "circular-permutation":
            assert {k - 1, k, k + 1} <= set(model.targets)
        elif abs(k) > 15:
            assert {k - 1, k, k + 1} <= {x for span in values_of(model) for x in span}
            lengths = {end - start for start, end in values_of(model)}
            assert {abs(k) - 1, abs(k), abs(k) + 1} <= lengths


def test_an_impossible_count_is_refused_before_anything_is_built():
    degree = get_family("tree").extremes["degree"]
    with pytest.raises(InvalidInstance, match="at least 2"):
        degree.build(0)
    with pytest.raises(InvalidInstance, match="outside the limit"):
        degree.build(2**40)
