"""Hypothesis strategies for the members of a family.

>>> from hypothesis import find
>>> find(instances("tree"), lambda tree: tree.n >= 3).n
3
"""

from hypothesis import strategies as st

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family

__all__ = ["instances"]


def instances(
    family: str | Family, min_n: int = 1, max_n: int | None = None, connected: bool = False
) -> st.SearchStrategy[Model]:
    """Members on min_n to max_n vertices, in any variant; with `connected`, only connected ones.

    By default max_n is min_n + 31. Raises `InvalidInstance` for an unknown family, and unless
    1 <= min_n <= max_n and min_n <= 200.
    """
    return get_family(family).strategy(max_n, connected, min_n)
