"""TreeSwift: patristic distances in a phylogeny."""

from treeswift import Node, Tree

from labelcheck import Index


def build(model):
    tree, nodes = Tree(), [Node(edge_length=weight) for weight in model.weights]
    for v, parent in enumerate(model.parents):
        if parent >= 0:
            nodes[parent].add_child(nodes[v])
        else:
            tree.root = nodes[v]
    return tree, nodes


def ask(index, u, v):
    tree, nodes = index
    return tree.distance_between(nodes[u], nodes[v])


distance = Index(name="treeswift", family="weighted-tree", query="distance", build=build, ask=ask)
