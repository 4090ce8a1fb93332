"""Every member of a family on n vertices, lazily, in a fixed order, in shards.

>>> [tree.parents for tree in enumerate_family("tree", 3)]
[(-1, 0, 1), (-1, 0, 0)]
>>> count_members("interval", 4)
105
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from labelcheck.generators.enumeration import graphs, orders, trees
from labelcheck.generators.models import InvalidInstance, Model, model_class
from labelcheck.generators.surgery import assemble

__all__ = ["EXHAUSTS", "LARGEST_N", "count_is_exact", "count_members", "enumerate_family"]

LARGEST_N = 32


class _Enumerator(NamedTuple):
    members: Callable[[int, int, int], Iterator[tuple[Any, ...]]]  # of n, shard index and count
    count: Callable[[int], int]
    exhausts: str


_ENUMERATORS = {
    "tree": _Enumerator(trees.rooted_trees, trees.count_trees, "rooted trees up to isomorphism"),
    "caterpillar": _Enumerator(
        trees.caterpillars,
        trees.count_caterpillars,
        "caterpillars with every root, up to isomorphism",
    ),
    "binary-tree": _Enumerator(
        trees.binary_trees, trees.count_binary_trees, "rooted binary trees up to isomorphism"
    ),
    "interval": _Enumerator(
        orders.intervals,
        orders.count_intervals,
        "all orders of distinct endpoints, vertices numbered by left end",
    ),
    "proper-interval": _Enumerator(
        orders.proper_intervals,
        orders.catalan,
        "all proper orders of distinct endpoints, vertices numbered by left end",
    ),
    "circular-arc": _Enumerator(
        orders.arcs,
        orders.count_arcs,
        "all orders of distinct endpoints with every origin, vertices numbered by lower end",
    ),
    "permutation": _Enumerator(orders.permutations, orders.count_permutations, "all permutations"),
    "bipartite-permutation": _Enumerator(
        orders.bipartite_permutations, orders.catalan, "all 321-avoiding permutations"
    ),
    "circular-permutation": _Enumerator(
        orders.circular_permutations,
        orders.count_circular_permutations,
        "all patterns of which chords cross in which direction, each with the fewest windings",
    ),
    "chordal": _Enumerator(
        graphs.chordal_graphs, graphs.count_chordal, "chordal graphs up to isomorphism"
    ),
    "graph": _Enumerator(graphs.all_graphs, graphs.count_graphs, "graphs up to isomorphism"),
}

EXHAUSTS: dict[str, str] = {family: each.exhausts for family, each in _ENUMERATORS.items()}


def enumerate_family(family: str, n: int, shard: tuple[int, int] = (0, 1)) -> Iterator[Model]:
    """Every member on n vertices, in the sense of `EXHAUSTS[family]`.

    The shards (0, count) to (count - 1, count) partition the members.
    """
    index, count = shard
    if not 0 <= index < count:
        raise ValueError(f"a shard is (index, count) with 0 <= index < count, not {shard}")
    kind = model_class(family)
    members = _enumerator(family, n).members(n, index, count)
    return (assemble(kind, n, values) for values in members)


def count_members(family: str, n: int) -> int:
    """How many members `enumerate_family` yields; an upper bound unless `count_is_exact`."""
    return _enumerator(family, n).count(n)


def count_is_exact(family: str, n: int) -> bool:
    """False only for chordal graphs past n = 11, where the count of all graphs stands in."""
    return family != "chordal" or n <= len(graphs.CHORDAL_COUNTS)


def _enumerator(family: str, n: int) -> _Enumerator:
    enumerator = _ENUMERATORS[model_class(family).family]
    if not 1 <= n <= LARGEST_N:
        raise InvalidInstance(f"n is {n}; a family is enumerated for n from 1 to {LARGEST_N}")
    return enumerator
