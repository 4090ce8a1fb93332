"""Distances in interval and circular-arc graphs."""

from labelcheck.schemes.contract import Scheme

SCHEMES: tuple[Scheme, ...] = ()
