"""Distances and ancestors in trees, built on heavy paths."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.tree_distances import (
    approximate,
    bounded,
    half,
    level_ancestor,
    nca,
    quarter,
)

SCHEMES: tuple[Scheme, ...] = (
    nca.NCA,
    *half.SCHEMES,
    *quarter.SCHEMES,
    *level_ancestor.SCHEMES,
    *bounded.SCHEMES,
    approximate.APPROXIMATE,
)
