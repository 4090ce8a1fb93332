"""The conditions that make a model a member of its family, each refused with its reason."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

MAX_VERTICES = 50_000_000

Pairs = Sequence[tuple[int, int]]


class InvalidInstance(ValueError):
    """The values given are no member of the family."""


def require_tree(parents: Sequence[int]) -> None:
    n = len(parents)
    for v, parent in enumerate(parents):
        if not -1 <= parent < n:
            raise InvalidInstance(f"parents[{v}] is {parent}, outside -1..{n - 1}")
    if (roots := parents.count(-1)) != 1:
        raise InvalidInstance(f"a tree has exactly one root (parent -1), and this has {roots}")
    first_walk = [-1] * n
    for start in range(n):
        v = start
        while v >= 0 and first_walk[v] < 0:
            first_walk[v] = start
            v = parents[v]
        if v >= 0 and first_walk[v] == start:
            raise InvalidInstance(f"parents has a cycle: vertex {v} is its own ancestor")


def require_caterpillar(parents: Sequence[int]) -> None:
    edges = [(v, parent) for v, parent in enumerate(parents) if parent >= 0]
    degree = Counter(end for edge in edges for end in edge)
    spine = Counter(end for u, v in edges if min(degree[u], degree[v]) > 1 for end in (u, v))
    for v, count in spine.items():
        if count > 2:
            raise InvalidInstance(
                f"not a caterpillar: vertex {v} has {count} neighbours that are not leaves"
            )


def require_binary(parents: Sequence[int]) -> None:
    for v, count in Counter(parents).items():
        if count > 2:
            raise InvalidInstance(f"not a binary tree: vertex {v} has {count} children")


def require_intervals(intervals: Pairs) -> None:
    for v, (left, right) in enumerate(intervals):
        if left > right:
            raise InvalidInstance(f"intervals[{v}] is [{left}, {right}]: it ends before it starts")


def require_proper(intervals: Pairs) -> None:
    for outer, inner in pairwise(sorted(intervals)):
        if inner[1] < outer[1]:
            raise InvalidInstance(f"not proper: {list(inner)} lies strictly inside {list(outer)}")


def require_permutation(permutation: Sequence[int]) -> None:
    n = len(permutation)
    if missing := set(range(n)).difference(permutation):
        raise InvalidInstance(f"not a permutation of 0..{n - 1}: {min(missing)} is missing")


def require_no_triangle(permutation: Sequence[int]) -> None:
    highest = 0
    highest_edge: tuple[int, int] | None = None  # the edge whose lower end is highest
    for v, value in enumerate(permutation):
        if highest_edge and value < permutation[highest_edge[1]]:
            first, second = highest_edge
            raise InvalidInstance(f"not bipartite: vertices {first}, {second}, {v} form a triangle")
        if value < permutation[highest]:
            highest_edge = (highest, v)
        else:
            highest = v


def require_distinct_residues(targets: Sequence[int]) -> None:
    n = len(targets)
    holder: dict[int, int] = {}
    for v, target in enumerate(targets):
        if (u := holder.setdefault(target % n, v)) != v:
            raise InvalidInstance(f"targets[{u}] and targets[{v}] are equal mod {n}")


def require_simple(n: int, edges: Pairs) -> None:
    if not 1 <= n <= MAX_VERTICES:
        raise InvalidInstance(f"n is {n}, outside the limit of 1 to {MAX_VERTICES:,} vertices")
    seen = set()
    for i, (u, v) in enumerate(edges):
        if not (0 <= u < n and 0 <= v < n):
            raise InvalidInstance(f"edges[{i}] is [{u}, {v}], but the vertices are 0..{n - 1}")
        if u == v:
            raise InvalidInstance(f"edges[{i}] is a self-loop at vertex {u}")
        key = u * n + v if u < v else v * n + u
        if key in seen:
            raise InvalidInstance(f"edges[{i}] repeats the edge [{u}, {v}]")
        seen.add(key)


def require_chordal(n: int, edges: Pairs) -> None:
    from labelcheck.generators.chordality import chordless_cycle

    if cycle := chordless_cycle(n, edges):
        raise InvalidInstance(f"not chordal: {' - '.join(map(str, cycle))} is a chordless cycle")
