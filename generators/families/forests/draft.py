"""Edits of forests. A forest is a tree without its root, so any edit of that tree will do."""

from collections.abc import Sequence
from random import Random
from typing import Self

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.forests.model import Forest
from labelcheck.generators.families.trees.draft import TreeDraft
from labelcheck.generators.families.trees.model import Tree
from labelcheck.generators.layouts import Parents


def with_root(parents: Sequence[int]) -> Tree:
    """The tree in which a last vertex is the parent of the forest's roots."""
    return Tree.trusted((*(len(parents) if parent < 0 else parent for parent in parents), -1))


def without_root(parents: Sequence[int]) -> Parents:
    root = parents.index(-1)
    return tuple(-1 if u == root else u - (u > root) for u in parents if u >= 0)


class ForestDraft(Draft):
    def __init__(self, forest: Forest, rng: Random, focus: int) -> None:
        self.rng = rng
        self.tree = TreeDraft(with_root(forest.parents), rng, focus)

    @property
    def n(self) -> int:
        return self.tree.n - 1

    def model(self) -> Forest:
        return Forest.trusted(without_root(self.tree.parents))

    def insert(self, count: int) -> None:
        self.tree.insert(count)

    def delete(self, count: int) -> None:
        self.tree.delete(count)

    def rearrange(self) -> None:
        self.tree.rearrange()

    def repeat(self, room: int) -> None:
        self.tree.repeat(room)

    def join(self, other: Self) -> None:
        """The other's trees go beside ours, or below one of our vertices."""
        parents, offset = self.tree.parents, self.tree.n
        under = parents.index(-1) if self.chance(0.6) else self.below(offset)
        parents += [under if u < 0 else u + offset for u in other.model().parents]
