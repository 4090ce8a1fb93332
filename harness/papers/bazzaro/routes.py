"""Sections 4.1 and 4.2: first edges, whole paths, and ports in bipartite graphs."""

import itertools
from typing import Any

from labelcheck.claims import And, Claim, Count, Exhaust, If, Instances, Let, Or, Table
from labelcheck.claims.methods.steps import LINEAR_SLACK, count_steps
from labelcheck.generators.models import Permutation
from labelcheck.papers.bazzaro.notation import (
    APART,
    CONNECTED,
    GRAPH,
    HAS_EDGE,
    SIDE,
    SOLVE,
    U_BEFORE_V,
    UV,
    Given,
)
from labelcheck.papers.kit import Defect, PlainGraph, Repair, behind
from labelcheck.schemes.permutations import shortest_paths

SMALL_PATH = 4


def leads_to(g: Any, u: int, hop: Any, v: int) -> Any:
    return And(g.adjacent(u, hop), g.distance(hop, v) == g.distance(u, v) - 1)


def is_shortest_path(g: Any, path: Any, u: int, v: int) -> bool:
    found = path(u, v)
    if found is None:
        return bool(g.distance(u, v) < 0)
    ends_and_length = (found[0], found[-1], len(found) - 1) == (u, v, g.distance(u, v))
    return ends_and_length and all(itertools.starmap(g.adjacent, itertools.pairwise(found)))


def steps_on_a_path(exponent: int) -> tuple[int, int]:
    """Lines of Python to prepare a path of 2^exponent vertices, and to walk it end to end."""
    n = 1 << exponent
    heights = [u + 2 if u % 2 else u - 2 for u in range(n)]
    heights[0], heights[-1] = 1, n - 2
    model = Permutation(tuple(heights))
    return count_steps(shortest_paths, model), count_steps(shortest_paths(model), 0, n - 1)


def steps_grow_linearly(n: int) -> bool:
    pairs = zip(steps_on_a_path(n), steps_on_a_path(SMALL_PATH), strict=True)
    return all(large <= LINEAR_SLACK * (small << (n - SMALL_PATH)) for large, small in pairs)


def ranks(member: Any) -> Table:
    """r(v) for each v: the members up to it."""
    return Table(itertools.accumulate(If(inside, 1, 0) for inside in member))


def addresses(g: Any) -> Table:
    in_a, in_b = ranks(g.in_a), ranks(g.in_b)
    return Table(If(g.in_a[v], in_a[v], in_b[v] + in_a[g.n - 1]) for v in g.vertices)


def addresses_fit(less: int) -> Any:
    return lambda n, address, u, v: And(
        address[u] >= less,
        address[u] - less < 1 << (n - 1).bit_length(),
        (address[u] == address[v]) == (u == v),
    )


PATHS = {"path": Let(lambda g: shortest_paths(g.model))} | UV
RIGHT_PATH = ("the path is a shortest one from u to v, if there is any", is_shortest_path)

_BIPARTITE: Given = HAS_EDGE | {
    "bipartite": (
        "every vertex is in A or B",
        lambda g: And(Or(g.in_a[w], g.in_b[w]) for w in g.vertices),
    )
}
_RANKED = GRAPH | {"r": Let(lambda g: ranks(g.in_b))} | UV
_A_TO_B: Given = _BIPARTITE | {
    "sides": ("u is in A and v in B", lambda g, u, v: And(g.in_a[u], g.in_b[v]))
}

CLAIMS = behind(
    "permutation-routing circular-permutation-routing",
    Claim(
        "bazzaro/section-4.1:first-edge",
        "Towards a vertex that is not adjacent, a+(u) or b+(u) starts a shortest path if it lies "
        "to the right, and a-(u) or b-(u) if to the left.",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V,
        given=CONNECTED | APART,
        then=(
            "from each end, one of the two is a step nearer the other",
            lambda g, u, v: And(
                Or(leads_to(g, u, hop[u], v) for hop in (g.a_plus, g.b_plus)),
                Or(leads_to(g, v, hop[v], u) for hop in (g.a_minus, g.b_minus)),
            ),
        ),
    ),
    Claim(
        "bazzaro/section-4.1:example",
        "If a-(v) <= a-(u), the first edge from u leads to a+(u).",
        SOLVE,
        for_all=GRAPH | U_BEFORE_V,
        given=CONNECTED
        | APART
        | {"test": ("a-(v) <= a-(u)", lambda g, u, v: g.a_minus[v] <= g.a_minus[u])},
        then=("a+(u) is a step nearer v", lambda g, u, v: leads_to(g, u, g.a_plus[u], v)),
        note="The test of case 2, a-(v) <= a+(u), is surely meant. The printed one implies it.",
    ),
    Claim(
        "bazzaro/theorem-4.1",
        "A structure of linear size gives a shortest path between any two vertices.",
        Exhaust(up_to=(4, 6, 7), covers="by labelcheck.schemes.permutations.shortest_paths"),
        for_all={"g": Instances("permutation", PlainGraph)} | PATHS,
        then=RIGHT_PATH,
    ),
    Claim(
        "bazzaro/theorem-4.1:time",
        "The structure is built in linear time, and a path takes time linear in its length.",
        Exhaust(
            up_to=(7, 10, 13),
            start=SMALL_PATH + 1,
            size="lg n",
            covers="lines of Python run on a path graph; a built-in call counts as one",
        ),
        then=("steps per vertex are within 9/8 of those at n = 16", steps_grow_linearly),
    ),
) + behind(
    "bipartite-routing",
    Claim(
        "bazzaro/theorem-4.2:adjacent-by-rank",
        "In a bipartite graph, v in B is adjacent to u in A just if r(v) lies between r(b-(u)) and "
        "r(b+(u)).",
        SOLVE,
        for_all=_RANKED,
        given=_A_TO_B,
        then=(
            "they are adjacent iff the rank is in the range",
            lambda g, r, u, v: (
                g.adjacent(u, v) == And(r[g.b_minus[u]] <= r[v], r[v] <= r[g.b_plus[u]])
            ),
        ),
        note="The paragraph is about v in B. For v in A the ranks say nothing, so a router must "
        "look at the side first.",
    ),
    Claim(
        "bazzaro/theorem-4.2:ports",
        "Port p leads to the pth largest neighbour, and the port of v is r(v) - r(b-(u)) + 1.",
        SOLVE,
        for_all=_RANKED | {"port": Let(lambda g, r, u, v: r[v] - r[g.b_minus[u]] + 1)},
        given=_A_TO_B | {"adjacent": ("u and v are adjacent", lambda g, u, v: g.adjacent(u, v))},
        then=(
            "that many neighbours of u are at least v",
            lambda g, u, v, port: port == Count(g.adjacent(u, w) for w in g.vertices[v:]),
        ),
        defect=Defect(
            "breaks-scheme",
            "The formula counts from the smallest neighbour, as does the rest of the proof. One "
            "word mends it.",
            Repair(
                "Port p leads to the pth smallest neighbour, and the port of v is "
                "r(v) - r(b-(u)) + 1.",
                then=(
                    "that many neighbours of u are at most v",
                    lambda g, u, v, port: port == Count(g.adjacent(u, w) for w in range(v + 1)),
                ),
            ),
            grade="slip",
        ),
    ),
    Claim(
        "bazzaro/theorem-4.2:outer-ports",
        "In a bipartite graph, the route to a vertex that is not adjacent leaves by the first "
        "neighbour if it lies to the left, and else by the last.",
        SOLVE,
        for_all=SIDE | UV,
        given=_BIPARTITE
        | {
            "member": ("u is in the side", lambda s, u: s.member[u]),
            "far": ("d(u, v) >= 2", lambda g, u, v: g.distance(u, v) >= 2),
        },
        then=(
            "that neighbour is a step nearer v",
            lambda g, s, u, v: leads_to(g, u, s.left[u] if v < u else s.right[u], v),
        ),
    ),
    Claim(
        "bazzaro/theorem-4.2:addresses",
        "The addresses r + t |A| are different numbers of ceil(lg n) bits.",
        SOLVE,
        for_all=GRAPH | {"address": Let(addresses)} | UV,
        given=_BIPARTITE,
        then=("addresses fit, and are equal only for u = v", addresses_fit(0)),
        note="With t = 1 on B.",
        defect=Defect(
            "edge-case",
            "Ranks start at 1, so the last address is n, which a power of two does not fit.",
            Repair(
                "The addresses r + t |A| - 1 are different numbers of ceil(lg n) bits.",
                then=("addresses fit, and are equal only for u = v", addresses_fit(1)),
            ),
        ),
    ),
)
