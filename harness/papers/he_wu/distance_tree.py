"""Section 2.2 and Lemma 3: the distance tree, and shortest paths along it."""

from typing import Any

from labelcheck.claims import And, Claim, First, If, Implies, Let, Not, Or
from labelcheck.papers.he_wu.notation import (
    CONNECTED,
    ORDERED,
    PAIR,
    REPRESENTED,
    SOLVE,
    VERTEX,
)
from labelcheck.papers.kit import Ascending, Defect, Repair, Statement, behind


def first_reaching(g: Any, u: int, v: int) -> Any:
    """v_i: the deepest ancestor of v that starts before u ends."""
    upward = range(v, -1, -1)
    return First(((And(g.is_ancestor(x, v), g.starts_before_end(x, u)), x) for x in upward), v)


def algorithm_1(g: Any, u: int, v: int) -> Any:
    """The length of the path returned, or -1 if the loop never ends."""
    length = [-1] * g.n
    for x in g.vertices:
        above = First(((g.is_parent(p, x), length[p]) for p in range(x)), -1)
        length[x] = If(g.adjacent(u, x), 1, If(above < 0, -1, above + 1))
    return length[v]


def algorithm_2(g: Any, u: int, v: int, w: Any) -> Any:
    return g.depth[v] - g.depth[w] + If(g.adjacent(u, w), 1, 2)


_FIRST = {"v_i": Let(first_reaching)}
_SAME_COMPONENT: dict[str, Statement] = {
    "ordered": ("u < v", lambda u, v: u < v),
    "same-component": ("a path joins u and v", lambda g, u, v: g.distance(u, v) >= 0),
}

CLAIMS = behind(
    "interval-connected interval interval-tight circular-arc chordal",
    Claim(
        "he-wu/section-2.2:parent",
        "The parent of v is its neighbour with the least left end, and that is the interval with "
        "the least left end among those that end after v starts.",
        SOLVE,
        for_all=VERTEX,
        given=CONNECTED | {"not-root": ("v is not the first vertex", lambda v: v > 0)},
        then=(
            "min{u : u adjacent to v} = min{u : r_u >= l_v}",
            lambda g, v: (
                First(((g.adjacent(u, v), u) for u in g.vertices), -1)
                == First(((g.starts_before_end(v, u), u) for u in g.vertices), -1)
            ),
        ),
    ),
    Claim(
        "he-wu/lemma-1",
        "A level-order traversal of the distance tree visits the intervals by left end.",
        SOLVE,
        for_all=PAIR,
        given=CONNECTED,
        then=(
            "level(u) < level(v) iff l_u < l_v",
            lambda g, u, v: (g.level[u] < g.level[v]) == (u < v),
        ),
    ),
    Claim(
        "he-wu/section-2.2:same-level",
        "Within a level of the distance tree, preorder and postorder follow the left ends.",
        SOLVE,
        for_all=PAIR,
        given=CONNECTED
        | {"same-depth": ("depth(u) = depth(v)", lambda g, u, v: g.depth[u] == g.depth[v])},
        then=(
            "pre(u) < pre(v) iff post(u) < post(v) iff l_u < l_v",
            lambda g, u, v: And(
                (g.pre[u] < g.pre[v]) == (u < v), (g.post[u] < g.post[v]) == (u < v)
            ),
        ),
    ),
    Claim(
        "he-wu/lemma-2",
        "Climbing from v to its first ancestor v_i that starts before u ends, and stepping to u, "
        "is a shortest path; and i is within 1 of the depth of u.",
        SOLVE,
        for_all=PAIR | _FIRST,
        given=_SAME_COMPONENT,
        then=(
            "v_i is adjacent to u, d(u, v) = depth(v) - i + 1, and |i - depth(u)| <= 1",
            lambda g, u, v, v_i: And(
                g.adjacent(u, v_i),
                g.distance(u, v) == g.depth[v] - g.depth[v_i] + 1,
                abs(g.depth[v_i] - g.depth[u]) <= 1,
            ),
        ),
        note="The path is read as starting at v; he-wu/lemma-2:path-start has it as printed.",
    ),
    Claim(
        "he-wu/lemma-2:path-start",
        "The shortest path of Lemma 2 is u = v_depth(v), ..., v_i, u.",
        SOLVE,
        for_all=PAIR,
        given=_SAME_COMPONENT,
        then=("u = v_depth(v)", lambda g, u, v: g.ancestor_at(v, g.depth[v]) == u),
        defect=Defect("misprint", "The path starts at v, not at u.", "he-wu/lemma-2"),
    ),
    Claim(
        "he-wu/algorithm-1",
        "Replacing v by its parent until it is adjacent to u ends, and gives a shortest path.",
        SOLVE,
        for_all=PAIR | {"length": Let(algorithm_1)},
        given=_SAME_COMPONENT,
        then=("the path has d(u, v) edges", lambda g, u, v, length: length == g.distance(u, v)),
    ),
    Claim(
        "he-wu/lemma-3",
        "Let w be the ancestor of v on u's level if u precedes v in postorder, and on the next "
        "level otherwise. Then w is v_i if it is adjacent to u, and v_(i-1) if it is not.",
        SOLVE,
        for_all=REPRESENTED | _FIRST,
        given=ORDERED,
        then=(
            "w = v_i if u and w are adjacent, else w = v_(i-1)",
            lambda g, u, w, v_i: If(g.adjacent(u, w), w == v_i, g.is_parent(w, v_i)),
        ),
        defect=Defect(
            "misprint",
            "Indices are depths, so v_(i-1) is the parent of v_i. The proof shows that v_i is the "
            "parent of w, and Algorithm 2 uses that.",
            Repair(
                "The representative w is v_i if it is adjacent to u, and v_(i+1) if it is not.",
                then=(
                    "w = v_i if u and w are adjacent, else w = v_(i+1)",
                    lambda g, u, w, v_i: If(g.adjacent(u, w), w == v_i, g.is_parent(v_i, w)),
                ),
            ),
        ),
    ),
    Claim(
        "he-wu/lemma-3:below-w",
        "No ancestor of v that is deeper than the representative is adjacent to u.",
        SOLVE,
        for_all=REPRESENTED,
        given=ORDERED,
        then=(
            "v_j is not adjacent to u for j > depth(w)",
            lambda g, u, v, w: Not(
                Or(And(g.is_ancestor(x, v), x > w, g.adjacent(u, x)) for x in g.vertices)
            ),
        ),
        general=True,
    ),
    Claim(
        "he-wu/lemma-3:parent-of-w",
        "If the representative is not adjacent to u, then u starts between its parent and it, and "
        "is adjacent to that parent.",
        SOLVE,
        for_all=REPRESENTED,
        given=ORDERED
        | {"apart": ("w is not adjacent to u", lambda g, u, w: Not(g.adjacent(u, w)))},
        then=(
            "l_parent(w) < l_u < l_w, and parent(w) is adjacent to u",
            lambda g, u, w: And(Ascending(g.parent[w], u, w), g.adjacent(u, g.parent[w])),
        ),
    ),
    Claim(
        "he-wu/lemma-3:case-2",
        "If v precedes u in postorder and the representative is not adjacent to u, then the "
        "representative's parent is on u's level, and precedes u in postorder too.",
        SOLVE,
        for_all=REPRESENTED,
        given=ORDERED
        | {
            "case-2": ("post(u) > post(v)", lambda g, u, v: g.post[u] > g.post[v]),
            "apart": ("w is not adjacent to u", lambda g, u, w: Not(g.adjacent(u, w))),
        },
        then=(
            "depth(parent(w)) = depth(u) and post(parent(w)) < post(u)",
            lambda g, u, w: And(
                g.depth[g.parent[w]] == g.depth[u], g.post[g.parent[w]] < g.post[u]
            ),
        ),
    ),
    Claim(
        "he-wu/section-3.1:representative",
        "The representative exists, and is the shallowest ancestor of v that starts after u does.",
        SOLVE,
        for_all=REPRESENTED,
        given=ORDERED,
        then=(
            "depth(w) is as Lemma 3 says, and l_x > l_u for just the ancestors x from w down",
            lambda g, u, v, w: And(
                g.depth[w] == g.depth[u] + If(g.post[u] < g.post[v], 0, 1),
                And(
                    Implies(g.is_ancestor(x, v), (x > u) == g.is_ancestor(w, x)) for x in g.vertices
                ),
            ),
        ),
    ),
    Claim(
        "he-wu/algorithm-2",
        "The distance is the climb from v to its representative, plus 1 if that is adjacent to u "
        "and 2 if it is not.",
        SOLVE,
        for_all=REPRESENTED | {"answer": Let(algorithm_2)},
        given=ORDERED,
        then=("the answer is d(u, v)", lambda g, u, v, answer: answer == g.distance(u, v)),
    ),
)
