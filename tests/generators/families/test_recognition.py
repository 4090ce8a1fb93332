"""Every verdict is proved: a member by its model's edges, a non-member by its witness."""

import random
import re
from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import pytest

from labelcheck.generators import models
from labelcheck.generators.edges import neighbour_sets
from labelcheck.generators.families.intervals import recognition as intervals
from labelcheck.generators.families.permutations import diagrams as permutations
from labelcheck.generators.families.permutations import forcing
from labelcheck.generators.families.recognition import reasons
from labelcheck.generators.recognition import Member, Recogniser, Refusal, TooDense
from support.instances import SIMPLE

RECOGNISED = [family for family in SIMPLE if not family.startswith("circular")]


@pytest.fixture(autouse=True)
def whole_witnesses(monkeypatch):
    monkeypatch.setattr(reasons, "_MOST_LISTED", 10**9)


def numbers(text):
    return [int(word) for word in re.findall(r"\d+", text)]


def check_reason(graph, reason):
    """Check the sentence as its reader would."""
    if match := re.fullmatch(r"it has (.*) cycle of [\d,]+ vertices: (.*)", reason):
        *cycle, closing = numbers(match[2])
        assert closing == cycle[0] and len(set(cycle)) == len(cycle) >= 3
        assert nx.is_path(graph, [*cycle, closing])
        if "chordless" in match[1]:
            assert graph.subgraph(cycle).number_of_edges() == len(cycle) >= 4
        assert "odd" not in match[1] or len(cycle) % 2
    elif reason.startswith("it has a claw"):
        centre, *leaves = numbers(reason)
        assert len(set(leaves)) == 3 and all(graph.has_edge(centre, v) for v in leaves)
        assert graph.subgraph(leaves).number_of_edges() == 0
    elif reason.startswith("it has the asteroidal triple"):
        head, paths = reason.split(": ")
        triple, avoided = set(numbers(head)), set()
        for *path, v in map(numbers, paths.split("; ")):
            assert {path[0], path[-1], v} == triple and nx.is_path(graph, path)
            assert not set(path) & {v, *graph[v]}
            avoided.add(v)
        assert len(avoided) == 3
    elif "by the forcing chain" in reason:
        arcs = [(int(u), int(v)) for u, v in re.findall(r"(\d+) -> (\d+)", reason)]
        are_edges = reason.startswith("its edges")
        assert arcs[-1] == arcs[0][::-1]
        for (a, b), (c, d) in pairwise(arcs):
            assert a != b and graph.has_edge(a, b) == are_edges
            assert (a == c) != (b == d)
            assert graph.has_edge(*((b, d) if a == c else (a, c))) != are_edges
    elif "components" in reason:
        assert not nx.has_path(graph, *numbers(reason)[-2:])
    elif "not leaves" in reason:
        v, *inner = numbers(reason)
        assert len(set(inner)) == 3
        assert all(graph.has_edge(v, w) and graph.degree(w) > 1 for w in inner)
    else:
        v, count, *children, _ = numbers(reason)
        assert "children" in reason and graph.degree(v) > count >= 3
        assert all(graph.has_edge(v, w) for w in children)


def proved_families(graph, families=RECOGNISED):
    recogniser = Recogniser(models.Graph(len(graph), list(graph.edges)))
    found = set()
    for family in families:
        result = recogniser.convert(family)
        if isinstance(result, Refusal):
            check_reason(graph, result.reason())
            continue
        assert type(result.model) is models.FAMILIES[family]
        assert models.from_json(result.model.to_json()) == result.model
        order = result.order or range(len(graph))
        assert sorted(order) == list(range(len(graph)))
        edges = {frozenset((order[u], order[v])) for u, v in result.model.iter_edges()}
        assert edges == set(map(frozenset, graph.edges))
        found.add(family)
    return found


def shuffled(graph, rng):
    numbering = list(range(len(graph)))
    rng.shuffle(numbering)
    return nx.relabel_nodes(graph, dict(zip(graph, numbering, strict=True)))


def test_counts_of_all_small_graphs_are_the_published_ones():
    rng = random.Random(0)
    counts = Counter(
        (family, len(graph))
        for graph in nx.graph_atlas_g()[1:]
        for family in proved_families(shuffled(graph, rng))
    )
    published = {
        "tree": [1, 1, 1, 2, 3, 6, 11],
        "caterpillar": [1, 1, 1, 2, 3, 6, 10],
        "binary-tree": [1, 1, 1, 2, 2, 4, 6],
        "chordal": [1, 2, 4, 10, 27, 94, 393],
        "interval": [1, 2, 4, 10, 27, 92, 369],
        "proper-interval": [1, 2, 4, 9, 21, 55, 151],
        "permutation": [1, 2, 4, 11, 33, 142, 776],
    }
    assert {family: [counts[family, n] for n in range(1, 8)] for family in published} == published


def random_intervals(n, rng):
    starts = [rng.randrange(n) for _ in range(n)]
    return models.Interval([(at, at + int(rng.expovariate(0.3))) for at in starts])


def random_permutation(n, rng):
    spread = rng.choice([3, 8, n])
    return models.Permutation(sorted(range(n), key=lambda v: v + rng.uniform(0, spread)))


@pytest.mark.parametrize("make", [random_intervals, random_permutation])
@pytest.mark.parametrize("seed", range(40))
def test_members_are_found_in_any_order_and_near_misses_are_proved(make, seed):
    rng = random.Random(seed)
    model = make(rng.randrange(8, 90), rng)
    graph = shuffled(model.to_networkx(), rng)
    assert model.family in proved_families(graph)
    graph.add_edge(rng.randrange(model.n), model.n)
    proved_families(graph)
    graph.add_edge(*rng.sample(range(model.n), 2))
    proved_families(graph)


@pytest.mark.parametrize("seed", range(30))
def test_graphs_made_of_nested_modules(seed):
    rng = random.Random(seed)
    values = [0]
    for _ in range(12):
        at, block = rng.randrange(len(values)), rng.sample(range(size := rng.randint(2, 5)), size)
        old = values[at]
        values = [value + (size - 1) * (value > old) for value in values]
        values[at : at + 1] = [old + value for value in block]
    graph = shuffled(models.Permutation(values).to_networkx(), rng)
    assert "permutation" in proved_families(graph)


@pytest.mark.parametrize("seed", range(60))
def test_random_chordal_graphs(seed):
    rng = random.Random(seed)
    graph, cliques = nx.empty_graph(1), [[0]]
    for v in range(1, rng.randrange(6, 60)):
        clique = rng.choice(cliques[-rng.choice([1, 1, 2, 9]) :])
        cliques.append([v, *rng.sample(clique, rng.randint(1, len(clique)))])
        graph.add_edges_from((v, u) for u in cliques[-1][1:])
    assert ("interval" in proved_families(shuffled(graph, rng))) == nx.is_at_free(graph)


def long_net(n):
    graph = nx.path_graph(n)
    graph.add_edges_from([(n, n + 1), *((n, v) for v in range(1, n - 1))])
    return graph


@pytest.mark.parametrize(
    "graph",
    [nx.cycle_graph(600), nx.cycle_graph(601), long_net(600), nx.complement(nx.cycle_graph(40))],
    ids=["even cycle", "odd cycle", "long net", "antihole"],
)
def test_obstructions_that_need_every_vertex(graph):
    assert not proved_families(shuffled(graph, random.Random(1)), ["interval", "permutation"])


def test_a_chain_past_its_budget_gives_way_to_the_vertices(monkeypatch):
    monkeypatch.setattr(forcing, "_MOST_KNOTTED_PAIRS", 0)
    ring = Recogniser(models.Graph(8, list(nx.cycle_graph(8).edges)))
    assert ring.convert("permutation").reason().startswith("the 8 vertices")


def test_verification_rejects_a_missing_edge_and_an_extra_one():
    path = neighbour_sets(3, [(0, 1), (1, 2)])
    assert intervals.has_exactly_these_edges([(0, 1), (1, 2), (2, 3)], path)
    for wrong in ([(0, 2), (1, 2), (2, 3)], [(0, 1), (2, 3), (1, 2)], [(0, 0), (1, 2), (2, 3)]):
        assert not intervals.has_exactly_these_edges(wrong, path)
    assert permutations.has_exactly_these_edges(permutations.Diagram([1, 0, 2], [2, 0, 1]), path)
    for values in ([2, 1, 0], [1, 2, 0], [1, 0, 2], [2, 0, 0]):
        wrong = permutations.Diagram([1, 0, 2], values)
        assert not permutations.has_exactly_these_edges(wrong, path)


@pytest.mark.parametrize("seed", range(60))
def test_a_compact_model_converts_as_its_graph_does(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 9)
    model = rng.choice(
        [
            random_intervals(n, rng),
            random_permutation(n, rng),
            models.CircularArc([(rng.randrange(12), rng.randrange(12)) for _ in range(n)]),
        ]
    )
    graph = model.to_networkx()
    results = {family: Recogniser(model).convert(family) for family in RECOGNISED}
    assert {name for name in results if isinstance(results[name], Member)} == proved_families(graph)
    for result in results.values():
        if isinstance(result, Refusal):
            check_reason(graph, result.reason())


def test_circular_families_take_models_only():
    line = models.Interval([(0, 1), (1, 2)])
    assert Recogniser(line).convert("circular-arc").model == models.CircularArc(line.intervals)
    swap = Recogniser(models.Permutation([1, 0, 2]))
    assert swap.convert("circular-permutation").model == models.CircularPermutation([1, 0, 2])
    for family in ("circular-arc", "circular-permutation"):
        assert "models only" in Recogniser(models.Graph(2, [(0, 1)])).convert(family).reason()


def test_a_dense_model_is_not_listed_past_the_limit():
    clique = Recogniser(models.Interval([(0, v) for v in range(30)]), most_edges=100)
    assert set(clique.convert("proper-interval").model.iter_edges()) == set(
        combinations(range(30), 2)
    )
    assert "cycle" in clique.convert("tree").reason()
    with pytest.raises(TooDense, match="435 edges"):
        clique.convert("chordal")
