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
    """Each edge once, lower end first, and no loops. Lazy, so that a dense graph can be sampled."""
    seen = set()
    for u, v in edges:
        if u != v and (edge := (u, v) if u < v else (v, u)) not in seen:
            seen.add(edge)
            yield edge


def neighbour_sets(n: int, edges: Iterable[tuple[int, int]]) -> list[set[int]]:
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v in edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours
