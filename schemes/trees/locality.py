"""Encoding a large tree in preorder, whatever numbers its vertices came with.

Past the processor's cache, a Python loop that follows parents waits for memory at every step.
numpy overlaps those waits, so it renumbers the tree first, and the loops then stay local.
"""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any

from labelcheck.generators.models import Tree

if TYPE_CHECKING:
    from numpy.typing import NDArray

RENUMBER_FROM = 1 << 16

Encoder = Callable[..., list[str]]


def preorder_ranks(parents: Sequence[int]) -> "NDArray[Any]":
    """By pointer doubling, in lg(height) passes. Siblings keep their order.

    >>> preorder_ranks([2, 2, -1, 0]).tolist()
    [1, 3, 0, 2]
    """
    import numpy as np

    # The last slot, which -1 indexes, stands for all that is above the root.
    up = np.array([*parents, -1], dtype=np.int32)
    sizes, jumps, ancestors = np.ones_like(up), [], up
    while ancestors.max() >= 0:
        jumps.append(ancestors)
        np.add.at(sizes, ancestors, sizes.copy())
        ancestors = ancestors[ancestors]
    by_parent = np.argsort(up, kind="stable")[2:]
    before = np.cumsum(sizes[by_parent], dtype=np.int64) - sizes[by_parent]
    is_eldest = np.diff(up[by_parent], prepend=-1) != 0
    ranks = np.zeros_like(up)
    ranks[by_parent] = 1 + before - np.maximum.accumulate(before * is_eldest)
    for ancestors in jumps:
        ranks += ranks[ancestors]
    return ranks[:-1]


def in_preorder(encode: Encoder) -> Encoder:
    """The encoder, given large trees renumbered. Its labels keep the tree's own order."""

    @wraps(encode)
    def renumbering(tree: Tree, *args: Any, **options: Any) -> list[str]:
        if tree.n < RENUMBER_FROM:
            return encode(tree, *args, **options)
        import numpy as np

        ranks = preorder_ranks(tree.parents)
        parents = np.empty_like(ranks)
        parents[ranks] = ranks[np.array(tree.parents)]
        parents[0] = -1
        labels = encode(tree.trusted(tuple(parents.tolist())), *args, **options)
        restored: list[str] = np.array(labels, dtype=object)[ranks].tolist()
        return restored

    return renumbering
