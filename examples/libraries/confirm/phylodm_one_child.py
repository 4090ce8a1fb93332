"""PhyloDM 3.2.0 counts the branch above a node with one child twice, and not the one below it."""

import dendropy
from phylodm import PhyloDM

tree = dendropy.Tree.get(data="((a:1):0,b:0);", schema="newick")

found = PhyloDM.load_from_dendropy(tree).dm()[0, 1]
right = tree.phylogenetic_distance_matrix().distance(*tree.taxon_namespace)
print(f"The distance from a to b is {found}, and should be {right}.")
assert (found, right) == (0, 1), "the fault did not show"
