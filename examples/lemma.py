"""Lemmas of your own: `labelcheck claims examples/lemma.py:lemma`, or `:too_bold`."""

from labelcheck.claims import And, Claim, Let, Solve, Trees, Vertices

PAIRS = {"t": Trees(), "u": Vertices(), "v": Vertices()}

lemma = Claim(
    "example/light-child",
    "A child with a sibling at least as large has under half of its parent's subtree.",
    Solve(up_to=7),
    for_all=PAIRS | {"parent": Let(lambda t, u: t.parent[u])},
    given={
        "siblings": (
            "u and v are two children of one vertex",
            lambda t, u, v, parent: And(u != v, t.is_parent(parent, u), t.is_parent(parent, v)),
        ),
        "light": ("size(u) <= size(v)", lambda t, u, v: t.size[u] <= t.size[v]),
    },
    then=("2 size(u) < size(parent)", lambda t, u, parent: 2 * t.size[u] < t.size[parent]),
)

# False: z3 finds the smallest tree in which the range reaches a vertex outside the subtree.
too_bold = Claim(
    "example/closed-range",
    "The descendants of u fill the preorder range from pre(u) to pre(u) + size(u).",
    Solve(up_to=7),
    for_all=PAIRS,
    then=(
        "u is an ancestor of v iff pre(u) <= pre(v) <= pre(u) + size(u)",
        lambda t, u, v: (
            t.is_ancestor(u, v) == And(t.pre[u] <= t.pre[v], t.pre[v] <= t.pre[u] + t.size[u])
        ),
    ),
)
