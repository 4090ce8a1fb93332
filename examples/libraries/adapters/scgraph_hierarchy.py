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


# scgraph's own `validate` asks for a symmetric, connected graph. With weights of 0 its routes
# have the right length but may visit a node twice, which it does not rule out.
path = Index(
    name="scgraph",
    family="weighted-graph",
    query="path",
    connected=True,
    weights=(1, 2**32),
    build=build,
    ask=ask,
)
