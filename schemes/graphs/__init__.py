"""Distances in chordal and general graphs."""

from labelcheck.schemes.contract import Scheme

SCHEMES: tuple[Scheme, ...] = ()
