"""The plain oracle, the compiled one and networkx, held against each other."""

import random
from itertools import product

import networkx as nx
import pytest

from labelcheck.generators.models import FAMILIES, Graph, Interval, Permutation, Tree
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import respell_randomly
from labelcheck.oracles import explicit
from labelcheck.oracles.fast import FastOracle
from labelcheck.oracles.plain import ABSENT, PlainOracle


def models_of(family):
    rng = random.Random(family)
    for n in (1, 2, 7, 70):
        for name in distributions(family):
            yield respell_randomly(random_instance(family, name, n, rng), rng)
    for shape in shapes(family).values():
        yield respell_randomly(shape.build(19), rng)


def by_networkx(model, query):
    graph, n = model.to_networkx(), model.n
    pairs = list(product(range(n), repeat=2))
    if query == "adjacency":
        return [int(graph.has_edge(u, v)) for u, v in pairs]
    if query == "distance":
        lengths = dict(nx.all_pairs_shortest_path_length(graph))
        return [lengths[u].get(v, ABSENT) for u, v in pairs]
    paths = nx.single_source_shortest_path(graph, model.root)
    if query == "ancestry":
        return [int(u in paths[v]) for u, v in pairs]
    if query == "level-ancestor":
        return [paths[u][-1 - k] if k < len(paths[u]) else ABSENT for u, k in pairs]
    tree = nx.bfs_tree(graph, model.root)
    lowest = dict(nx.tree_all_pairs_lowest_common_ancestor(tree, model.root, pairs))
    return [lowest[pair] for pair in pairs]


CASES = [
    *product(FAMILIES, ("adjacency", "distance")),
    *product(["tree"], ("ancestry", "nca", "level-ancestor")),
]


@pytest.mark.parametrize(("family", "query"), CASES)
def test_all_three_agree(family, query):
    for model in models_of(family):
        us, vs = zip(*product(range(model.n), repeat=2), strict=True)
        expected = by_networkx(model, query)
        assert PlainOracle(model, query).truths(us, vs) == expected, model
        assert FastOracle(model, query).truths(us, vs) == expected, model


def test_a_graph_that_relaxation_gives_up_on():
    graph = nx.random_regular_graph(3, 60, seed=1)
    stretched = nx.Graph()
    for u, v in graph.edges:
        nx.add_path(stretched, [u, *((u, v, i) for i in range(8)), v])
    stretched = nx.convert_node_labels_to_integers(stretched)
    model = Graph(len(stretched), list(stretched.edges))
    oracle, targets = FastOracle(model, "distance"), range(0, model.n, 7)
    us, vs = zip(*product(range(model.n), targets), strict=True)
    lengths = {v: nx.single_source_shortest_path_length(stretched, v) for v in targets}
    assert oracle.truths(us, vs) == [lengths[v][u] for u, v in zip(us, vs, strict=True)]


def test_distances_past_sixteen_bits():
    n = 70_000
    path = Tree([-1, *range(n - 1)])
    assert FastOracle(path, "distance").truths([0, n - 1], [n - 1, 1]) == [n - 1, n - 2]


def test_too_many_edges_are_refused(monkeypatch):
    cliques = Interval([(0, 1)] * 30), Permutation(range(29, -1, -1))
    for clique in cliques:
        with monkeypatch.context() as patch:
            patch.setattr(explicit, "MAX_EDGES", 10)
            with pytest.raises(explicit.TooManyEdges):
                FastOracle(clique, "distance")
        assert len(explicit.edge_array(clique)) == 30 * 29 // 2
