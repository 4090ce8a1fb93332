"""Ancestry and adjacency in trees."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.trees.adjacency_classic import ADJACENCY_CLASSIC
from labelcheck.schemes.trees.ancestry import ANCESTRY
from labelcheck.schemes.trees.ancestry_classic import ANCESTRY_CLASSIC
from labelcheck.schemes.trees.binary_tree import BINARY_TREE, PRINTED_BINARY_TREE
from labelcheck.schemes.trees.caterpillar import CATERPILLAR, PRINTED_CATERPILLARS

SCHEMES: tuple[Scheme, ...] = (
    ANCESTRY_CLASSIC,
    ANCESTRY,
    ADJACENCY_CLASSIC,
    CATERPILLAR,
    *PRINTED_CATERPILLARS,
    BINARY_TREE,
    PRINTED_BINARY_TREE,
)
