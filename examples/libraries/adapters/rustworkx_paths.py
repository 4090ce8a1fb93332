"""rustworkx: shortest paths by Dijkstra's algorithm."""

import rustworkx as rx

from labelcheck import Index


def build(model):
    graph = rx.PyDiGraph()
    graph.add_nodes_from(range(model.n))
    graph.add_edges_from(list(model.iter_weighted_edges()))
    return graph


def ask(graph, u, v):
    paths = rx.dijkstra_shortest_paths(graph, u, target=v, weight_fn=float)
    if u == v:  # rustworkx lists no path from the source to itself
        return [u]
    return list(paths[v]) if v in paths else None


path = Index(name="rustworkx", family="weighted-digraph", query="path", build=build, ask=ask)
