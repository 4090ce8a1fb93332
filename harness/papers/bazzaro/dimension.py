"""Section 5.1: comparability graphs of posets of higher dimension."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from labelcheck.claims import (
    And,
    Claim,
    Each,
    Exhaust,
    Implies,
    Instances,
    Let,
    Sequences,
    Solve,
    Vertices,
)
from labelcheck.generators.models import Graph
from labelcheck.papers.bazzaro.notation import UV, has_odd_cycle
from labelcheck.papers.kit import Booleans, Defect, NotCheckable, PlainGraph, Repair
from labelcheck.schemes.bits import ceil_lg, fixed

Orders = Sequence[Sequence[int]]


class SplitGraphs(Instances):
    """Every split graph, as a clique on the first vertices and a stable set on the rest."""

    def __init__(self) -> None:
        super().__init__("graph", PlainGraph)

    def members(self, values: Any) -> Iterator[Graph]:
        n = values["n"]
        for k in range(1, n + 1):
            for rows in itertools.combinations_with_replacement(range(1 << k), n - k):
                across = [(c, s) for s, row in enumerate(rows, k) for c in range(k) if row >> c & 1]
                yield Graph(n, (*itertools.combinations(range(k), 2), *across))

    def is_normal(self, model: Any) -> bool:
        edges = {tuple(sorted(edge)) for edge in model.edges}
        return any(
            edges.issuperset(itertools.combinations(range(k), 2)) and all(u < k for u, _ in edges)
            for k in range(1, model.n + 1)
        )


def is_comparability_graph(g: PlainGraph) -> bool:
    """Some order of the vertices directs the edges transitively; prefixes that fail are cut."""
    pending: list[tuple[int, ...]] = [()]
    while pending:
        order = pending.pop()
        if len(order) == g.n:
            return True
        for w in (w for w in g.vertices if w not in order):
            pairs = itertools.combinations(order, 2)
            if all(g.adjacent(u, w) for u, v in pairs if g.adjacent(u, v) and g.adjacent(v, w)):
                pending.append((*order, w))
    return False


def is_transitive(n: int, arc: Any) -> Any:
    triples = itertools.combinations(range(n), 3)
    return And(Implies(And(arc(u, v), arc(v, w)), arc(u, w)) for u, v, w in triples)


def orientation(joined_within: bool) -> tuple[str, Any]:
    """Vertices below `stable` are a stable set; arcs lead from them to the rest, and upwards."""

    def holds(n: int, stable: int, edge: Any) -> Any:
        return is_transitive(
            n, lambda u, v: v >= stable and (edge[u * n + v] if u < stable else joined_within)
        )

    return "the orientation is transitive", holds


def count_split_graphs(n: int) -> int:
    """Labelled graphs on 2n vertices with a clique on the first n and a stable set on the rest."""
    across = list(itertools.product(range(n), range(n, 2 * n)))
    clique = frozenset(itertools.combinations(range(n), 2))
    choices = itertools.product((False, True), repeat=len(across))
    return len({clique.union(itertools.compress(across, chosen)) for chosen in choices})


def comparability_graph(orders: Orders) -> PlainGraph:
    """`orders[i][v]` is the place of v in the ith linear extension."""
    n = len(orders[0])
    pairs = itertools.combinations(range(n), 2)
    edges = [(u, v) for u, v in pairs if len({order[u] < order[v] for order in orders}) == 1]
    return PlainGraph(Graph(n, tuple(edges)))


def coordinates_tell_adjacency(n: int, orders: Orders, u: int, v: int) -> bool:
    width = ceil_lg(n)
    first, second = ("".join(fixed(order[w], width) for order in orders) for w in (u, v))
    places = [slice(i * width, (i + 1) * width) for i in range(len(orders))]
    below = all(first[place] < second[place] for place in places)
    above = all(first[place] > second[place] for place in places)
    return (below or above) == comparability_graph(orders).adjacent(u, v)


def twin_keeps_distances(orders: Orders) -> bool:
    """A new element just above element 0, in every linear extension."""
    larger = [[*(2 * place for place in order), 2 * order[0] + 1] for order in orders]
    before, after = comparability_graph(orders), comparability_graph(larger)
    pairs = itertools.combinations(before.vertices, 2)
    return all(before.distance(u, v) == after.distance(u, v) for u, v in pairs)


def incidence_graph(g: PlainGraph) -> PlainGraph:
    edges = list(g.model.iter_edges())
    incidences = tuple((v, e) for e, edge in enumerate(edges, g.n) for v in edge)
    return PlainGraph(Graph(g.n + len(edges), incidences))


def is_planar(g: PlainGraph) -> bool:
    import networkx as nx

    return bool(nx.check_planarity(g.model.to_networkx())[0])


def _three_orders(n: int) -> Iterator[Orders]:
    """The first can be the identity, by numbering the elements after it."""
    others = itertools.combinations_with_replacement(itertools.permutations(range(n)), 2)
    return ((tuple(range(n)), *pair) for pair in others)


def tell_orientation(g: PlainGraph) -> str:
    edges = ", ".join(f"{u}-{v}" for u, v in g.model.iter_edges())
    return f"The split graph with the edges {edges} has no transitive orientation."


_ORIENTED = {"edge": Sequences(Booleans(), lambda n: n * n), "stable": Vertices()}

CLAIMS = [
    Claim(
        "bazzaro/section-5.1:counting",
        "A family of F(n) labelled graphs needs adjacency labels of (lg F(n)) / n bits, and there "
        "are 2^Θ(n²) comparability graphs.",
        NotCheckable("a cited bound and an asymptotic count", "bazzaro/section-5.1:split-count"),
    ),
    Claim(
        "bazzaro/section-5.1:split-count",
        "There are at least 2^(n²) labelled split graphs on 2n vertices.",
        Exhaust(up_to=(3, 3, 4)),
        then=("the graphs built are that many", lambda n: count_split_graphs(n) >= 2 ** (n * n)),
        note="The paper's 2^((n/2)²), for an even number of vertices.",
    ),
    Claim(
        "bazzaro/section-5.1:split-graphs",
        "Every split graph is a comparability graph.",
        Exhaust(up_to=6),
        for_all={"g": SplitGraphs()},
        then=("the graph has a transitive orientation", is_comparability_graph),
        defect=Defect(
            "breaks-proof",
            "The orientation that the paper gives is not transitive, and some split graphs have "
            "none.",
            Repair(
                "Every bipartite graph is a comparability graph.",
                method=Exhaust(up_to=(5, 6, 7)),
                for_all={"g": Instances("graph", PlainGraph)},
                given={"bipartite": ("it has no odd cycle", lambda g: not has_odd_cycle(g))},
            ),
            title="split graphs need not be comparability graphs",
            example=tell_orientation,
            consequence="The proof of Proposition 5.1 fails. The proposition stands, since "
            "bipartite graphs are comparability graphs, and are as many.",
        ),
    ),
    Claim(
        "bazzaro/section-5.1:orientation",
        "Ordering the clique of a split graph, and directing all other edges from the stable set "
        "to the clique, is transitive.",
        Solve(up_to=(4, 8, 12)),
        for_all=_ORIENTED,
        then=orientation(joined_within=True),
        note="The first `stable` vertices are the stable set; edge[u n + v] joins its u to v.",
        defect=Defect(
            "breaks-proof",
            "A stable vertex can be adjacent to a clique vertex and not to a later one.",
            Repair(
                "Directing every edge of a bipartite graph from one side to the other is "
                "transitive.",
                then=orientation(joined_within=False),
            ),
            cause="bazzaro/section-5.1:split-graphs",
        ),
    ),
    Claim(
        "bazzaro/proposition-5.1",
        "Some comparability graphs need distance labels of Ω(n) bits.",
        NotCheckable(
            "asymptotic; it follows by counting bipartite graphs, but not split graphs as printed",
            "bazzaro/section-5.1:split-count",
            "bazzaro/section-5.1:split-graphs",
            "bazzaro/section-5.1:orientation",
        ),
        proof_fails_at="bazzaro/section-5.1:split-graphs",
        known_from="holds by the repair",
    ),
    Claim(
        "bazzaro/section-5.1:adjacency",
        "Places in d linear extensions are adjacency labels of d ceil(lg n) bits.",
        Exhaust(up_to=(3, 4, 4), start=2, covers="d = 3, and so d <= 3"),
        for_all={"orders": Each(_three_orders)} | UV,
        then=("the labels tell whether u and v are comparable", coordinates_tell_adjacency),
    ),
    Claim(
        "bazzaro/theorem-5.1",
        "Some comparability graphs of three-dimensional posets need distance labels of "
        "Ω(n^(1/3)) bits.",
        NotCheckable(
            "asymptotic, from cited results on planar graphs",
            "bazzaro/theorem-5.1:distances-double",
            "bazzaro/theorem-5.1:size",
            "bazzaro/theorem-5.1:monotone",
        ),
    ),
    Claim(
        "bazzaro/theorem-5.1:distances-double",
        "Distances double in the comparability graph of the poset of vertices and edges.",
        Exhaust(up_to=(4, 6, 7)),
        for_all={"g": Instances("graph", PlainGraph), "h": Let(incidence_graph)} | UV,
        given={"connected": ("the graph is connected", lambda g: g.connected)},
        then=("d_H = 2 d_G", lambda g, h, u, v: h.distance(u, v) == 2 * g.distance(u, v)),
    ),
    Claim(
        "bazzaro/theorem-5.1:size",
        "A planar graph of n vertices has fewer than 4n vertices and edges together.",
        Exhaust(up_to=(5, 6, 7)),
        for_all={"g": Instances("graph", PlainGraph), "h": Let(incidence_graph)},
        given={"planar": ("the graph is planar", is_planar)},
        then=("|V| + |E| <= 4n - 6, or n < 3", lambda n, h: h.n <= 4 * n - 6 or n < 3),
    ),
    Claim(
        "bazzaro/theorem-5.1:monotone",
        "The best label length k(n) for three-dimensional posets does not fall as n grows.",
        Exhaust(up_to=(3, 4, 5)),
        for_all={"orders": Each(_three_orders)},
        then=("one more element can be added with no distance changed", twin_keeps_distances),
        note="The paper's reason is that removing an element keeps the dimension. That can change "
        "distances, so we test what is needed: each poset lies in a larger one with the same ones.",
    ),
]
