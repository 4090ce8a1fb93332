"""networkx: lowest common ancestors in a DAG."""

import networkx as nx

from labelcheck import Index


def build(dag):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(dag.n))
    graph.add_edges_from(dag.edges)
    return graph


lca = Index(
    name="networkx-lca", family="dag", query="nca", build=build, ask=nx.lowest_common_ancestor
)
