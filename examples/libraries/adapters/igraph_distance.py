"""igraph: weighted distances, by whichever algorithm it picks."""

import igraph

from labelcheck import Index


def build(model):
    return igraph.Graph(model.n, model.edges, directed=True), list(model.weights)


def ask_row(index, u):
    graph, weights = index
    return graph.distances(u, weights=weights)[0]


distance = Index(
    name="igraph", family="weighted-digraph", query="distance", build=build, ask_row=ask_row
)
