"""Distances in interval and circular-arc graphs."""

from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.intervals import circular, connected, general, proper, tight

SCHEMES: tuple[Scheme, ...] = (
    proper.SCHEME,
    *connected.SCHEMES,
    *general.SCHEMES,
    tight.SCHEME,
    *circular.SCHEMES,
)
