"""Walks over a rooted tree given as a parent array, in linear time and without recursion.

>>> parents = [2, 2, -1, 0]
>>> children(parents), preorder(children(parents), 2), subtree_sizes(parents)
([[3], [], [0, 1], []], [2, 0, 3, 1], [2, 1, 4, 1])
"""

from array import array
from collections.abc import MutableSequence, Sequence

# Past this many vertices, chasing a list's pointers to its integers costs more than boxing them.
_LARGE = 1 << 15


def compact(values: Sequence[int]) -> MutableSequence[int]:
    """A copy that is quick to index at random. Values must fit in 32 bits."""
    return list(values) if len(values) < _LARGE else array("i", values)


def filled(count: int, value: int, typecode: str = "i") -> MutableSequence[int]:
    """As `compact([value] * count)`; with the typecode "q", values may have 64 bits."""
    return [value] * count if count < _LARGE else array(typecode, [value]) * count


def children(parents: Sequence[int]) -> list[list[int]]:
    """The children of each vertex, in increasing order."""
    result: list[list[int]] = [[] for _ in parents]
    for v, parent in enumerate(parents):
        if parent >= 0:
            result[parent].append(v)
    return result


def preorder(children: Sequence[Sequence[int]], root: int) -> list[int]:
    """Each vertex before its descendants, and siblings in the order given."""
    order, pending = [], [root]
    while pending:
        v = pending.pop()
        order.append(v)
        pending.extend(reversed(children[v]))
    return order


def bottom_up(parents: Sequence[int]) -> MutableSequence[int]:
    """Each vertex after its descendants, so the root comes last. Builds no lists of children."""
    waiting = filled(len(parents) + 1, 0)
    for parent in parents:
        waiting[parent] += 1
    waiting[-1] = 2  # stands for the root's parent, which is never ready
    order = compact([v for v, count in enumerate(waiting) if not count])
    for v in order:
        parent = parents[v]
        waiting[parent] -= 1
        if not waiting[parent]:
            order.append(parent)
    return order


def subtree_sizes(parents: Sequence[int]) -> MutableSequence[int]:
    sizes = filled(len(parents), 1)
    for v in bottom_up(parents)[:-1]:
        sizes[parents[v]] += sizes[v]
    return sizes
