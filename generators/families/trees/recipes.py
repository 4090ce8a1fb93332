"""How Hypothesis builds a tree: each vertex chooses among the earlier ones."""

from collections.abc import Iterable

from labelcheck.generators.families.strategy import Recipe, earlier, naturals, signed


def _tree(choices: list[int]) -> Iterable[int]:
    return (earlier(v, choice) if v else -1 for v, choice in enumerate(choices))


def _caterpillar(choices: list[int]) -> Iterable[int]:
    spine = -1
    for v, choice in enumerate(choices):
        yield spine
        if v == 0 or choice < 2:
            spine = v


def _binary_tree(choices: list[int]) -> Iterable[int]:
    vacancies = [-1]
    for v, choice in enumerate(choices):
        yield vacancies.pop(earlier(len(vacancies), choice))
        vacancies += [v, v]


RECIPES = {
    "tree": Recipe(signed, _tree),
    "caterpillar": Recipe(naturals, _caterpillar),
    "binary-tree": Recipe(signed, _binary_tree),
}
