"""Distances and routing in permutation graphs."""

from labelcheck.schemes.contract import Scheme

SCHEMES: tuple[Scheme, ...] = ()
