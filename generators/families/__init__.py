"""Graph families as values. Each folder defines the families that share one kind of model.

>>> trees = get_family("tree")
>>> trees.rooted, trees.count(5), trees.shapes["star"].build(3)
(True, 9, Tree(parents=(-1, 0, 0)))
"""

from labelcheck.generators.families.family import Family, FamilyError
from labelcheck.generators.families.table import BUILT_IN, get_family

__all__ = ["BUILT_IN", "Family", "FamilyError", "get_family"]
