"""Every way to write a tiny member: all vertex orders, and all ties between coordinates."""

from collections.abc import Iterator

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family

__all__ = ["count_writings", "writings"]


def writings(family: str | Family, n: int) -> Iterator[Model]:
    """All parent arrays, all spans on 0, 1, 2, ... with no coordinate unused, all edge sets.

    The permutation families have no vertex order and no ties, and yield nothing. An unknown
    family raises `InvalidInstance`.
    """
    return filter(get_family(family).contains, get_family(family).representations(n))


def count_writings(family: str | Family, n: int) -> int:
    """How many `writings` yields; for a subfamily, how many its widest family has."""
    return get_family(family).count_representations(n)
