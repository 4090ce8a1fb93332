"""ete3: the number of nodes between two nodes of a phylogeny."""

from ete3 import Tree

from labelcheck import Index


def build(tree):
    nodes = [Tree(name=str(v)) for v in range(tree.n)]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            nodes[parent].add_child(nodes[v])
    return nodes


def ask(nodes, u, v):
    # ete3 documents a count of the nodes between the two, which is one less than the edges.
    return nodes[u].get_distance(nodes[v], topology_only=True) + (u != v)


topology = Index(name="ete3-topology", family="tree", query="distance", build=build, ask=ask)
