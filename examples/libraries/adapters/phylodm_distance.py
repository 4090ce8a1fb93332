"""PhyloDM: the matrix of distances between a phylogeny's leaves, as a query of one's own."""

import networkx as nx
from phylodm import PhyloDM

from labelcheck import Index, Query


def between_leaves(tree, u):
    distances = nx.single_source_dijkstra_path_length(tree.to_networkx(), u)
    inner = set(tree.parents)
    return [None if u in inner or v in inner else distances[v] for v in range(tree.n)]


def build(tree):
    matrix, inner = PhyloDM(), set(tree.parents)
    ids = [matrix.add_node(None if v in inner else str(v)) for v in range(tree.n)]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            matrix.add_edge(ids[parent], ids[v], tree.weights[v])
    return matrix.dm(), {int(taxon): row for row, taxon in enumerate(matrix.taxa())}


def ask(index, u, v):
    distances, rows = index
    return distances[rows[u], rows[v]] if u in rows and v in rows else None


query = Query(name="leaf-distance", truth=between_leaves)
distance = Index(name="phylodm", family="weighted-tree", query=query, build=build, ask=ask)
