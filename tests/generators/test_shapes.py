import pickle
from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from labelcheck.generators.models import FAMILIES, InvalidInstance
from labelcheck.generators.shapes import shapes
from support.instances import SIMPLE, depth, is_valid, top_degree

TREES = ("tree", "caterpillar", "binary-tree")


def graph_of(family, name, n):
    return shapes(family)[name].build(n).to_networkx()


@pytest.mark.parametrize("family", FAMILIES)
def test_shapes_are_members_at_every_size(family):
    for name, shape in shapes(family).items():
        assert shape.name == name
        for n in (*range(1, 20), 31, 32, 33, 65):
            model = shape.build(n)
            assert (model.family, model.n) == (family, n), name
            assert is_valid(model), (name, n)
            assert model.is_connected() or not shape.connected, (name, n)
        assert shape.connected or not model.is_connected()
        assert pickle.loads(pickle.dumps(shape)).build(n) == model


@pytest.mark.parametrize("family", FAMILIES)
def test_shapes_differ_and_only_dense_ones_have_many_edges(family):
    models = [shape.build(1025) for shape in shapes(family).values() if not shape.dense]
    assert len(set(models)) == len(models)
    for model in models:
        assert sum(1 for _ in model.iter_edges()) <= 3 * 1025 * 11


@pytest.mark.parametrize("family", SIMPLE)
def test_extremes_are_reached(family):
    n = 34
    models = [shape.build(n) for shape in shapes(family).values()]
    graphs = [model.to_networkx() for model in models]
    assert nx.diameter(graph_of(family, "path", n)) == n - 1
    assert max(map(top_degree, models)) == (3 if family == "binary-tree" else n - 1)
    if family in TREES:
        assert max(map(depth, models)) == n - 1
        assert min(map(depth, models)) == (5 if family == "binary-tree" else 1)
    else:
        most = n * n // 4 if family == "bipartite-permutation" else n * (n - 1) // 2
        assert max(graph.number_of_edges() for graph in graphs) == most
        assert max(map(nx.number_connected_components, graphs)) == n


@pytest.mark.parametrize("family", ["circular-arc", "circular-permutation", "graph"])
def test_cycles_and_wheels_are_those_graphs(family):
    assert nx.is_isomorphic(graph_of(family, "cycle", 12), nx.cycle_graph(12))
    assert nx.is_isomorphic(graph_of(family, "wheel", 13), nx.wheel_graph(13))


def test_fork8_is_a_stem_and_two_copies():
    tree = shapes("tree")["fork8"].build(800)
    assert tree.parents[:100] == tuple(range(-1, 99))
    graph = tree.to_networkx()
    graph.remove_nodes_from(range(100))
    assert [len(part) for part in nx.connected_components(graph)] == [350, 350]


@pytest.mark.parametrize("name", ["hm-tree", "hm-tree-stretched"])
def test_hm_trees_have_all_their_leaves_at_one_depth(name):
    tree = shapes("tree")[name].build(4097)
    graph = tree.to_networkx()
    depths = nx.shortest_path_length(graph, tree.root)
    leaves = [v for v in graph if graph.degree[v] == 1 and v != tree.root]
    assert len(leaves) in (16, 32, 64)
    assert {depths[v] for v in leaves} == {depth(tree)}
    fork_depths = {depths[v] for v in graph if graph.degree[v] == 3}
    assert len(fork_depths) > len(leaves).bit_length()


def test_regular_trees_have_equally_many_leaves():
    tree = shapes("tree")["regular"].build(4097)
    graph = tree.to_networkx()
    graph.remove_node(0)
    degrees = Counter(tree.parents)
    *whole, _ = sorted(nx.connected_components(graph), key=min)
    assert len(whole) > 1
    for part in whole:
        depths = nx.shortest_path_length(graph, min(part))
        assert len({(depths[v], degrees[v]) for v in part}) == 2 * 3 + 1
        assert sum(degrees[v] == 0 for v in part) == 2 ** (3 * 3)


def test_the_realizer_meets_both_conditions_of_its_definition():
    k, p = 6, 15
    values = shapes("permutation")["realizer-rs"].build(p * (k + 1)).permutation
    strips = [values[i * (k + 1) :][:k] for i in range(p)]
    assert values[k :: k + 1] == tuple(range(p))
    for i, strip in enumerate(strips[:-1]):
        later = [value for other in strips[i + 1 :] for value in other]
        assert all(any(low < z < high for z in later) for high, low in pairwise(strip))


@pytest.mark.parametrize("family", ["interval", "permutation"])
def test_linked_alpha_graphs_are_blocks_under_a_long_path(family):
    graph = graph_of(family, "linked-alpha", 300)
    blocks = [block for block in nx.biconnected_components(graph) if len(block) > 5]
    assert len(blocks) >= 5
    assert all(any(block <= {v, *graph[v]} for v in block) for block in blocks)
    assert nx.approximation.diameter(graph, seed=0) > 60


def test_split_graphs_are_a_clique_and_a_stable_set():
    graph = graph_of("chordal", "split", 40)
    assert graph.subgraph(range(20)).number_of_edges() == 190
    assert graph.subgraph(range(20, 40)).number_of_edges() == 0
    assert len({frozenset(graph[v]) for v in range(20, 40)}) == 20


@pytest.mark.parametrize("name", ["incidence-grid", "incidence-triangulation"])
def test_incidence_posets_are_subdivided_planar_graphs(name):
    graph = graph_of("graph", name, 201)
    assert nx.is_planar(graph)
    assert graph.number_of_edges() > 1.2 * len(graph)
    sides = nx.bipartite.sets(graph)
    assert any(all(graph.degree[v] <= 2 for v in side) for side in sides)


def test_a_size_below_one_is_refused():
    with pytest.raises(InvalidInstance, match="n is 0"):
        shapes("tree")["path"].build(0)
