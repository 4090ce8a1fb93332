"""Test vectors, against networkx and against what the first release wrote."""

import hashlib
import json
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest

from labelcheck.generators.models import from_json
from labelcheck.running.work import Settings
from labelcheck.vectors import queries_of, vectors
from support.cli import labelcheck
from support.schemas import validator

RELEASED = ["adjacency", "distance", "k-distance", "approx-distance", "routing"]
RELEASED_FOR_TREES = [RELEASED[0], "ancestry", *RELEASED[1:4], "nca", "level-ancestor", "routing"]


def true_answers(vector):
    model, query = from_json(vector["instance"]), vector["query"]
    graph = model.to_networkx()
    down = nx.DiGraph(list(model.iter_edges()))
    down.add_nodes_from(graph)
    above = cache(lambda v: {v, *nx.ancestors(down, v)})
    distances = cache(lambda u: nx.single_source_dijkstra_path_length(graph, u))

    def line_to(v):
        return sorted(above(v), key=lambda w: len(above(w)))

    def answer(u, v, given):
        d = distances(u).get(v)
        match query:
            case "adjacency":
                return graph.has_edge(u, v)
            case "reachability":
                return d is not None
            case "ancestry":
                return u in above(v)
            case "order":
                return line_to(u) < line_to(v)
            case "level-ancestor":
                return line_to(u)[-1 - v] if v < len(above(u)) else None
            case "nca":
                common = above(u) & above(v)
                lowest = sorted(w for w in common if common.isdisjoint(down[w]))
                return (lowest[0] if model.rooted else lowest) if lowest else None
            case "routing":
                return sorted(w for w in graph[u] if distances(w).get(v) == d - 1) if d else None
            case "path":
                return None if d is None else given if is_shortest(given, u, v, d) else "another"
            case "k-distance":
                return d if d is not None and d <= vector["params"]["k"] else None
        return d

    def is_shortest(path, u, v, d):
        steps = pairwise(path)
        weight = sum(graph.edges[step].get("weight", 1) for step in steps)
        return (path[0], path[-1], weight) == (u, v, d)

    return [
        answer(*pair, given) for pair, given in zip(vector["pairs"], vector["answers"], strict=True)
    ]


@pytest.mark.parametrize("family", ["forest", "dag", "weighted-digraph"])
def test_vectors_hold_true_answers(family, monkeypatch):
    monkeypatch.setattr("labelcheck.vectors._SHAPE_SIZES", {17: "a fault"})
    monkeypatch.setattr("labelcheck.vectors._MOST_MEMBERS", 10)
    written = list(vectors(family, queries_of(family), Settings(seed=0)))
    assert len({vector["id"] for vector in written}) == len(written) > 100
    assert all(vector["targets"] for vector in written)
    schema = validator("protocol.json", "vector")
    for vector in written[::7]:
        schema.validate(vector)
        assert vector["answers"] == true_answers(vector), vector["id"]


@pytest.mark.parametrize(
    ("family", "queries", "digest"),
    [
        ("tree", RELEASED_FOR_TREES, "1a4c46966cae1e6f"),
        ("circular-arc", RELEASED, "42129def89a92212"),
    ],
)
def test_the_vectors_of_the_first_release_stay_as_they_are(family, queries, digest):
    written = "".join(map(json.dumps, vectors(family, queries, Settings(seed=0))))
    assert hashlib.sha256(written.encode()).hexdigest()[:16] == digest


def test_vectors_keep_to_a_range_of_weights():
    written = labelcheck("vectors", "weighted-graph", "adjacency", "--weights", "2,40").lines
    weights = {weight for vector in written for weight in vector["instance"]["weights"]}
    assert (min(weights), max(weights)) == (2, 40)
