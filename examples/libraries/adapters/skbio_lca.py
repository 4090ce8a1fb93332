"""scikit-bio: lowest common ancestors in a phylogeny."""

from skbio import TreeNode

from labelcheck import Index


def build(tree):
    nodes = [TreeNode(name=str(v)) for v in range(tree.n)]
    for v, parent in enumerate(tree.parents):
        if parent >= 0:
            nodes[parent].append(nodes[v])
    return nodes[tree.parents.index(-1)], nodes


def ask(index, u, v):
    root, nodes = index
    return int(root.lca([nodes[u], nodes[v]]).name)


lca = Index(name="scikit-bio", family="tree", query="nca", build=build, ask=ask)
