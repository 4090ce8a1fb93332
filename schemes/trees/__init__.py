"""Ancestry and adjacency in trees."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.trees.adjacency_classic import ADJACENCY_CLASSIC
from labelcheck.schemes.trees.ancestry import ANCESTRY
from labelcheck.schemes.trees.ancestry_classic import ANCESTRY_CLASSIC

SCHEMES: tuple[Scheme, ...] = (ANCESTRY_CLASSIC, ANCESTRY, ADJACENCY_CLASSIC)
