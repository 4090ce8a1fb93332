"""Guides for a plateau without end, where every instance tried has had the same width.

The labels then say nothing of where a wider one might be. So the search makes some irregularity
of the structure as extreme as it can, one that random instances and named shapes have little of.
"""

from collections import Counter
from collections.abc import Callable
from itertools import chain
from random import Random
from typing import Any

from labelcheck.generators.families import Family
from labelcheck.generators.layouts import children_of
from labelcheck.generators.models import Model
from labelcheck.widths.guides import Guide
from labelcheck.widths.meter import Sample, has_edges

Trait = Callable[[Any], int]
Sizes = tuple[int, ...]


def structural_guides(family: Family, rng: Random) -> list[Guide]:
    """One for each trait of the family, and some for two at once, in a random order."""
    if not has_edges(family):
        return []
    survey, traits = (_Forks, _TREE_TRAITS) if family.rooted else (_Degrees, _GRAPH_TRAITS)
    chosen = [[trait] for trait in traits] + [rng.sample(traits, 2) for _ in traits[::2]]
    rng.shuffle(chosen)
    return [_guide(survey, some) for some in chosen]


def _guide(survey: Callable[[Any], Any], traits: list[Trait]) -> Guide:
    def guide(sample: Sample) -> Any:
        surveyed, product = survey(sample.model), 1
        for trait in traits:
            product *= 1 + trait(surveyed)
        return sample.top, product

    return guide


class _Forks:
    """`below` has, for each vertex, the sizes of its children's subtrees in increasing order."""

    def __init__(self, tree: Any) -> None:
        self._parents = tree.parents
        self._order = [v for v, parent in enumerate(tree.parents) if parent < 0]
        children = children_of(tree.parents)
        for v in self._order:
            self._order += children[v]
        size = [1] * tree.n
        self.below: list[Sizes] = [()] * tree.n
        for v in reversed(self._order):
            if children[v]:
                self.below[v] = tuple(sorted([size[child] for child in children[v]]))
                size[v] += sum(self.below[v])

    def most_on_a_path(self, counts: Callable[[Sizes], bool]) -> int:
        total = [0] * (len(self.below) + 1)
        for v in self._order:
            sizes = self.below[v]
            total[v] = total[self._parents[v]] + (bool(sizes) and counts(sizes))
        return max(total)


def _on_a_path(counts: Callable[[Sizes], bool]) -> Trait:
    return lambda forks: forks.most_on_a_path(counts)


_TREE_TRAITS: list[Trait] = [
    lambda forks: len(set(map(len, forks.below))),
    lambda forks: len({sizes for sizes in forks.below if len(sizes) > 1}),
    lambda forks: len({size for sizes in forks.below for size in sizes[:-1]}),
    lambda forks: max(map(len, map(set, forks.below))),
    _on_a_path(lambda sizes: len(sizes) == 3),
    _on_a_path(lambda sizes: len(sizes) > 3),
    _on_a_path(lambda sizes: len(set(sizes)) > 2),
    _on_a_path(lambda sizes: len(sizes) > 1 and sizes[-2] > 1),
    _on_a_path(lambda sizes: len(sizes) > 1 and sizes[-2] < sizes[-1] < 4 * sizes[-2]),
]


class _Degrees:
    def __init__(self, model: Model) -> None:
        self.frequency = Counter(Counter(chain.from_iterable(model.iter_edges())).values())
        self.component_sizes = set(map(len, model.components()))


_GRAPH_TRAITS: list[Trait] = [
    lambda graph: len(graph.frequency),
    lambda graph: len(graph.component_sizes),
    lambda graph: graph.frequency[1] * len(graph.frequency),
    lambda graph: graph.frequency[3],
    lambda graph: graph.frequency[4] + graph.frequency[5],
]
