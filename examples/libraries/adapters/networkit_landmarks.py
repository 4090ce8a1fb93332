"""NetworKit: pruned landmark labeling, which its documentation limits to unweighted graphs."""

import networkit as nk

from labelcheck import Index


def build(model):
    graph = nk.Graph(model.n, directed=model.directed)
    for u, v in model.edges:
        graph.addEdge(u, v)
    return nk.distance.PrunedLandmarkLabeling(graph).run()


def ask(labeling, u, v):
    distance = labeling.query(u, v)
    return None if distance == 2**64 - 1 else distance


undirected = Index(name="networkit-pll", family="graph", query="distance", build=build, ask=ask)
directed = Index(
    name="networkit-pll-directed", family="digraph", query="distance", build=build, ask=ask
)
