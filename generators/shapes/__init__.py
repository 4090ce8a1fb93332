"""Named instances that push a structural quantity to its extreme, and the papers' hard families.

>>> shapes("tree")["star"].build(4).parents
(-1, 0, 0, 0)
"""

from labelcheck.generators.models import model_class
from labelcheck.generators.shapes import graphs, permutations, spans, trees
from labelcheck.generators.shapes.shape import Shape

__all__ = ["Shape", "shapes"]

_CATALOGUES = {
    catalogue.family: catalogue
    for module in (trees, spans, permutations, graphs)
    for catalogue in module.CATALOGUES
}


def shapes(family: str) -> dict[str, Shape]:
    """The family's shapes, by name."""
    return dict(_CATALOGUES[model_class(family).family].shapes)
