"""Ancestry from preorder intervals, in 2z bits, z = max(1, ceil(lg n)).

Layout:  start (z bits) | end (z bits)

`start` is the vertex's preorder rank and `end` that of its last descendant; u is an ancestor of
v iff start(u) <= start(v) <= end(u). The decoder takes z from the label's length.

Source: Dahlgaard, Knudsen and Rotbart, "A simple and optimal ancestry labeling scheme for
trees", Section 3. Departure: fields have one bit at n = 1, where the paper's have none.

>>> encode(Tree([-1, 0, 0]))
['0010', '0101', '1010']
"""

from labelcheck.generators.models import Tree
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.rows import Row
from labelcheck.schemes.trees.halves import field_width, join, split
from labelcheck.schemes.trees.locality import in_preorder
from labelcheck.schemes.trees.rooted import bottom_up, compact, filled


def encode(tree: Tree) -> list[str]:
    return in_preorder(_labels)(tree)


def _labels(tree: Tree) -> list[str]:
    parents = compact(tree.parents)
    below_root = bottom_up(parents)[:-1]
    sizes, starts = filled(tree.n, 1), filled(tree.n, 0)
    for v in below_root:
        parent = parents[v]
        starts[v] = sizes[parent]  # for now, relative to the parent's start
        sizes[parent] += sizes[v]
    for v in reversed(below_root):
        starts[v] += starts[parents[v]]
    ends = (start + size - 1 for start, size in zip(starts, sizes, strict=True))
    return join(starts, ends, field_width(tree.n))


def unpack(label: str) -> Row:
    return split(label, "start", "end")[0]


def fields(label: str) -> Fields:
    return split(label, "start", "end")[1]


def kernel(u: Row, v: Row) -> int:
    """Whether v's start lies in u's interval."""
    return (u[0] <= v[0]) & (v[0] <= u[1])


ANCESTRY_CLASSIC = Scheme(
    name="ancestry-classic",
    family="tree",
    query="ancestry",
    encode=encode,
    bound="2*max(1, ceil(lg(n)))",
    unpack=unpack,
    kernel=kernel,
    row_length=2,
    fields=fields,
    about=About(
        summary="The preorder ranks of a vertex and of its last descendant.",
        source="dahlgaard, Section 3",
        claimed="2 ceil(lg n)",
        departures="Fields have one bit at n = 1, where the paper's have none.",
        lower_bound="lg n + lg lg n - O(1)",
        lower_formula="ceil(lg(n))",
    ),
)
