"""Variants, here called spellings: other legal ways to write the same graph.

A variant keeps the family, n, and the graph up to isomorphism. It may move a tree's root.

>>> from random import Random
>>> from labelcheck.generators.models import Interval
>>> respell(Interval([[0, 3], [2, 7], [5, 9]]), "tied", Random(0)).intervals
((0, 0), (0, 1), (1, 1))
"""

from random import Random
from typing import cast

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import M
from labelcheck.generators.families.table import get_family

__all__ = ["respell", "respell_randomly", "spellings"]


def spellings(family: str | Family) -> tuple[str, ...]:
    """The names of the family's variants. An unknown family raises `InvalidInstance`."""
    return tuple(get_family(family).variants)


def respell(model: M, spelling: str, rng: Random) -> M:
    """The model in one named variant, drawn with `rng`. `InvalidInstance` if there is none such."""
    family = get_family(model.family)
    family.require("spelling", spelling, family.variants)
    return cast(M, family.vary(model, spelling, rng))


def respell_randomly(model: M, rng: Random) -> M:
    """The model after a random choice of variants, at least one, drawn with `rng`."""
    return cast(M, get_family(model.family).vary(model, None, rng))
