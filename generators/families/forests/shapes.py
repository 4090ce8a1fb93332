"""Shapes and random distributions of forests, made from those of trees."""

from collections.abc import Callable
from random import Random

from labelcheck.generators.families.distribution import Distribution, any_scale, mixed_sizes
from labelcheck.generators.families.forests.draft import without_root
from labelcheck.generators.families.shape import Catalogue
from labelcheck.generators.families.trees.samplers import TREE_DISTRIBUTIONS, uniform_tree
from labelcheck.generators.families.trees.shapes import TREE
from labelcheck.generators.layouts import Parents

FOREST = Catalogue("forest")

FOREST.borrow(TREE, "path", "star", "broom", "comb", "complete", "fork8")
FOREST.add_unions("complete")


def _rootless(name: str, tree: str, summary: str) -> None:
    def layout(n: int) -> Parents:
        return without_root(TREE.shapes[tree].build(n + 1).to_json()["parents"])

    FOREST.add(name, summary, connected=False)(layout)


_rootless("two-paths", "path-from-middle", "two paths of n/2: equal depths in different trees")
_rootless("two-heaps", "complete", "two complete trees whose numbers interleave")
_rootless("three-alike", "ternary", "three trees of one shape: places within them repeat")
_rootless("growing-paths", "spider", "paths of 1, 2, 3, ... vertices")
_rootless("binomial", "binomial", "trees of 1, 2, 4, ... vertices")


@FOREST.add("roots-last", "stars of two leaves, numbered before every root", connected=False)
def _roots_last(n: int) -> Parents:
    roots = (n + 2) // 3
    return (*(n - 1 - v % roots for v in range(n - roots)), *[-1] * roots)


def _cut(name: str) -> Callable[[int, Random], list[int]]:
    """A random tree from which a few edges are gone, or many."""

    def draw(n: int, rng: Random) -> list[int]:
        parents = list(TREE_DISTRIBUTIONS[name].draw(n, rng))
        for v in rng.sample(range(n), any_scale(n // 2 + 1, rng)):
            parents[v] = -1
        return parents

    return draw


def _components(n: int, rng: Random) -> list[int]:
    parents: list[int] = []
    for size in mixed_sizes(n, any_scale(n // 2 + 1, rng) + 1, rng):
        offset = len(parents)
        parents += [-1 if parent < 0 else parent + offset for parent in uniform_tree(size, rng)]
    return parents


DISTRIBUTIONS = {
    **{name: Distribution(_cut(name)) for name in TREE_DISTRIBUTIONS},
    "uniform": Distribution(lambda n, rng: without_root(uniform_tree(n + 1, rng))),
    "components": Distribution(_components),
}
