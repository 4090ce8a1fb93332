"""Distances and ancestors in trees, built on heavy paths."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.tree_distances import nca

SCHEMES: tuple[Scheme, ...] = (nca.NCA,)
