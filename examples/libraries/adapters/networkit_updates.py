"""NetworKit's dynamic distances. An update changes the graph, then tells the algorithms of it."""

from dataclasses import replace
from types import SimpleNamespace

import networkit as nk
from networkit.distance import DynBFS, DynDijkstra, DynPrunedLandmarkLabeling
from networkit.dynamics import GraphEvent, GraphEventType

from labelcheck import Dynamic


def add_edge(store, u, v, weight=1):
    store.graph.addEdge(u, v, weight)
    for algorithm in store.algorithms:
        algorithm.update(GraphEvent(GraphEventType.EDGE_ADDITION, u, v, weight))


def remove_edge(store, u, v):
    weight = store.graph.weight(u, v)
    store.graph.removeEdge(u, v)
    for algorithm in store.algorithms:
        algorithm.update(GraphEvent(GraphEventType.EDGE_REMOVAL, u, v, weight))


def subject(name, family, make, distance, operations):
    def start():
        graph = nk.Graph(weighted="weighted" in family, directed="digraph" in family)
        return SimpleNamespace(graph=graph, algorithms=[])

    def add_vertex(store, v):  # none takes new nodes, so they start again
        store.graph.addNode()
        store.algorithms = [algorithm.run() for algorithm in make(store.graph)]

    def ask(store, u, v):
        found = distance(store.algorithms, u, v)
        return None if found >= 2**64 - 1 else found

    operations = {"add_vertex": add_vertex, **{f.__name__: f for f in operations}}
    return Dynamic(
        name=name,
        family=family,
        query="distance",
        start=start,
        operations=operations,
        ask=ask,
    )


landmarks = subject(
    "networkit-dynamic-pll",
    "digraph",
    lambda graph: [DynPrunedLandmarkLabeling(graph)],
    lambda algorithms, u, v: algorithms[0].query(u, v),
    [add_edge],  # the only update that it documents
)
bfs = subject(
    "networkit-dynamic-bfs",
    "graph",
    lambda graph: [DynBFS(graph, source) for source in graph.iterNodes()],
    lambda algorithms, u, v: algorithms[u].distance(v),
    [add_edge],
)
dijkstra = subject(
    "networkit-dynamic-dijkstra",
    "weighted-graph",
    lambda graph: [DynDijkstra(graph, source) for source in graph.iterNodes()],
    lambda algorithms, u, v: algorithms[u].distance(v),
    [add_edge, remove_edge],
)
# A check stops at its first fault. Narrowing the weights shows what lies behind that one.
positive = replace(dijkstra, name="networkit-dynamic-dijkstra-positive", weights=(1, 2**32))
