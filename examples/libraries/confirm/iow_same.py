"""iow 1.0.8 gives a node's parent as its lowest common ancestor with itself."""

from bp import parse_newick

tree = parse_newick("(leaf)root;")
leaf = 1  # the place of its opening parenthesis

found = tree.name(tree.lca(leaf, leaf))
print(f"lca(leaf, leaf) is {found}, and should be leaf.")
assert tree.name(leaf) == "leaf" and found == "root", "the fault did not show"
