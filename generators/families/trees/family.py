"""The families of rooted trees."""

from collections.abc import Hashable, Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.family import Enumeration, Family
from labelcheck.generators.families.model import Model, valid_models
from labelcheck.generators.families.recognition.recogniser import Member, Recogniser, Refusal
from labelcheck.generators.families.trees import edits, recognition, samplers
from labelcheck.generators.families.trees import enumeration as listing
from labelcheck.generators.families.trees.caterpillar_draft import CaterpillarDraft
from labelcheck.generators.families.trees.draft import TreeDraft
from labelcheck.generators.families.trees.extremes import (
    BINARY_EXTREMES,
    CATERPILLAR_EXTREMES,
    TREE_EXTREMES,
)
from labelcheck.generators.families.trees.model import BinaryTree, Caterpillar, Tree
from labelcheck.generators.families.trees.shapes import BINARY, CATERPILLAR, TREE
from labelcheck.generators.families.trees.variants import VARIANTS
from labelcheck.generators.layouts import Parents, preorder

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


class Trees(Family):
    name = "tree"
    model: type[Tree] = Tree
    enumeration = Enumeration(
        listing.rooted_trees, listing.count_trees, "rooted trees up to isomorphism"
    )
    distributions = samplers.TREE_DISTRIBUTIONS
    shapes = TREE.shapes
    extremes = TREE_EXTREMES
    variants = VARIANTS
    wider: tuple[str, ...] = ("chordal", "graph")

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_tree(graph)

    def count_edges(self, model: Tree) -> int:
        return model.n - 1

    def induced(self, model: Tree, kept: Sequence[int]) -> Parents:
        return edits.contracted(model.parents, kept, binary=isinstance(model, BinaryTree))

    def renumber(self, model: Tree, order: Sequence[int]) -> Model:
        return model.trusted(edits.renumbered(model.parents, order))

    def connect(self, model: Tree) -> Model:
        return model

    def draft(self, model: Any, rng: Random, focus: int) -> Draft:
        return TreeDraft(model, rng, focus)

    def plain(self, model: Tree) -> Model:
        return self.renumber(model, preorder(model.parents))

    def along(self, model: Tree) -> list[int]:
        return preorder(model.parents)

    def invariant(self, model: Tree) -> Hashable:
        return edits.shape_code(model.parents)

    def representations(self, n: int) -> Iterator[Model]:
        return valid_models(self.model, zip(listing.parent_arrays(n)))

    def count_representations(self, n: int) -> int:
        return int(n ** (n - 1))

    def is_representation(self, model: Tree) -> bool:
        return True

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.trees.recipes import RECIPES

        return RECIPES[self.name]

    def draw(self, model: Tree, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.trees.drawing import draw_tree

        return draw_tree(model, marks)


class Caterpillars(Trees):
    name = "caterpillar"
    model = Caterpillar
    enumeration = Enumeration(
        listing.caterpillars,
        listing.count_caterpillars,
        "caterpillars with every root, up to isomorphism",
    )
    distributions = samplers.CATERPILLAR_DISTRIBUTIONS
    shapes = CATERPILLAR.shapes
    extremes = CATERPILLAR_EXTREMES
    wider = (*Trees.wider, "interval", "permutation", "bipartite-permutation")

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_caterpillar(graph)

    def draft(self, model: Any, rng: Random, focus: int) -> Draft:
        return CaterpillarDraft(model, rng, focus)


class BinaryTrees(Trees):
    name = "binary-tree"
    model = BinaryTree
    enumeration = Enumeration(
        listing.binary_trees, listing.count_binary_trees, "rooted binary trees up to isomorphism"
    )
    distributions = samplers.BINARY_DISTRIBUTIONS
    shapes = BINARY.shapes
    extremes = BINARY_EXTREMES

    def recognise(self, graph: Recogniser) -> Member | Refusal:
        return recognition.as_binary_tree(graph)
