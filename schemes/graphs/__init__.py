"""Distances in chordal and general graphs."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.graphs import chordal, hub

SCHEMES: tuple[Scheme, ...] = (*chordal.SCHEMES, hub.SCHEME)
