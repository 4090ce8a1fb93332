"""Rooted trees up to isomorphism, as parent arrays in preorder."""

from collections.abc import Iterator
from functools import cache
from itertools import islice, product
from math import isqrt

from labelcheck.generators.layouts import Parents


def rooted_trees(n: int, index: int, count: int) -> Iterator[Parents]:
    return map(_parents, islice(_depth_sequences(n), index, None, count))


def _depth_sequences(n: int) -> Iterator[list[int]]:
    """Canonical preorder depths, from the path down to the star. The list is reused."""
    depths = list(range(n))
    while True:
        yield depths
        last = n - 1
        while last and depths[last] == 1:
            last -= 1
        if not last:
            return
        parent = last - 1
        while depths[parent] >= depths[last]:
            parent -= 1
        for v in range(last, n):
            depths[v] = depths[v - last + parent]


def _parents(depths: list[int]) -> Parents:
    latest = [-1] * (len(depths) + 1)
    parents = []
    for v, depth in enumerate(depths):
        parents.append(latest[depth])
        latest[depth + 1] = v
    return tuple(parents)


@cache
def count_trees(n: int) -> int:
    if n == 1:
        return 1
    total = sum(
        size * count_trees(size) * count_trees(n - repeated)
        for size in range(1, n)
        for repeated in range(size, n, size)
    )
    return total // (n - 1)


def _pairs(first: int, second: int, same: bool) -> int:
    return first * (first + 1) // 2 if same else first * second


def _nth_pair(rank: int, first: int, same: bool) -> tuple[int, int]:
    """The two ranks in an ordered pair, or in an unordered one from the same set."""
    if same:
        larger = (isqrt(8 * rank + 1) - 1) // 2
        return larger, rank - larger * (larger + 1) // 2
    return rank % first, rank // first


@cache
def _binary_splits(n: int) -> list[tuple[int, int, int]]:
    """The sizes of the root's two subtrees, and the number of trees with those."""
    sizes = [(n - 1 - light, light) for light in range((n + 1) // 2)]
    return [(a, b, _pairs(count_binary_trees(a), count_binary_trees(b), a == b)) for a, b in sizes]


@cache
def count_binary_trees(n: int) -> int:
    return 1 if n == 0 else sum(trees for _, _, trees in _binary_splits(n))


def binary_trees(n: int, index: int, count: int) -> Iterator[Parents]:
    return (_nth_binary_tree(n, rank) for rank in range(index, count_binary_trees(n), count))


def _nth_binary_tree(n: int, rank: int) -> Parents:
    parents: list[int] = []
    stack = [(-1, n, rank)]
    while stack:
        parent, size, rank = stack.pop()
        if not size:
            continue
        for heavy, light, trees in _binary_splits(size):
            if rank < trees:
                first, second = _nth_pair(rank, count_binary_trees(heavy), heavy == light)
                stack += [(len(parents), light, second), (len(parents), heavy, first)]
                break
            rank -= trees
        parents.append(parent)
    return tuple(parents)


# A rooted caterpillar is a centre with leaves and at most two arms, an arm being a caterpillar
# of two or more vertices that hangs by an end of its spine. The root is the centre, or, if
# there are two arms, may be one of the centre's leaves.


def _arms(size: int) -> int:
    return 1 << size - 2 if size else 1


@cache
def _caterpillar_kinds(n: int) -> list[tuple[int, int, int, int]]:
    """The centre's depth, the sizes of the arms, and the number of caterpillars with those."""
    sizes = [0, *range(2, n)]
    return [
        (depth, long, short, _pairs(_arms(long), _arms(short), long == short))
        for depth in (0, 1)
        for long in sizes
        for short in sizes
        if short <= long and depth + long + short < n and (short or not depth)
    ]


def count_caterpillars(n: int) -> int:
    return sum(kind[-1] for kind in _caterpillar_kinds(n))


def caterpillars(n: int, index: int, count: int) -> Iterator[Parents]:
    for centre, long, short, total in _caterpillar_kinds(n):
        for rank in range(index, total, count):
            parents = [-1, *[0] * centre, *[centre] * (n - 1 - centre - long - short)]
            first, second = _nth_pair(rank, _arms(long), long == short)
            _add_arm(parents, centre, long, first)
            _add_arm(parents, centre, short, second)
            yield tuple(parents)
        index = (index - total) % count


def _add_arm(parents: list[int], spine: int, size: int, bits: int) -> None:
    """The first vertex is on the spine, the last is a leaf, and the bits decide the others."""
    on_spine = bits << 1 | 1
    for i in range(size):
        parents.append(spine)
        if on_spine >> i & 1:
            spine = len(parents) - 1


def parent_arrays(n: int) -> Iterator[Parents]:
    """All arrays of n vertex numbers with one -1. Those without a cycle are the trees."""
    for root, others in product(range(n), product(range(n), repeat=n - 1)):
        yield (*others[:root], -1, *others[root:])
