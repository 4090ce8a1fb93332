"""Adjacency in trees from parent pointers, in 2z bits, z = max(1, ceil(lg n)).

Layout:  vertex (z bits) | parent (z bits)

Two vertices are adjacent iff one names the other as its parent.

Source: Bonichon, Gavoille and Labourel, "Short labels by traversal and jumping", Section 1,
after Kannan, Naor and Rudich. Departures: the paper leaves the root's parent open; here the root
names itself, and the decoder answers false for equal vertices. Fields have one bit at n = 1.

>>> encode(Tree([1, -1, 1]))
['0001', '0101', '1001']
"""

from labelcheck.generators.models import Tree
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.rows import Row
from labelcheck.schemes.trees.halves import field_width, join, split


def encode(tree: Tree) -> list[str]:
    parents = list(tree.parents)
    parents[tree.root] = tree.root
    return join(range(tree.n), parents, field_width(tree.n))


def unpack(label: str) -> Row:
    return split(label, "vertex", "parent")[0]


def fields(label: str) -> Fields:
    return split(label, "vertex", "parent")[1]


def kernel(u: Row, v: Row) -> int:
    return ((u[0] == v[1]) | (v[0] == u[1])) & (u[0] != v[0])


ADJACENCY_CLASSIC = Scheme(
    name="adjacency-classic",
    family="tree",
    query="adjacency",
    encode=encode,
    bound="2*max(1, ceil(lg(n)))",
    unpack=unpack,
    kernel=kernel,
    row_length=2,
    fields=fields,
    about=About(
        summary="The numbers of a vertex and of its parent.",
        source="bonichon, Section 1",
        claimed="2 ceil(lg n)",
        departures="The root is its own parent. Fields have one bit at n = 1.",
        lower_bound="ceil(lg n), as labels are distinct",
        lower_formula="ceil(lg(n))",
    ),
)
