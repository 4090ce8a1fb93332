"""Ancestry and adjacency in trees."""

from labelcheck.schemes.contract import Scheme

SCHEMES: tuple[Scheme, ...] = ()
