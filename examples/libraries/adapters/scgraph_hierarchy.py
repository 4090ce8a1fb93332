"""scgraph: shortest paths from a contraction hierarchy."""

from scgraph import Graph

from labelcheck import Index


def build(model):
    neighbours = [{} for _ in range(model.n)]
    for u, v, weight in model.iter_weighted_edges():
        neighbours[u][v] = neighbours[v][u] = weight
    graph = Graph(neighbours)
    graph.create_contraction_hierarchy()
    return graph


def ask(graph, u, v):
    return graph.contraction_hierarchy(u, v)["path"]


# scgraph's own `validate` asks for a symmetric, connected graph.
path = Index(
    name="scgraph", family="weighted-graph", query="path", connected=True, build=build, ask=ask
)
