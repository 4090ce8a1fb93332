"""iow 1.0.8 gives a wrong lca(i, j) where i comes after j."""

from bp import parse_newick

tree = parse_newick("(a,(b)inner)root;")
a, b = 1, 4  # the places of their opening parentheses

forward, backward = tree.name(tree.lca(a, b)), tree.name(tree.lca(b, a))
print(f"lca(a, b) is {forward} and lca(b, a) is {backward}; both should be root.")
assert (tree.name(a), tree.name(b)) == ("a", "b")
assert (forward, backward) == ("root", "inner"), "the fault did not show"
