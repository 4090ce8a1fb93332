"""Small tools for lists of edges."""

from collections.abc import Iterable, Iterator

Edges = Iterator[tuple[int, int]]


def components(n: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    leader = list(range(n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for u, v in edges:
        leader[find(u)] = find(v)
    members: dict[int, list[int]] = {}
    for v in range(n):
        members.setdefault(find(v), []).append(v)
    return list(members.values())


def without_repeats(edges: Iterable[tuple[int, int]]) -> Edges:
    return iter(dict.fromkeys((min(u, v), max(u, v)) for u, v in edges if u != v))


def neighbour_sets(n: int, edges: Iterable[tuple[int, int]]) -> list[set[int]]:
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v in edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours
