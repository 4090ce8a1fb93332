"""What every model offers, and the conditions of forests, digraphs and weighted models."""

import subprocess
import sys
from itertools import combinations, pairwise, permutations
from random import Random

import networkx as nx
import pytest

from labelcheck.generators.families.digraphs.model import directed_cycle
from labelcheck.generators.models import (
    Dag,
    Digraph,
    Forest,
    Graph,
    InvalidInstance,
    Tree,
    WeightedDigraph,
    WeightedGraph,
    WeightedTree,
    from_json,
)

MODELS = [
    (Forest([-1, 0, -1]), {(0, 1): None}, False),
    (Digraph(3, [(1, 0), (0, 1), (2, 1)]), {(0, 1): None, (1, 0): None, (2, 1): None}, True),
    (Dag(3, [(2, 1), (0, 1)]), {(2, 1): None, (0, 1): None}, True),
    (WeightedTree([1, -1, 1], [5, 0, 2**70]), {(0, 1): 5, (1, 2): 2**70}, True),
    (WeightedGraph(3, [(2, 0)], [0]), {(0, 2): 0}, False),
    (WeightedDigraph(2, [(1, 0), (0, 1)], [3, 4]), {(1, 0): 3, (0, 1): 4}, True),
    (WeightedGraph(1, [], []), {}, True),
]


@pytest.mark.parametrize(("model", "edges", "connected"), MODELS)
def test_directions_and_weights_reach_json_and_networkx(model, edges, connected):
    graph = model.to_networkx()
    assert {(u, v): weight for u, v, weight in graph.edges(data="weight")} == edges
    assert (len(graph), graph.is_directed()) == (model.n, model.directed)
    assert model.is_connected() == connected == (len(model.components()) == 1)
    assert from_json(model.to_json()) == model
    assert not isinstance(model, Tree | Graph)


@pytest.mark.parametrize(
    ("kind", "fields", "cause"),
    [
        (Forest, [[]], "is empty"),
        (Forest, [[-1, 2, 1]], "its own ancestor"),
        (Forest, [[-2]], "outside -1..0"),
        (Digraph, [2, [(0, 1), (0, 1)]], "repeats"),
        (Digraph, [2, [(1, 1)]], "self-loop"),
        (Dag, [4, [(0, 1), (1, 2), (2, 3), (3, 1)]], "1 -> 2 -> 3 -> 1 is a cycle"),
        (WeightedTree, [[-1, -1], [0, 0]], "exactly one root"),
        (WeightedTree, [[-1, 0], [1, 1]], "the root's must be 0"),
        (WeightedTree, [[-1, 0], [0]], "needs 2: one for each vertex"),
        (WeightedGraph, [2, [(0, 1), (1, 0)], [1, 1]], "repeats"),
        (WeightedGraph, [2, [(0, 1)], [1.5]], r"weights\[0\] must be an integer"),
        (WeightedGraph, [2, [(0, 1)], [True]], r"weights\[0\] must be an integer"),
        (WeightedDigraph, [2, [(0, 1)], [-1]], "negative"),
        (WeightedDigraph, [2, [(0, 1)], []], "needs 1: one for each edge"),
    ],
)
def test_a_non_member_is_refused_with_its_reason(kind, fields, cause):
    with pytest.raises(InvalidInstance, match=cause):
        kind(*fields)


def test_a_cycle_is_found_exactly_where_there_is_one():
    rng = Random(1)
    for _ in range(300):
        pairs = list(rng.choice([permutations, permutations, combinations])(range(6), 2))
        edges = rng.sample(pairs, rng.randrange(10))
        cycle = directed_cycle(edges)
        assert (cycle is None) == nx.is_directed_acyclic_graph(nx.DiGraph(edges))
        assert cycle is None or set(pairwise([*cycle, cycle[0]])) <= set(edges)


def test_importing_the_models_loads_no_generator():
    """Every child process imports them."""
    code = "import sys, labelcheck.generators.models; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    last_names = {name.rpartition(".")[2] for name in done.stdout.split()}
    assert not last_names & {"shapes", "samplers", "passes", "numpy", "networkx", "hypothesis"}
