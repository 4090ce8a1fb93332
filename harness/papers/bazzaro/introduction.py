"""Sections 1 and 6, and the definitions and the example of Section 2."""

import itertools
from typing import Any

from labelcheck.claims import And, Calculate, Claim, Each, Let, Not, Or
from labelcheck.claims.sorts.permutations import PlainPermutation
from labelcheck.generators.models import Permutation
from labelcheck.papers.bazzaro.notation import (
    GRAPH,
    HAS_EDGE,
    SOLVE,
    UV,
    Side,
    U,
    has_odd_cycle,
)
from labelcheck.papers.kit import NotCheckable

FIGURE_1 = (5, 7, 2, 6, 1, 11, 8, 10, 4, 3, 9)
SPIDER = ((0, 1), (1, 2), (0, 3), (3, 4), (0, 5), (5, 6))


def drawn(realizer: tuple[int, ...]) -> PlainPermutation:
    """The graph of a realizer that is numbered from 1."""
    return PlainPermutation(Permutation(tuple(map(realizer.index, sorted(realizer)))))


def is_realized(edges: tuple[tuple[int, int], ...]) -> bool:
    """Whether some numbering of the vertices makes both edges and non-edges transitive."""
    joined = {*edges, *(edge[::-1] for edge in edges)}
    return any(
        all(
            ((u, v) in joined) != ((v, w) in joined) or ((u, v) in joined) == ((u, w) in joined)
            for u, v, w in itertools.combinations(order, 3)
        )
        for order in itertools.permutations({v for edge in edges for v in edge})
    )


def precedes(g: Any, u: int, v: int) -> Any:
    return And(u < v, g.height[v] < g.height[u])


CLAIMS = [
    Claim(
        "bazzaro/section-1:cited-results",
        "The results quoted on poset dimension, on recognition, and on the labels of general "
        "graphs, trees, planar graphs and other families (also in Section 6).",
        NotCheckable("asymptotic results of other papers", "bazzaro/section-1.1:not-all-trees"),
    ),
    Claim(
        "bazzaro/section-1.1:not-all-trees",
        "Not every tree is a permutation graph, so the lower bound for trees does not carry over.",
        Calculate(covers="by example: three legs of two edges"),
        for_all={"edges": Each([SPIDER])},
        then=("no permutation has this graph", lambda edges: not is_realized(edges)),
    ),
    Claim(
        "bazzaro/section-2:figure-1",
        "With the realizer (5, 7, 2, 6, 1, 11, 8, 10, 4, 3, 9), vertex 1 has the neighbours 2, 5, "
        "6 and 7; 1 and 9 are in A, 4 apart in G and 2 apart in G_A.",
        Calculate(),
        for_all={"realizer": Each([FIGURE_1]), "g": Let(drawn)},
        then=(
            "the drawn graph has these neighbours and distances",
            lambda g: (
                sorted(v + 1 for v in g.neighbours[0]) == [2, 5, 6, 7]
                and g.in_a[0]
                and g.in_a[8]
                and (g.distance(0, 8), Side(g, "A").distance(0, 8)) == (4, 2)
            ),
        ),
    ),
    Claim(
        "bazzaro/section-2:two-dimensional",
        "A permutation graph is the comparability graph of the order on which position and "
        "decreasing height agree.",
        SOLVE,
        for_all=GRAPH | UV,
        then=(
            "u and v are adjacent iff one precedes the other",
            lambda g, u, v: g.adjacent(u, v) == Or(precedes(g, u, v), precedes(g, v, u)),
        ),
    ),
    Claim(
        "bazzaro/section-2:stables",
        "A and B are stable sets, and neither is empty.",
        SOLVE,
        for_all=GRAPH | UV,
        then=(
            "both have a member, and no edge lies within either",
            lambda g, u, v: And(
                Or(g.in_a),
                Or(g.in_b),
                Not(And(g.adjacent(u, v), g.in_a[u], g.in_a[v])),
                Not(And(g.adjacent(u, v), g.in_b[u], g.in_b[v])),
            ),
        ),
    ),
    Claim(
        "bazzaro/section-2:disjoint",
        "In a connected graph with an edge, A and B are disjoint.",
        SOLVE,
        for_all=GRAPH | U,
        given=HAS_EDGE,
        then=("u is not in both", lambda g, u: Not(And(g.in_a[u], g.in_b[u]))),
    ),
    Claim(
        "bazzaro/section-2:bipartite",
        "The graph is bipartite just if A and B hold every vertex.",
        SOLVE,
        for_all=GRAPH,
        then=(
            "there is an odd cycle iff some vertex is in neither",
            lambda g: has_odd_cycle(g) != And(Or(g.in_a[v], g.in_b[v]) for v in g.vertices),
        ),
    ),
]
