"""Section 4: distances in chordal graphs.

t is the tree T and c the graph of its subtrees. h is the nearest common ancestor of u and v in T,
and u_rep and v_rep are their representatives with respect to h, the paper's u' and v'.
"""

from typing import Any

from labelcheck.claims import (
    Choice,
    Claim,
    Count,
    Each,
    Exhaust,
    If,
    Instances,
    Integers,
    Let,
    Or,
    Prove,
    Reals,
    Solve,
    Trees,
    Vertices,
)
from labelcheck.generators.models import Interval
from labelcheck.papers.he_wu.subtrees import Subtrees, all_sets, has_model
from labelcheck.papers.kit import Defect, NotCheckable, Repair, Statement, behind, pitfall
from labelcheck.schemes.tree_distances.heavy_paths import HeavyPaths


def is_chordal(c: Subtrees) -> bool:
    import networkx as nx

    return nx.is_chordal(c.model.to_networkx())


def is_graph_of_intervals(c: Subtrees) -> bool:
    """Whether the graph is that of the ranges of depths that the subtrees span."""
    nodes = [[x for x in c.vertices if x == v or v in c.sets[x]] for v in c.vertices]
    spans = Interval(
        tuple((c.tree.depth[own[0]], max(c.tree.depth[x] for x in own)) for own in nodes)
    )
    return set(map(frozenset, spans.iter_edges())) == set(map(frozenset, c.model.iter_edges()))


def depth_by_algorithm_2(c: Subtrees, order: str, u: int, v: int) -> Any:
    tree = c.distance_tree
    # With every list of children reversed, postorder is preorder backwards.
    u_first = tree.post[u] < tree.post[v] if order == "forward" else tree.pre[u] > tree.pre[v]
    return tree.depth[u] + (0 if u_first else 1)


def between_parents(c: Subtrees, u_rep: int, v_rep: int) -> int:
    return c.distance(c.distance_tree.parent[u_rep], c.distance_tree.parent[v_rep])


def names_held(t: Any) -> list[set[int]]:
    cut = HeavyPaths(t.model.parents, halving=False)
    return [{v, *cut.significant_ancestors(v)} for v in t.vertices]


def offset(a: Any, b: Any, size: Any) -> Any:
    """(a - b) mod size, for ranks below size."""
    return If(a >= b, a - b, a - b + size)


_EXHAUST = Exhaust(up_to=(5, 6, 7), covers="every tree T and family of subtrees")
_SMALL = Exhaust(up_to=(4, 5, 7), covers="every tree T and family of subtrees")
_MODEL = {
    "t": Trees(),
    "sets": Each(lambda t: all_sets(t)),
    "c": Let(lambda t, sets: Subtrees(t, sets)),
}
_PAIR = _MODEL | {"u": Vertices(), "v": Each(lambda n, u: range(u + 1, n))}
_FORK = _PAIR | {
    "h": Let(lambda t, u, v: t.nca(u, v)),
    "u_rep": Let(lambda c, u, h: c.representative(u, h)),
    "v_rep": Let(lambda c, v, h: c.representative(v, h)),
}
_CONNECTED: dict[str, Statement] = {"connected": ("the graph is connected", lambda c: c.connected)}
_ABOVE: dict[str, Statement] = {
    "ancestor": ("a_u is an ancestor of a_v", lambda t, u, v: t.is_ancestor(u, v))
}
_UNRELATED = _CONNECTED | {
    "unrelated": (
        "neither apex is an ancestor of the other",
        lambda t, u, v: not t.is_ancestor(u, v),
    )
}

_RANKED = _PAIR | {
    "order": Each(["forward", "reversed"]),
    "depth": Let(depth_by_algorithm_2),
    "v_rep": Let(lambda c, u, v: c.representative(v, u)),
}
_FINDS_REPRESENTATIVE: Statement = (
    "depth(v') is Algorithm 2's, and d(v, v') = depth(v) - depth(v')",
    lambda c, v, v_rep, depth: (
        c.distance_tree.depth[v_rep] == depth
        and c.distance(v, v_rep) == c.distance_tree.depth[v] - depth
    ),
)

CLAIMS = behind(
    "chordal",
    Claim(
        "he-wu/section-4.1.1:chordal",
        "The intersection graph of subtrees of a tree is chordal.",
        _SMALL,
        for_all=_MODEL,
        then=("the graph is chordal", is_chordal),
    ),
    Claim(
        "he-wu/section-4.1.1:model",
        "Every chordal graph has a model on a tree of n nodes, in which the apexes are distinct.",
        Exhaust(up_to=(5, 7, 8)),
        for_all={"graph": Instances("chordal")},
        then=("removing simplicial vertices builds one", has_model),
    ),
    Claim(
        "he-wu/section-4.1.1:adjacency",
        "Two vertices are adjacent just if one apex is an ancestor of the other, and the upper "
        "one's subtree contains the lower apex.",
        _SMALL,
        for_all=_PAIR,
        then=(
            "the subtrees meet iff a_u is above a_v and u is in S_v",
            lambda t, c, u, v: c.adjacent(u, v) == (t.is_ancestor(u, v) and u in c.sets[v]),
        ),
    ),
    Claim(
        "he-wu/section-4.1.1:path",
        "If T is a path from its root, the graph is an interval graph.",
        _SMALL,
        for_all=_MODEL,
        given={"path": ("T is a path", lambda t: max(t.children) <= 1)},
        then=("it is the graph of the subtrees' ranges of depths", is_graph_of_intervals),
    ),
    Claim(
        "he-wu/section-4.1.2:ancestor-case",
        "If one apex is an ancestor of the other, the distance is that in the interval graph of "
        "the path from the lower one to the root.",
        _SMALL,
        for_all=_PAIR,
        given=_ABOVE,
        then=("the distances agree", lambda c, u, v: c.distance_on_path(u, v) == c.distance(u, v)),
    ),
    Claim(
        "he-wu/section-4.1.2:through-representative",
        "The distance from v to an ancestor u in T is that to its representative, plus 1 if that "
        "is adjacent to u and 2 if it is not.",
        _SMALL,
        for_all=_PAIR | {"v_rep": Let(lambda c, u, v: c.representative(v, u))},
        given=_CONNECTED | _ABOVE,
        then=(
            "d(v, u) = d(v, v') + (1 or 2)",
            lambda c, u, v, v_rep: (
                c.distance(v, u) == c.distance(v, v_rep) + (1 if c.adjacent(v_rep, u) else 2)
            ),
        ),
    ),
    Claim(
        "he-wu/section-4.1.2:parents-meet",
        "The parents in T_D of the two representatives are adjacent.",
        _SMALL,
        for_all=_FORK | {"apart": Let(between_parents)},
        given=_UNRELATED,
        then=("d(parent(u'), parent(v')) = 1", lambda apart: apart == 1),
        defect=Defect(
            "edge-case",
            "The two parents can be one vertex. The path is then shorter still, and Lemma 10 "
            "covers that.",
            Repair(
                "The parents in T_D of the two representatives are adjacent or equal.",
                then=("d(parent(u'), parent(v')) is 0 or 1", lambda apart: apart in (0, 1)),
            ),
        ),
    ),
    Claim(
        "he-wu/section-4.1.2:two-or-three",
        "The representatives are at distance 2 if their sets S meet, and at distance 3 if not.",
        _SMALL,
        for_all=_FORK,
        given=_UNRELATED,
        then=(
            "d(u', v') is 2 if S_u' meets S_v', else 3",
            lambda c, u_rep, v_rep: (
                c.distance(u_rep, v_rep) == (2 if c.share_a_subtree(u_rep, v_rep) else 3)
            ),
        ),
    ),
    Claim(
        "he-wu/section-4.1.2:set-intersection",
        "Chordal distance is equivalent to the set intersection oracle problem, which is "
        "conjectured to need quadratic space for constant time.",
        NotCheckable("a cited reduction and a conjecture", "he-wu/section-4.1.2:two-or-three"),
    ),
    Claim(
        "he-wu/lemma-10",
        "If neither apex is above the other, the distance is that from each vertex to its "
        "representative, plus 2, plus 1 if no subtree contains both representatives' apexes.",
        _EXHAUST,
        for_all=_FORK,
        given=_UNRELATED,
        then=(
            "d(u, v) = d(u, u') + d(v, v') + 2 + 1(C)",
            lambda c, u, v, u_rep, v_rep: (
                c.distance(u, v)
                == c.distance(u, u_rep)
                + c.distance(v, v_rep)
                + (2 if c.share_a_subtree(u_rep, v_rep) else 3)
            ),
        ),
        note="The paper does not say connected, but its distance tree assumes so.",
    ),
    Claim(
        "he-wu/lemma-11",
        "Labels of at most (3 + k) floor(lg n) + 1 bits give a prescribed k-bit name of the "
        "nearest common ancestor.",
        Exhaust(up_to=(16, 64, 256), start=3, covers="k <= 32; by counting alone"),
        for_all={
            "k": Each(range(33)),
            "bits": Let(lambda n, k: (3 + k) * (n.bit_length() - 1) + 1),
        },
        then=(
            "there are 2^(3k) pairs of labels, as those of two sibling leaves give three names",
            lambda k, bits: ((2 << bits) - 1) ** 2 >= 1 << 3 * k,
        ),
        defect=Defect(
            "edge-case",
            "At n = 3 the floor leaves room for one name a label. Only the order of growth is "
            "used.",
            "he-wu/lemma-11:room",
        ),
        note="The lemma is quoted from Alstrup, Halvorsen and Larsen, whose text we do not have.",
    ),
    Claim(
        "he-wu/lemma-11:room",
        "Room for floor(lg n) + 1 names is enough: those of the vertex, and of the upper end of "
        "each light edge above it.",
        Exhaust(up_to=(7, 9, 11)),
        for_all={"t": Trees(), "held": Let(names_held), "u": Vertices(), "v": Vertices()},
        then=(
            "u holds at most that many, and u or v holds the name of their nearest common ancestor",
            lambda n, t, held, u, v: (
                len(held[u]) <= n.bit_length() and t.nca(u, v) in held[u] | held[v]
            ),
        ),
    ),
    Claim(
        "he-wu/section-4.2:lca-size",
        "With names of two ranks, the labels of Lemma 11 take 2 lg²n + O(lg n) bits.",
        Prove(covers="all reals for lg n and k"),
        for_all={"lg_n": Reals(), "k": Reals()},
        given={
            "a-node": ("lg n >= 0", lambda lg_n: lg_n >= 0),
            "two-ranks": ("k <= 2 (lg n + 1)", lambda lg_n, k: k <= 2 * (lg_n + 1)),
        },
        then=(
            "(3 + k) lg n + 1 <= 2 lg²n + 5 lg n + 1",
            lambda lg_n, k: (3 + k) * lg_n + 1 <= 2 * lg_n**2 + 5 * lg_n + 1,
        ),
    ),
    Claim(
        "he-wu/section-4.2:representative",
        "Algorithm 2, on depths and postorder ranks in T_D, finds the depth of the representative "
        "of v with respect to an ancestor u, and so the distance from v to it.",
        _SMALL,
        for_all=_RANKED,
        given=_CONNECTED
        | _ABOVE
        | {
            "ancestors-first": (
                "among siblings in T_D, ancestors in T come first, as in Section 2.2",
                lambda order: order == "forward",
            )
        },
        then=_FINDS_REPRESENTATIVE,
    ),
    Claim(
        "he-wu/section-4.2:any-child-order",
        "Algorithm 2 finds the representative in any order of the children in T_D.",
        _SMALL,
        for_all=_RANKED,
        given=_CONNECTED | _ABOVE,
        then=_FINDS_REPRESENTATIVE,
        defect=pitfall(
            "Section 4 does not repeat it, but Section 2.2 sorts the children by left end.",
            "he-wu/section-4.2:representative",
        ),
    ),
    Claim(
        "he-wu/section-4.2:one-side-stores",
        "Of any two vertices, one is at most n/2 after the other in cyclic postorder, so that "
        "the pair's bit is stored.",
        Prove(covers="all n"),
        for_all={"size": Integers(1), "a": Integers(0), "b": Integers(0)},
        given={"ranks": ("both ranks are below n", lambda size, a, b: (a < size) & (b < size))},
        then=(
            "(a - b) mod n <= n/2 or (b - a) mod n <= n/2",
            lambda size, a, b: Or(2 * offset(a, b, size) <= size, 2 * offset(b, a, size) <= size),
        ),
        general=True,
    ),
    Claim(
        "he-wu/section-4.2:half-the-bits",
        "Each vertex stores a bit for at most n/2 others.",
        Solve(up_to=(8, 24, 64)),
        for_all={"b": Choice(lambda n: range(n))},
        then=(
            "at most n/2 ranks a other than b have (a - b) mod n <= n/2",
            lambda n, b: 2 * Count((a != b) & (2 * ((a - b) % n) <= n) for a in range(n)) <= n,
        ),
    ),
)
