"""Trees with a chosen number of vertices, children, levels, descendants or leaves."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import repeat
from math import isqrt

from labelcheck.generators.families.extreme import Extreme, ends_and_middle, widened
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.trees.model import BinaryTree, Caterpillar, Tree
from labelcheck.generators.families.trees.shapes import heap
from labelcheck.generators.layouts import Parents, caterpillar_of, parts, rerooted

Made = tuple[Parents, Iterable[int]]


def _extreme(
    kind: type[Tree], summary: str, size: Callable[[int], int], make: Callable[[int], Made]
) -> Extreme:
    def as_model(k: int) -> tuple[Model, Iterable[int]]:
        parents, vertices = make(k)
        return kind.trusted(parents), vertices

    return Extreme(summary, as_model, size, lambda k: size(k) - 1)


def _marked(parents: Iterable[int]) -> Made:
    parents = tuple(parents)
    return parents, [*ends_and_middle(len(parents)), 3, len(parents) - 4]


def _short_comb(n: int) -> Parents:
    return caterpillar_of(parts(n, repeat(isqrt(n))))


def _below_a_fork(subtree: Parents) -> Made:
    """The subtree, topped by vertex 2, with a leaf numbered before it and another after it."""
    return _marked([-1, 0, 0, *(parent + 2 for parent in subtree[1:]), 1])


def _leaves_on_a_spine(k: int) -> Made:
    return _marked(caterpillar_of(leaves + 1 for leaves in parts(k, repeat(isqrt(k)))))


def _thin(kind: type[Tree]) -> dict[str, Extreme]:
    """The counts that paths give, which every family of trees has."""
    return {
        "depth": _extreme(
            kind,
            "a vertex k levels below the root",
            lambda k: k + 1,
            lambda k: _marked(range(-1, k)),
        ),
        "fork-depth": _extreme(
            kind,
            "two leaves whose parent is k levels below the root",
            lambda k: k + 3,
            lambda k: _marked([*range(-1, k), k, k]),
        ),
        "diameter": _extreme(
            kind,
            "two vertices k steps apart, on either side of the root",
            lambda k: k + 1,
            lambda k: _marked(rerooted(range(-1, k), (k + 1) // 2)),
        ),
    }


def _filled(kind: type[Tree], tree_on: Callable[[int], Parents]) -> dict[str, Extreme]:
    """The counts that any tree gives. A shallow one is the least work for a subject."""
    return {
        "vertices": _extreme(kind, "k vertices", lambda k: k, lambda k: _marked(tree_on(k))),
        "descendants": _extreme(
            kind,
            "a child of the root with k descendants",
            lambda k: k + 4,
            lambda k: _below_a_fork(tree_on(k + 1)),
        ),
    }


_STAR = _extreme(
    Caterpillar, "a root with k children", lambda k: k + 1, lambda k: _marked([-1, *[0] * k])
)
CATERPILLAR_EXTREMES = {
    **_filled(Caterpillar, _short_comb),
    **_thin(Caterpillar),
    "degree": replace(_STAR, either=True),
    "leaves": _extreme(Caterpillar, "k leaves", lambda k: k - -k // isqrt(k), _leaves_on_a_spine),
}
BINARY_EXTREMES = {
    **_filled(BinaryTree, heap),
    **_thin(BinaryTree),
    "leaves": _extreme(
        BinaryTree,
        "k leaves",
        lambda k: 2 * k - 1,
        lambda k: (heap(2 * k - 1), [0, k - 1, k, *ends_and_middle(2 * k - 1)]),
    ),
}
TREE_EXTREMES = widened(CATERPILLAR_EXTREMES, "tree") | _filled(Tree, heap)
