"""What an oracle can be asked. A *truth* is one integer about a pair (u, v)."""

from enum import Enum

ABSENT = -1
"""The truth where there is none: no path, no common ancestor, no such level."""


class Truth(Enum):
    """The facts from which the right answers to every built-in query follow."""

    ADJACENT = "adjacent"
    """1 if an edge leads from u to v, else 0."""
    DISTANCE = "distance"
    """The least weight of a path from u to v. The edges of a tree or forest lead both ways."""
    REACHABLE = "reachable"
    """1 if u is v or a path leads from u to v, else 0."""
    ANCESTOR = "ancestor"
    """1 if u is v or above v, else 0. In a DAG, edges lead to children."""
    NCA = "nca"
    """The nearest common ancestor. In a DAG, one of the lowest common ancestors."""
    LEVEL_ANCESTOR = "level-ancestor"
    """The vertex v steps above u. Here v is a number of levels, not a vertex."""
    BEFORE = "before"
    """1 if u is strictly before v in preorder, with siblings and roots by number, else 0."""


OF_VERTICES = (Truth.NCA, Truth.LEVEL_ANCESTOR)
"""The truths that are vertices."""
