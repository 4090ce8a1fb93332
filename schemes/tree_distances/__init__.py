"""Distances and ancestors in trees, built on heavy paths."""

from labelcheck.schemes.contract import Scheme

SCHEMES: tuple[Scheme, ...] = ()
