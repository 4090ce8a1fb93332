"""The parts of the chordal and hub schemes, each against its definition."""

import itertools
import random

import networkx as nx
import pytest

from labelcheck.generators.models import Chordal, Graph
from labelcheck.schemes import LabelError, get
from labelcheck.schemes.bits import gamma
from labelcheck.schemes.graphs.chordal import postorder_reversed
from labelcheck.schemes.graphs.condition import near_sets
from labelcheck.schemes.graphs.landmarks import pruned_searches
from labelcheck.schemes.graphs.tree_model import tree_models
from labelcheck.schemes.intervals.distance_tree import postorder


def random_chordal(n, seed):
    """Each vertex joins part of an earlier one's clique; then the numbers are shuffled."""
    rng = random.Random(seed)
    keep, cliques, edges = rng.random(), [[0]], []
    for v in range(1, n):
        *others, owner = rng.choice(cliques[-rng.choice([2, n]) :])
        clique = [x for x in others if rng.random() < keep] + [owner]
        edges += [(x, v) for x in clique]
        cliques.append([*clique, v])
    number = rng.sample(range(n), n)
    return Chordal(n, [(number[u], number[v]) for u, v in edges])


def neighbours(graph):
    return [sorted(graph[v]) for v in range(len(graph))]


def root_path(parents, v):
    path = [v]
    while path[-1]:
        path.append(parents[path[-1]])
    return path


@pytest.mark.parametrize("seed", range(20))
def test_the_tree_model_is_one_of_the_graph(seed):
    graph = random_chordal(30, seed).to_networkx()
    (model,) = tree_models(neighbours(graph))
    edges = [(x, v) for v, above in enumerate(model.above) for x in above]
    assert nx.utils.edges_equal(
        [(model.vertices[x], model.vertices[v]) for x, v in edges], graph.edges
    )
    for x, v in edges:  # the subtree of x is connected
        assert x == model.parents[v] or x in model.above[model.parents[v]]


@pytest.mark.parametrize("seed", range(20))
def test_the_bits_are_condition_c_on_the_representatives(seed):
    (model,) = tree_models(neighbours(random_chordal(30, seed).to_networkx()))
    posts = postorder(model.distance_parents)
    near = list(near_sets(model, posts))

    def witnesses(v, h):
        if v == h:
            return {h}
        return set(model.above[min(w for w in root_path(model.distance_parents, v) if w > h)])

    for u, v in itertools.permutations(range(30), 2):
        h = max(set(root_path(model.parents, u)) & set(root_path(model.parents, v)))
        assert near[u] >> posts[v] & 1 == bool(witnesses(u, h) & witnesses(v, h))


def test_reversed_postorder_visits_the_last_child_first():
    assert postorder([0, 0, 0, 1, 1]) == [4, 2, 3, 0, 1]
    assert postorder_reversed([0, 0, 0, 1, 1]) == [4, 3, 0, 2, 1]


@pytest.mark.parametrize("n", [129, 130, 257])
def test_chordal_spends_one_bit_on_each_pair_and_reads_it_across_words(n):
    scheme, model = get("chordal"), random_chordal(n, n)
    labels = scheme.encode(model)
    assert {dict(scheme.fields(label))["bit vector"] for label in labels} == {n // 2}
    assert max(map(len, labels)) <= scheme.max_width(n)
    rows = [scheme.unpack(label) for label in labels]
    for u, distances in nx.all_pairs_shortest_path_length(model.to_networkx()):
        assert {v: scheme.kernel(rows[u], rows[v]) for v in range(n)} == distances


def test_the_bit_vector_only_ever_adds_one():
    scheme = get("chordal")
    labels = scheme.encode(random_chordal(40, 1))
    zeros, ones = ([label[:-20] + bit * 20 for label in labels] for bit in "01")
    for u, v in itertools.combinations(range(40), 2):
        least = scheme.decode(zeros[u], zeros[v])
        assert least <= scheme.decode(labels[u], labels[v]) <= least + 1
        assert scheme.decode(ones[u], ones[v]) == least + 1


@pytest.mark.parametrize(
    ("defect", "other", "model", "true"),
    [
        ("child-order", "no-component", Chordal(3, [(0, 1), (0, 2), (1, 2)]), 1),
        ("no-component", "child-order", Chordal(3, []), None),
    ],
)
def test_each_chordal_defect_shows_alone(defect, other, model, true):
    def answer(name):
        return get(name).decode(*get(name).encode(model)[1:])

    assert answer("chordal@printed") == answer(f"chordal@printed-{defect}") == 0
    assert answer("chordal") == answer(f"chordal@printed-{other}") == true


@pytest.mark.parametrize("seed", range(10))
def test_a_hub_is_the_earliest_vertex_on_all_shortest_paths_to_it(seed):
    graph = nx.gnm_random_graph(25, 20 + 5 * seed, seed=seed)
    d = dict(nx.all_pairs_shortest_path_length(graph))
    for v, hubs in enumerate(pruned_searches(neighbours(graph))):
        got = {h: far for far, members in hubs.items() for h in graph if members >> h & 1}
        assert got == {
            h: far
            for h, far in d[v].items()
            if h == min(w for w in d[v] if d[v][w] + d[w][h] == far)
        }


@pytest.mark.parametrize(
    "graph",
    [nx.path_graph(1023), nx.cycle_graph(1023), nx.balanced_tree(2, 9)],
    ids=["path", "cycle", "binary-tree"],
)
@pytest.mark.parametrize("shuffled", [False, True])
def test_thin_graphs_have_at_most_2_lg_n_hubs(graph, shuffled):
    n, scheme = len(graph), get("hub")
    number = random.Random(1).sample(range(n), n) if shuffled else range(n)
    labels = scheme.encode(Graph(n, [(number[u], number[v]) for u, v in graph.edges]))
    rows = map(scheme.unpack, labels)
    assert max(len(row) - row[0] + sum(it < n for it in row[1 : row[0]]) for row in rows) <= 20


@pytest.mark.parametrize("name", ["chordal", "hub"])
def test_the_stated_limit_is_enforced(name):
    scheme = get(name)
    with pytest.raises(ValueError, match="at most 20,000 vertices"):
        scheme.encode(Chordal(scheme.max_n + 1, []))


@pytest.mark.parametrize(
    ("name", "label", "cause"),
    [
        ("chordal", gamma(0) + gamma(10**9), "more than 20,000"),
        ("chordal", gamma(0) + gamma(2) + "0011" + "0", "too large for 3 vertices"),
        ("chordal", gamma(0) + gamma(3) + "0011" + "0", "ends inside its bit vector"),
        ("hub", gamma(99) + gamma(0), "more than 20,000"),
        ("hub", gamma(0) + gamma(1) + "10" + "10", "must increase"),
        ("hub", gamma(0) + gamma(1) + "01" + "11", "distance 0"),
    ],
)
def test_a_label_that_no_graph_gives_is_refused(name, label, cause):
    with pytest.raises(LabelError, match=cause):
        get(name).decode(label, label)
