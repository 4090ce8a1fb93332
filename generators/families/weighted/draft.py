"""Edits of weighted trees: a vertex keeps the weight of the edge above it wherever it goes."""

from random import Random
from typing import Self

from labelcheck.generators.families.edgewise.weights import WeightRange
from labelcheck.generators.families.trees.draft import TreeDraft
from labelcheck.generators.families.trees.model import Tree
from labelcheck.generators.families.weighted.model import WeightedTree


class WeightedTreeDraft(TreeDraft):
    def __init__(self, tree: WeightedTree, allowed: WeightRange, rng: Random, focus: int) -> None:
        super().__init__(Tree.trusted(tree.parents), rng, focus)
        self.allowed = allowed
        self._weights = list(tree.weights)
        self._weights[tree.root] = allowed.unit  # for when it is no longer the root

    def weights(self) -> list[int]:
        """One for each vertex. New vertices get theirs here, like those of older ones."""
        while len(self._weights) < self.n:
            weight = self.rng.choice(self._weights)
            if self.chance(0.3):
                weight = self.allowed.nudged(weight, self.rng)
            self._weights.append(weight)
        return self._weights

    def model(self) -> WeightedTree:
        weights = list(self.weights())
        weights[self.parents.index(-1)] = 0
        return WeightedTree.trusted(tuple(self.parents), tuple(weights))

    def rearrange(self) -> None:
        if self.chance(0.5):
            super().rearrange()
        else:
            weights, v = self.weights(), self._pick(self._path(self.focus))
            weights[v] = self.allowed.nudged(weights[v], self.rng)

    def join(self, other: Self) -> None:
        self.weights()
        super().join(other)
        self.weights()[-other.n :] = other.weights()

    def _drop(self, gone: set[int]) -> None:
        self._weights = [weight for v, weight in enumerate(self.weights()) if v not in gone]
        super()._drop(gone)

    def _copy(self, piece: list[int], under: int) -> dict[int, int]:
        weights = self.weights()
        copy = super()._copy(piece, under)
        weights += [weights[v] for v in copy]
        return copy
