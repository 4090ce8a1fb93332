"""Section 5.2 but for the strips of Theorem 5.2: reductions, realizers and counts.

U(n), P(n)   the numbers of unlabelled and of labelled permutation graphs on n vertices
S            a string of 2t bits, t of them ones; G_S is the graph that Proposition 5.2 gives it
"""

import itertools
from collections.abc import Iterator, Sequence
from functools import cache
from math import comb, factorial
from typing import Any

from labelcheck.claims import Claim, Each, Exhaust, Instances, Let, Permutations
from labelcheck.generators.models import Graph, Permutation
from labelcheck.papers.bazzaro.notation import floor_n_over_lg
from labelcheck.papers.kit import Defect, NotCheckable, PlainGraph, Repair

Edges = frozenset[tuple[int, ...]]


def edges_of(heights: Sequence[int], names: Sequence[int] | None = None) -> Edges:
    names = names or range(len(heights))
    pairs = itertools.combinations(range(len(heights)), 2)
    return frozenset(
        tuple(sorted((names[u], names[v]))) for u, v in pairs if heights[u] > heights[v]
    )


@cache
def graph_counts(n: int) -> tuple[int, int]:
    """U(n) and P(n)."""
    unlabelled, labelled = 0, set[Edges]()
    for heights in itertools.permutations(range(n)):
        if edges_of(heights) not in labelled:
            unlabelled += 1
            labelled.update(edges_of(heights, names) for names in itertools.permutations(range(n)))
    return unlabelled, len(labelled)


def counts_are_bounded(n: int) -> bool:
    unlabelled, labelled = graph_counts(n)
    return bool(labelled <= unlabelled * factorial(n) <= factorial(n) ** 2 <= n ** (2 * n))


def belongs_to(family: str, graph: Graph) -> bool:
    from labelcheck.generators.recognition import Member, Recogniser

    return isinstance(Recogniser(graph).convert(family), Member)


def doubled(g: PlainGraph) -> Graph:
    """A new vertex for each maximal clique, adjacent to its members; the old edges go."""
    import networkx as nx

    cliques = sorted(map(sorted, nx.find_cliques(g.model.to_networkx())))
    edges = tuple((v, c) for c, clique in enumerate(cliques, g.n) for v in clique)
    return Graph(g.n + len(cliques), edges)


def doubles_distances(g: PlainGraph) -> bool:
    graph = doubled(g)
    larger, pairs = PlainGraph(graph), itertools.combinations(g.vertices, 2)
    return (
        graph.n <= 2 * g.n
        and belongs_to("bipartite-permutation", graph)
        and all(larger.distance(u, v) == 2 * g.distance(u, v) for u, v in pairs)
    )


def linked(blocks: Sequence[Sequence[int]], lengths: Sequence[int]) -> Graph:
    """Each block with a universal vertex, and paths of the given lengths between these."""
    edges: list[Any] = []
    n = hub = 0
    for block, length in zip(blocks, (1, *lengths), strict=True):
        for _ in range(length):
            edges += [(hub, n)] if n else []
            hub, n = n, n + 1
        members = range(n, n + len(block))
        edges += [(hub, v) for v in members] + sorted(edges_of(block, members))
        n += len(block)
    return Graph(n, tuple(edges))


def _blocks(n: int) -> Iterator[Sequence[Sequence[int]]]:
    """Two or three permutations, of n vertices in all."""
    for sizes in (
        sizes for count in (2, 3) for sizes in itertools.product(range(n + 1), repeat=count)
    ):
        if sum(sizes) == n:
            yield from itertools.product(*(itertools.permutations(range(size)) for size in sizes))


def strings(n: int) -> list[str]:
    return ["".join(bits) for bits in itertools.product("01", repeat=2 * n) if bits.count("1") == n]


def realizer(bits: str) -> tuple[int, ...]:
    """The heights, from 0, of a_1, b_1, a_2, ... and c, with a pair for each of these bits."""
    pairs = ((2 * i + int(bit), 2 * i + 1 - int(bit)) for i, bit in enumerate(bits, 1))
    return tuple(y - 1 for y in (*itertools.chain(*pairs), 1))


def isomorphic(first: Sequence[int], second: Sequence[int]) -> bool:
    import networkx as nx

    one, other = (Permutation(tuple(heights)).to_networkx() for heights in (first, second))
    return bool(nx.is_isomorphic(one, other))


def pairs_follow_the_bits(s: str) -> bool:
    g = PlainGraph(Permutation(realizer(s)))
    return g.connected and all(g.adjacent(2 * i, 2 * i + 1) == (b == "1") for i, b in enumerate(s))


def tell_graphs(s: str, other: str, first: Sequence[int], second: Sequence[int]) -> Any:
    sentence = (
        f"The graph of S = {s} has {len(edges_of(first))} edges, and that of S = {other} has "
        f"{len(edges_of(second))}."
    )
    drawn = {"instance": Permutation(tuple(first)), "other_instance": Permutation(tuple(second))}
    return sentence, drawn


_STRINGS = Exhaust(up_to=(2, 3, 4), size="t")
_TWO_STRINGS = {
    "s": Each(strings),
    "other": Each(lambda n, s: [later for later in strings(n) if later > s]),
}
_HALF_READ = _TWO_STRINGS | {
    "first": Let(lambda n, s: realizer(s[:n])),
    "second": Let(lambda n, other: realizer(other[:n])),
}
_ALL_READ = _TWO_STRINGS | {
    "first": Let(lambda s: realizer(s)),
    "second": Let(lambda other: realizer(other)),
}
_HALF_THE_PAIRS = "With t pairs and n = 2t + 1, half of the string is never read."

CLAIMS = [
    Claim(
        "bazzaro/section-5.2:reduction",
        "A connected proper interval graph lies in a bipartite permutation graph of O(n) "
        "vertices, with all its distances doubled.",
        Exhaust(up_to=(4, 7, 9)),
        for_all={"g": Instances("proper-interval", PlainGraph)},
        given={"connected": ("the graph is connected", lambda g: g.connected)},
        then=(
            "the graph of its vertices and maximal cliques is one, on 2n at most",
            doubles_distances,
        ),
        note="The paper gives no construction; this one is ours.",
    ),
    Claim(
        "bazzaro/lemma-5.1",
        "A linkable family of H(N) labelled graphs forces distance labels of "
        "(lg H(N)) / N + lg N - 9 bits, where N = floor(n / (α lg n)).",
        NotCheckable("a result of Gavoille and Paul, cited without proof"),
    ),
    Claim(
        "bazzaro/lemma-5.2",
        "Permutation graphs need distance labels of (lg P(N - 1)) / N + lg N - 9 bits, where "
        "N = floor(n / lg n).",
        NotCheckable(
            "the cited Lemma 5.1 applied; the bound is negative at every size that can be searched",
            "bazzaro/lemma-5.2:universal-vertex",
            "bazzaro/lemma-5.2:linkable",
        ),
    ),
    Claim(
        "bazzaro/lemma-5.2:universal-vertex",
        "A permutation graph with a universal vertex added is a permutation graph.",
        Exhaust(up_to=(4, 6, 7)),
        for_all={"g": Permutations()},
        then=(
            "a last point below all others keeps the edges and is adjacent to every vertex",
            lambda n, g: (
                edges_of([*g.height, -1]) == {*g.model.iter_edges(), *((v, n) for v in range(n))}
            ),
        ),
    ),
    Claim(
        "bazzaro/lemma-5.2:linkable",
        "Permutation graphs with universal vertices, linked by paths between those vertices, make "
        "a permutation graph.",
        Exhaust(
            up_to=(2, 4, 5),
            size="vertices besides the universal ones",
            covers="two or three graphs, and paths of 1 to 3 edges",
        ),
        for_all={
            "blocks": Each(_blocks),
            "lengths": Each(lambda blocks: itertools.product((1, 2, 3), repeat=len(blocks) - 1)),
        },
        then=(
            "the linked graph has a permutation model",
            lambda blocks, lengths: belongs_to("permutation", linked(blocks, lengths)),
        ),
    ),
    Claim(
        "bazzaro/section-5.2:upper-count",
        "P(n) <= U(n) n! <= n!² <= n^(2n).",
        Exhaust(up_to=(4, 5, 6)),
        then=("the three inequalities hold", counts_are_bounded),
    ),
    Claim(
        "bazzaro/proposition-5.2",
        "Some connected permutation graphs have 2^Ω(n) realizers.",
        NotCheckable(
            "asymptotic; its construction needs twice as many pairs as are printed",
            "bazzaro/proposition-5.2:pairs",
            "bazzaro/proposition-5.2:isomorphic",
            "bazzaro/proposition-5.2:distinct",
            "bazzaro/proposition-5.2:binomial",
        ),
        proof_fails_at="bazzaro/proposition-5.2:isomorphic",
        known_from="holds by the repair",
    ),
    Claim(
        "bazzaro/proposition-5.2:pairs",
        "G_S is connected, and a_i is adjacent to b_i just if the ith bit is 1.",
        Exhaust(up_to=(4, 8, 12), size="pairs"),
        for_all={"s": Each(lambda n: map("".join, itertools.product("01", repeat=n)))},
        then=("the points are a permutation with these edges", pairs_follow_the_bits),
    ),
    Claim(
        "bazzaro/proposition-5.2:isomorphic",
        "The graphs G_S, with t pairs and 2t + 1 vertices, are all isomorphic.",
        _STRINGS,
        for_all=_HALF_READ,
        then=("the two strings give isomorphic graphs", isomorphic),
        note="Figure 6, which is not in the text we have, is captioned with a string of four bits.",
        defect=Defect(
            "breaks-proof",
            _HALF_THE_PAIRS,
            Repair(
                "The graphs G_S, with 2t pairs and 4t + 1 vertices, are all isomorphic.",
                for_all=_ALL_READ,
            ),
            title="the strings give different graphs",
            example=tell_graphs,
            consequence="The count of Ω(2^n / √n) realizers is not shown. With 2t pairs there are "
            "about 2^(n/2), so Proposition 5.2 stands.",
        ),
    ),
    Claim(
        "bazzaro/proposition-5.2:distinct",
        "With t pairs, different strings give different realizers, C(2t, t) in all.",
        _STRINGS,
        for_all=_HALF_READ,
        then=("the two realizers differ", lambda first, second: first != second),
        defect=Defect(
            "breaks-proof",
            _HALF_THE_PAIRS,
            Repair(
                "With 2t pairs, different strings give different realizers, so the graph has at "
                "least C(2t, t).",
                for_all=_ALL_READ,
            ),
            cause="bazzaro/proposition-5.2:isomorphic",
        ),
    ),
    Claim(
        "bazzaro/proposition-5.2:binomial",
        "C(2t, t) is at least a constant times 4^t / sqrt(t).",
        Exhaust(up_to=(50, 500, 2000), size="t"),
        then=("4t C(2t, t)² >= 16^t", lambda n: 4 * n * comb(2 * n, n) ** 2 >= 16**n),
    ),
    Claim(
        "bazzaro/theorem-5.3",
        "Permutation graphs need distance labels of 3 lg n - O(lg lg n) bits.",
        NotCheckable(
            "asymptotic",
            "bazzaro/section-5.2:upper-count",
            "bazzaro/theorem-5.3:small-term",
            "bazzaro/theorem-5.3:size-of-n",
        ),
    ),
    Claim(
        "bazzaro/theorem-5.3:small-term",
        "2 lg(N - 1) / N < 1.",
        Exhaust(up_to=(100, 1000, 10000), start=2, size="N"),
        then=("(N - 1)² < 2^N", lambda n: (n - 1) ** 2 < 2**n),
    ),
    Claim(
        "bazzaro/theorem-5.3:size-of-n",
        "N - 1 >= n / (2 lg n), where N = floor(n / lg n).",
        Exhaust(up_to=(100, 1000, 3000), start=2),
        given={"large": ("n >= 10", lambda n: n >= 10)},
        then=("n^(2(N - 1)) >= 2^n", lambda n: n ** (2 * floor_n_over_lg(n) - 2) >= 2**n),
        note="The proof is about large n; the threshold is ours.",
    ),
]
