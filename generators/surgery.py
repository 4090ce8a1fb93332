"""Operations that make a member of a family from other members.

>>> from labelcheck.generators.models import Permutation, Tree
>>> restrict(Tree([-1, 0, 1, 1]), [0, 2, 3]).parents
(-1, 0, 0)
>>> connect(Permutation([0, 1, 2])).permutation
(2, 0, 1)
"""

from collections.abc import Iterable, Sequence
from typing import cast

from labelcheck.generators.families.model import M, Model
from labelcheck.generators.families.table import get_family

__all__ = ["connect", "renumber", "restrict", "side_by_side", "widen"]


def restrict(model: M, vertices: Iterable[int]) -> M:
    """The member of the same family on these vertices, which keep their order.

    It is the induced subgraph, except in a tree, where a vertex hangs from its nearest kept
    ancestor. Raises `ValueError` unless the vertices are some of the model's.
    """
    return cast(M, get_family(model.family).restrict(model, vertices))


def renumber(model: M, order: Sequence[int]) -> M:
    """The model in which vertex i is the old vertex order[i]. `ValueError` for a permutation."""
    return cast(M, get_family(model.family).renumber(model, order))


def widen(model: Model, family: str) -> Model:
    """The same graph in a family that contains the model's own."""
    return get_family(family).widen(model)


def side_by_side(models: Sequence[M]) -> M:
    """The disjoint union of models of one family. Arcs may not wrap; trees raise `ValueError`."""
    return cast(M, get_family(models[0].family).side_by_side(models))


def connect(model: M) -> M:
    """The model with a few more edges, enough to make it connected."""
    return cast(M, get_family(model.family).connect(model))
