"""Named instances that push a structural quantity to its extreme, and the papers' hard families.

>>> shapes("tree")["star"].build(4).parents
(-1, 0, 0, 0)
"""

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.shape import Shape
from labelcheck.generators.families.table import get_family

__all__ = ["Shape", "shapes"]


def shapes(family: str | Family) -> dict[str, Shape]:
    """The family's shapes, by name. An unknown family raises `InvalidInstance`."""
    return dict(get_family(family).shapes)
