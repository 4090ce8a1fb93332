"""Random changes to an instance that stay within its family, for local search.

They know nothing of any scheme. `focus` is a vertex whose surroundings are changed more often,
and with `connected` the result is a connected graph.

>>> from random import Random
>>> from labelcheck.generators.models import BinaryTree
>>> grown = resize(BinaryTree([-1, 0, 0]), 100, Random(1))
>>> grown.family, grown.n, mutate(grown, Random(2)).n
('binary-tree', 100, 100)
"""

from random import Random

from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family

__all__ = ["combine", "mutate", "repeat", "resize"]


def mutate(model: Model, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member of the same size, most often one small change away."""
    return get_family(model.family).mutate(model, rng, focus=focus, connected=connected)


def resize(model: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member on n vertices, made by adding or removing vertices."""
    return get_family(model.family).resize(model, n, rng, focus=focus, connected=connected)


def repeat(model: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member on n vertices, made by copying a piece of the model over and over."""
    return get_family(model.family).repeat(model, n, rng, focus=focus, connected=connected)


def combine(
    model: Model, other: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False
) -> Model:
    """A member on n vertices, made by joining two of one family and then resizing."""
    return get_family(model.family).combine(model, other, n, rng, focus=focus, connected=connected)
