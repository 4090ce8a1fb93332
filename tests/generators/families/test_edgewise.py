"""Forests, digraphs, DAGs and the weighted families, against brute force and networkx."""

import pickle
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings

from labelcheck.generators.families import FamilyError, get_family
from labelcheck.generators.families.edgewise.triples import from_triples
from labelcheck.generators.families.model import InvalidInstance
from labelcheck.generators.models import Dag, Forest, WeightedGraph, from_json
from labelcheck.shrinking import shrink

WEIGHTED = ["weighted-tree", "weighted-graph", "weighted-digraph"]
NAMES = ["forest", "digraph", "dag", *WEIGHTED]
RANGES = [(0, 0), (1, 2), (5, 1000), (0, 2**70)]
NARROWED = [get_family(name).with_weights(*weights) for name in WEIGHTED for weights in RANGES]
EVERY = [*map(get_family, NAMES), *NARROWED]


def assert_member(family, model, n=None):
    assert from_json(model.to_json()) == model
    assert type(model) is family.model
    assert n is None or model.n == n
    low, high = family.weights or (1, 1)
    assert all(low <= weight <= high for _, _, weight in model.iter_weighted_edges())


def least_form(model):
    """Equal exactly for isomorphic models."""
    ends = tuple if model.directed or model.rooted else sorted
    edges = list(model.iter_weighted_edges())
    return min(
        tuple(sorted((*ends((place[u], place[v])), weight) for u, v, weight in edges))
        for place in permutations(range(model.n))
    )


def distances(model):
    graph = model.to_networkx()
    return [d for _, row in nx.all_pairs_dijkstra_path_length(graph) for d in row.values()]


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("forest", [1, 2, 4, 9, 20, 48, 115]),  # OEIS A000081, from its second term
        ("digraph", [1, 3, 16, 218, 9608]),  # A000273
        ("dag", [1, 2, 6, 31, 302, 5984]),  # A003087
    ],
)
def test_the_known_numbers_of_members(name, counts):
    family = get_family(name)
    for n, count in enumerate(counts, 1):
        assert len(set(family.members(n))) == family.count(n) == count
        if count < 250 and n < 6:
            assert len(set(map(least_form, family.members(n)))) == count


@pytest.mark.parametrize(
    ("name", "n", "weights"),
    [
        ("weighted-tree", 4, [0, 1, 2]),
        ("weighted-graph", 4, [1, 2]),
        ("weighted-graph", 3, [0, 1, 2, 3]),
        ("weighted-digraph", 3, [1, 2]),
    ],
)
def test_weighted_members_are_each_weighted_graph_once(name, n, weights):
    family = get_family(name).with_weights(weights[0], weights[-1])
    pairs = list((permutations if family.directed else combinations)(range(n), 2))
    expected = set()
    for chosen in product([None, *weights], repeat=len(pairs)):
        triples = [(*pair, w) for pair, w in zip(pairs, chosen, strict=True) if w is not None]
        if not family.rooted or sorted(v for _, v, _ in triples) == list(range(1, n)):
            expected.add(least_form(from_triples(family.model, n, triples)))
    assert sorted(map(least_form, family.members(n))) == sorted(expected)


@pytest.mark.parametrize("family", EVERY, ids=repr)
def test_shards_partition_the_counted_members(family):
    for n in range(1, 8):
        if family.count(n) > (12_000 if family.weights == (0, 2**32) else 400):
            break
        members = [model for index in range(3) for model in family.members(n, (index, 3))]
        assert len(members) == len(set(members)) == family.count(n)
        for model in members[:: 1 + len(members) // 10]:
            assert_member(family, model, n)
            assert model in family.enumerated_like(family.vary(model, "shuffled", Random(n)))


@pytest.mark.parametrize("family", [*EVERY[:3], *NARROWED[1::4]], ids=repr)
def test_mutation_reaches_nearly_every_member(family):
    n = 3 if family.directed else 4
    rng, model, seen = Random(2), next(family.members(n)), set()
    for _ in range(2500):
        seen.add(model := family.mutate(model, rng))
    assert len(set(map(least_form, seen))) >= (0.8 if family.weighted else 1) * family.count(n)


def test_what_is_exhausted_is_said_exactly():
    assert get_family("weighted-graph").with_weights(1, 100).exhausts == (
        "graphs up to isomorphism, with weights from {1, 2, 3, 4, 99, 100} to n = 3, then "
        "{1, 2, 3, 100} to n = 4, then {1, 2, 100}; and paths of one or two edges that end around "
        "the limits of number types"
    )
    assert get_family("weighted-tree").with_weights(7, 7).exhausts.endswith("weights from {7}")


@pytest.mark.parametrize("name", WEIGHTED)
def test_the_tiniest_members_have_weights_and_sums_around_each_limit(name):
    family = get_family(name)
    weights = {w for model in family.members(2) for w in model.weights}
    sums = {sum(model.weights) for model in family.members(3) if all(model.weights[-2:])}
    for last in (2**15 - 1, 2**16 - 1, 2**24, 2**31 - 1, 2**32 - 1):
        for scale in (1, 100, 1000) if last > 2**30 else (1,):
            assert {last // scale, last // scale + 1} <= weights & sums


@pytest.mark.parametrize("family", EVERY, ids=repr)
def test_everything_generated_is_a_member(family):
    rng = Random(1)
    for n in (1, 2, 3, 4, 5, 6, 7, 20):
        for shape in family.shapes.values():
            assert_member(family, model := shape.build(n), n)
            assert model.is_connected() or not shape.connected, (shape.name, n)
        for name in family.distributions:
            model = family.random(name, n, rng, connected=n % 2)
            assert model.is_connected() or not n % 2
            for _ in range(2):
                assert_member(family, model := family.mutate(family.vary(model, None, rng), rng), n)
            assert_member(family, family.restrict(model, range(n // 2, n)))
            size = rng.randint(1, 30)
            assert_member(family, family.resize(model, size, rng), size)
            assert_member(family, family.repeat(model, size, rng), size)
            assert_member(family, family.combine(model, model, size, rng), size)


@pytest.mark.parametrize("family", EVERY, ids=repr)
def test_extremes_are_members_of_the_stated_size(family):
    for (name, extreme), k in product(family.extremes.items(), (2, 3, 4, 11, 32)):
        if extreme.admits(k):
            model, vertices = extreme.build(k)
            assert_member(family, model, extreme.size(k))
            assert len(list(model.iter_edges())) <= extreme.edges(k), name
            assert model.is_connected() == extreme.connected
            assert len(vertices) >= 2


def _common(graph, u, v):
    return len(set(graph[u]) & set(graph[v]))


COUNTS = {
    "vertices": lambda graph, u, v: len(graph),
    "out-degree": lambda graph, u, v: graph.out_degree(u),
    "in-degree": lambda graph, u, v: graph.in_degree(u),
    "depth": lambda graph, u, v: nx.dag_longest_path_length(graph),
    "heavy-depth": lambda graph, u, v: graph.size("weight") / 19,
    "edges": lambda graph, u, v: graph.size(),
    "clique": lambda graph, u, v: max(map(len, nx.find_cliques(graph.to_undirected()))),
    "descendants": lambda graph, u, v: len(nx.descendants(graph, u)),
    "ancestors": lambda graph, u, v: len(nx.ancestors(graph, u)),
    "common-children": _common,
    "common-parents": lambda graph, u, v: _common(graph.reverse(), u, v),
    "common-neighbours": lambda graph, u, v: len(set(graph[u]) & set(graph.pred[v])),
    "paths": lambda graph, u, v: (
        nx.has_path(graph, u, v) and len(list(nx.all_shortest_paths(graph, u, v)))
    ),
    "components": lambda graph, u, v: nx.number_weakly_connected_components(graph),
    "cycle": lambda graph, u, v: len(nx.find_cycle(graph)),
    "strong-components": lambda graph, u, v: nx.number_strongly_connected_components(graph),
    "weight": lambda graph, u, v: graph.get_edge_data(u, v, {}).get("weight"),
    "sum": lambda graph, u, v: nx.single_source_dijkstra_path_length(graph, u).get(v),
    "detour": lambda graph, u, v: graph.has_edge(u, v) and nx.dijkstra_path_length(graph, u, v) + 1,
}


@pytest.mark.parametrize("k", [5, 16, 19])
def test_a_marked_pair_has_the_extreme_count(k):
    for name, extreme in get_family("weighted-digraph").with_weights(1, 19).extremes.items():
        model, vertices = extreme.build(k)
        graph = model.to_networkx()
        assert k in (COUNTS[name](graph, u, v) for u, v in permutations(vertices, 2)), name


def test_a_sum_takes_as_many_edges_as_the_range_needs():
    extremes = get_family("weighted-tree").with_weights(3, 4).extremes
    assert [k for k in range(12) if extremes["sum"].admits(k)] == [6, 7, 8, 9, 10, 11]
    assert sum(extremes["sum"].build(1001).model.weights) == 1001
    with pytest.raises(InvalidInstance):
        extremes["weight"].build(5)


@pytest.mark.parametrize("name", NAMES)
def test_variants_keep_the_distances_and_change_the_writing(name):
    family, rng = get_family(name), Random(2)
    models = [family.random("thin", 12, rng) for _ in range(3)]
    for variant in family.variants:
        varied = [family.vary(model, variant, rng) for model in models]
        assert varied != models, variant
        for model, other in zip(models, varied, strict=True):
            assert sorted(distances(other)) == sorted(distances(model))


@pytest.mark.parametrize("family", [*EVERY[:3], *NARROWED[2::4]], ids=repr)
def test_strategies_draw_members(family):
    @settings(max_examples=15, derandomize=True, database=None, deadline=None)
    @given(family.strategy(8, connected=True))
    def check(model):
        assert_member(family, model)
        assert model.n <= 8
        assert model.is_connected()

    check()


def test_a_range_survives_pickling_and_a_bad_one_is_refused():
    family = get_family("weighted-graph").with_weights(3, 9)
    assert pickle.loads(pickle.dumps(family)).weights == (3, 9)
    assert pickle.loads(pickle.dumps(family.shapes["zero-cycle"])).build(3).weights == (3, 3, 3)
    assert not family.contains(WeightedGraph(2, [(0, 1)], [10]))
    for low, high in [(-1, 5), (5, 4), (0, 1.5), (True, 3)]:
        with pytest.raises(FamilyError):
            family.with_weights(low, high)


def _rounds_as_float32(model):
    return any(d > 2**24 and d % 2 for d in distances(model))


@pytest.mark.parametrize("name", WEIGHTED)
def test_weights_shrink_to_the_least_that_fail(name):
    family = get_family(name)
    start = family.shapes["heavy-path"].build(30)
    assert max(shrink(start, _rounds_as_float32).model.weights) == 2**24 + 1
    small = shrink(start, lambda model: max(distances(model)) >= 123_456_789)
    assert (small.model.n, max(small.model.weights), small.minimal) == (
        2,
        123_456_789,
        "exhaustive",
    )


@pytest.mark.parametrize("name", WEIGHTED)
def test_shrinking_keeps_to_the_range(name):
    family = get_family(name).with_weights(10, 100)

    def fails(model):
        assert_member(family, model)
        return max(distances(model)) > 255

    small = shrink(family.shapes["heavy-path"].build(20), fails, 60_000, family).model
    assert (small.n, sum(small.weights)) == (4, 256)


def test_a_tie_between_two_ways_shrinks_as_a_whole():
    def fails(model):
        weights = sorted(model.weights)
        return len(weights) == 3 and weights[0] >= 500 and sum(weights[:2]) == weights[2]

    start = WeightedGraph(3, [(0, 1), (1, 2), (0, 2)], [70_001, 12_345, 82_346])
    assert sorted(shrink(start, fails).model.weights) == [500, 500, 1000]


def test_dags_and_forests_shrink_to_the_smallest():
    def has_edge_back(dag):
        return any(u > v for u, v in dag.edges)

    def has_two_deep_trees(forest):
        return sum(len(tree) > 1 for tree in forest.components()) > 1

    dag, forest = (get_family(name).random("uniform", 40, Random(5)) for name in ("dag", "forest"))
    assert shrink(dag, has_edge_back) == (Dag(2, [(1, 0)]), "exhaustive")
    forest = get_family("forest").side_by_side([forest, forest])
    assert shrink(forest, has_two_deep_trees) == (Forest([-1, 0, -1, 2]), "exhaustive")
