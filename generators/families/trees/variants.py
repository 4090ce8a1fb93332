"""The same tree with another root, or numbered another way."""

from collections.abc import Iterable
from random import Random

from labelcheck.generators.families.family import Variant
from labelcheck.generators.families.trees.edits import renumbered
from labelcheck.generators.families.trees.model import BinaryTree, Tree
from labelcheck.generators.families.variants import RENUMBERINGS
from labelcheck.generators.layouts import Parents, children_of, preorder, rerooted


def _levels(parents: tuple[int, ...]) -> list[int]:
    children = children_of(parents)
    order = [parents.index(-1)]
    for v in order:
        order += children[v]
    return order


def _any_root(tree: Tree, rng: Random) -> Iterable[int]:
    parents = tree.parents
    binary = isinstance(tree, BinaryTree)
    roots = [v for v, below in enumerate(children_of(parents)) if not binary or len(below) < 2]
    return rerooted(parents, rng.choice(roots))


def _deepest_root(tree: Tree, rng: Random) -> Iterable[int]:
    return rerooted(tree.parents, _levels(tree.parents)[-1])


def _breadth_first(tree: Tree, rng: Random) -> Parents:
    return renumbered(tree.parents, _levels(tree.parents))


def _mirrored(tree: Tree, rng: Random) -> Parents:
    backwards = renumbered(tree.parents, range(tree.n - 1, -1, -1))
    return renumbered(backwards, preorder(backwards))


VARIANTS: dict[str, Variant] = {
    "deepest-root": _deepest_root,
    "any-root": _any_root,
    "mirrored": _mirrored,
    "breadth-first": _breadth_first,
    **RENUMBERINGS,
}
