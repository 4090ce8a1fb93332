"""DAGs and directed graphs in which one count has a chosen value."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import combinations, pairwise

from labelcheck.generators.families.digraphs.model import Digraph
from labelcheck.generators.families.extreme import Extreme, by_cliques, ends_and_middle

Layout = tuple[Iterable[tuple[int, int]], Iterable[int]]  # the edges, and the telling vertices


def _ends(k: int) -> tuple[int, ...]:
    return 0, 1, 2, k // 2, k - 1, k, k + 1


def _vertices(k: int) -> Layout:
    """A heap in which every fourth vertex also hangs from its uncle, so paths stay few."""
    uncles = ((v // 2 ^ 1, v) for v in range(4, k, 4))
    return [*((v // 2, v) for v in range(1, k)), *uncles], ends_and_middle(k)


def _star(k: int) -> Layout:
    return ((0, v) for v in range(1, k + 1)), _ends(k)


def _path(k: int) -> Layout:
    return pairwise(range(k + 1)), _ends(k)


def _heap(k: int) -> Layout:
    """Vertex 1 has k descendants, and the last vertex is its sibling."""
    below = ((v // 2, v) for v in range(2, k + 2))
    return [(0, 1), *below, (0, k + 2)], (*_ends(k), k + 2)


def _shared_children(k: int) -> Layout:
    return ((u, v) for u in (0, 1) for v in range(2, k + 2)), _ends(k)


def _middles(k: int) -> Layout:
    return (edge for v in range(2, k + 2) for edge in ((0, v), (v, 1))), _ends(k)


def _paths(k: int) -> Layout:
    """Step i has a joint that 2^i paths reach, two ways on, and a lane that collects k's bits."""
    edges = []
    for bit in range(k.bit_length()):
        joint, left, right, lane, onward = range(5 * bit, 5 * bit + 5)
        edges += [(joint, left), (joint, right), (left, joint + 5), (right, joint + 5)]
        edges += [(lane, onward), (onward, lane + 5), *[(left, lane + 5)] * (k >> bit & 1)]
    end = 5 * k.bit_length()
    return [(u, min(v, end + 1)) for u, v in edges], (0, end + 1, end, 1, end - 1, end - 2)


def _pairs(k: int) -> Layout:
    """One edge, and k - 1 lone vertices before it."""
    return [(k - 1, k)], _ends(k)


def _cycle(k: int) -> Layout:
    return pairwise([*range(k), 0]), _ends(k)


def _two_cycles(k: int) -> Layout:
    back = ((v + 1, v) for v in range(0, 2 * k, 2))
    return [*pairwise(range(2 * k)), *back], (0, 1, 2, k, 2 * k - 3, 2 * k - 2, 2 * k - 1)


def _turned(layout: Callable[[int], Layout]) -> Callable[[int], Layout]:
    def turned(k: int) -> Layout:
        edges, telling = layout(k)
        return ((v, u) for u, v in edges), telling

    return turned


def extremes_of(kind: type[Digraph]) -> dict[str, Extreme]:
    def extreme(
        summary: str,
        layout: Callable[[int], Layout],
        size: Callable[[int], int],
        *,
        exact: bool = False,
        connected: bool = True,
    ) -> Extreme:
        def make(k: int) -> tuple[Digraph, Iterable[int]]:
            edges, telling = layout(k)
            return kind.trusted(size(k), tuple(edges)), telling

        return Extreme(summary, make, size, lambda k: 2 * size(k), connected, exact)

    def plus(extra: int) -> Callable[[int], int]:
        return lambda k: k + extra

    def ranking(size: int, joined: int) -> Digraph:
        edges = [*combinations(range(size), 2), *((v, size) for v in range(joined))]
        return kind.trusted(size + 1, tuple(edges))

    table = {
        **by_cliques(ranking),
        "vertices": extreme("k vertices", _vertices, plus(0)),
        "out-degree": replace(extreme("a vertex with k children", _star, plus(1)), either=True),
        "in-degree": replace(
            extreme("a vertex with k parents, all roots", _turned(_star), plus(1)), either=True
        ),
        "depth": extreme("a path of k edges", _path, plus(1)),
        "descendants": extreme("a vertex with k descendants", _heap, plus(3), exact=True),
        "ancestors": extreme("a vertex with k ancestors", _turned(_heap), plus(3), exact=True),
        "common-children": extreme(
            "two vertices with k children in common", _shared_children, plus(2), exact=True
        ),
        "common-parents": extreme(
            "two vertices with k parents in common", _turned(_shared_children), plus(2), exact=True
        ),
        "common-neighbours": extreme("k ways of two edges", _middles, plus(2), exact=True),
        "paths": extreme(
            "k paths between two vertices, all shortest",
            _paths,
            lambda k: 5 * k.bit_length() + 2,
            exact=True,
        ),
        "components": extreme("k components", _pairs, plus(1), connected=False),
    }
    if not kind.acyclic:
        table["cycle"] = extreme("a cycle of k edges", _cycle, plus(0))
        table["strong-components"] = extreme(
            "k cycles in a row, each a strong component", _two_cycles, lambda k: 2 * k
        )
    return table
