"""The family of rooted forests."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from random import Random
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.edgewise.family import Edgewise
from labelcheck.generators.families.edgewise.variants import ROOTED
from labelcheck.generators.families.extreme import Extreme, widened
from labelcheck.generators.families.family import Enumeration
from labelcheck.generators.families.forests.draft import ForestDraft, with_root, without_root
from labelcheck.generators.families.forests.model import Forest
from labelcheck.generators.families.forests.shapes import DISTRIBUTIONS, FOREST
from labelcheck.generators.families.model import Model, valid_models
from labelcheck.generators.families.trees.edits import shape_code
from labelcheck.generators.families.trees.enumeration import count_trees, rooted_trees
from labelcheck.generators.families.trees.family import Trees
from labelcheck.generators.layouts import Parents, preorder

if TYPE_CHECKING:
    from labelcheck.generators.families.drawing import Marks, Sketch
    from labelcheck.generators.families.strategy import Recipe


def _forests(n: int, index: int, count: int) -> Iterator[Parents]:
    return map(without_root, rooted_trees(n + 1, index, count))


def _roots(k: int) -> tuple[Forest, tuple[int, ...]]:
    """The first and the last root have a child."""
    return Forest.trusted((*[-1] * k, 0, k - 1)), (0, k - 1, k, k + 1, 1, k - 2, k // 2)


class Forests(Edgewise):
    name = "forest"
    model: type[Forest] = Forest
    enumeration = Enumeration(
        _forests, lambda n: count_trees(n + 1), "rooted forests up to isomorphism"
    )
    distributions = DISTRIBUTIONS
    shapes = FOREST.shapes
    variants = ROOTED

    def __init__(self) -> None:
        roots = Extreme("k roots", _roots, lambda k: k + 2, lambda k: 2, connected=False)
        self.extremes = {**widened(Trees.extremes, self), "components": roots}

    def induced(self, model: Forest, kept: Sequence[int]) -> Model:
        """Each vertex hangs from its nearest kept ancestor, or becomes a root."""
        tree = Trees().induced(with_root(model.parents), [*kept, model.n])
        return Forest.trusted(without_root(tree))

    def connect(self, model: Forest) -> Model:
        first, *others = model.roots
        bridges = [(first, root, 1) for root in others]
        return self.build(model.n, [*model.iter_weighted_edges(), *bridges]) if others else model

    def draft(self, model: Any, rng: Random, focus: int) -> Draft:
        return ForestDraft(model, rng, focus)

    def plain(self, model: Forest) -> Model:
        return self.renumber(model, preorder(model.parents))

    def along(self, model: Forest) -> list[int]:
        return preorder(model.parents)

    def invariant(self, model: Forest) -> Hashable:
        return shape_code(with_root(model.parents).parents)

    def representations(self, n: int) -> Iterator[Model]:
        return valid_models(Forest, zip(product(range(-1, n), repeat=n)))

    def count_representations(self, n: int) -> int:
        return int((n + 1) ** (n - 1))

    def is_representation(self, model: Forest) -> bool:
        return True

    def recipe(self) -> "Recipe":
        from labelcheck.generators.families.edgewise.recipes import rooted_recipe

        return rooted_recipe(Forest, self.range, several_roots=True)

    def draw(self, model: Any, marks: "Marks") -> "Sketch":
        from labelcheck.generators.families.trees.drawing import draw_tree

        return draw_tree(model, marks)
