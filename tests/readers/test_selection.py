import random
import tracemalloc

import networkx as nx
import pytest

from labelcheck.generators import models
from labelcheck.generators.readers import InputError, Loaded, describe, from_networkx, select
from support.instances import SIMPLE
from support.reading import named_edges, named_parents, read_all


def graph(*edges):
    return from_networkx(nx.Graph(list(map(tuple, edges))))


def numbered(model):
    return Loaded(model, tuple(map(str, range(model.n))), "model")


@pytest.mark.parametrize("family", [name for name in SIMPLE if not name.startswith("circular")])
def test_names_follow_the_vertices_into_every_family(family):
    path = graph("cd", "ab", "de", "bc")
    (member,) = select([path], family, connected=True).instances
    assert type(member.model) is models.FAMILIES[family]
    assert named_edges(member) == named_edges(path)


@pytest.mark.parametrize(
    ("edges", "family", "reason"),
    [
        (["ab", "bc", "ca", "xy"], "tree", "not a tree: it has a cycle of 3 vertices: b - a - c"),
        (["ab", "bc", "cd", "da"], "chordal", "not chordal: it has a chordless cycle of 4"),
        (["xa", "xb", "xc"], "proper-interval", "claw: x is adjacent to"),
        (["xa", "xb", "xc", "ap", "bq", "cr"], "interval", "asteroidal triple [pqr], [pqr], [pqr]"),
        (["ab", "bc", "cd", "de", "ea"], "permutation", "forcing chain [a-e] -> [a-e]"),
        (["ab"], "circular-arc", "models only"),
    ],
)
def test_a_refusal_uses_the_users_names(edges, family, reason):
    with pytest.raises(InputError, match=reason):
        select([graph(*edges)], family, connected=False)


def test_a_catalogue_skips_and_counts_but_is_never_left_empty():
    triangle, path, apart = graph("ab", "bc", "ca"), graph("ab", "bc"), graph("ab", "cd")
    for family, connected, kept in (("tree", False, 1), ("interval", True, 2), ("graph", False, 3)):
        chosen = select([triangle, path, apart], family, connected)
        assert (len(chosen.instances), chosen.skipped) == (kept, 3 - kept)
        assert any("skipped" in it for it in chosen.notices) == (kept < 3)
    with pytest.raises(InputError, match=r"none of the 2 instances.*cycle"):
        select([triangle, apart], "tree", False)
    with pytest.raises(InputError, match="no instance"):
        select([], "tree", False)


def test_a_forest_keeps_its_roots_unless_one_is_chosen(tmp_path):
    forest = read_all(tmp_path, "a.csv", "child,parent\nb,a\nd,c\na,\nc,\ne,\n")
    chosen = select(forest, "tree", False, root="d")
    assert list(map(named_parents, chosen.instances)) == [
        {"a": None, "b": "a"},
        {"d": None, "c": "d"},
        {"e": None},
    ]
    assert "3 components" in chosen.notices[0] and chosen.skipped == 0
    assert len(select(forest, "chordal", False).instances) == 1


@pytest.mark.parametrize("seed", range(25))
def test_components_of_compact_models_keep_their_edges(seed):
    rng = random.Random(seed)
    starts = [rng.randrange(30) for _ in range(9)]
    values = sorted(range(9), key=lambda v: v + rng.uniform(0, 2.5))
    turn = rng.randrange(9)
    for model in (
        models.Interval([(at, at + 2) for at in starts]),
        models.CircularArc([(at, (at + 3) % 30) for at in starts]),
        models.Permutation(values),
        models.CircularPermutation(values[turn:] + [value + 9 for value in values[:turn]]),
    ):
        parts = select([numbered(model)], model.family, connected=True).instances
        assert all(models.from_json(it.model.to_json()).is_connected() for it in parts)
        assert sum(it.model.n for it in parts) == 9
        edges = sorted(edge for part in parts for edge in named_edges(part))
        assert edges == named_edges(numbered(model))


def test_a_binary_tree_finds_a_root_only_where_none_is_given(tmp_path):
    star = graph("xa", "xb", "xc")
    chosen = select([star], "binary-tree", False)
    assert named_parents(chosen.instances[0])["a"] is None and "--root" in chosen.notices[0]
    with pytest.raises(InputError, match="x has 3 children"):
        select([star], "binary-tree", False, root="x")
    rooted = read_all(tmp_path, "a.nwk", "(a_1,b,c)x;")
    with pytest.raises(InputError, match="x has 3 children"):
        select(rooted, "binary-tree", False)
    assert select(rooted, "binary-tree", False, root="a 1").instances[0].model.root == 1
    with pytest.raises(InputError, match="3 children"):
        select([numbered(models.BinaryTree([-1, 0, 1, 1]))], "binary-tree", False, root="1")


def test_a_shared_name_is_no_root_but_a_number_is(tmp_path):
    document = read_all(tmp_path, "a.xml", "<r><p/><p/></r>")
    with pytest.raises(InputError, match=r"2 vertices are named 'p'.*#1"):
        select(document, "tree", False, root="p")
    assert select(document, "tree", False, root="#2").instances[0].model.root == 2


@pytest.mark.parametrize("recognise", [False, True])
@pytest.mark.parametrize(
    "model",
    [
        models.Interval([(v, v + 5000) for v in range(5000)]),
        models.Permutation(range(4999, -1, -1)),
        models.CircularArc([(v + 1, v) for v in range(5000)]),
        models.CircularPermutation(range(4999, -1, -1)),
    ],
    ids=lambda model: model.family,
)
def test_a_dense_model_is_described_in_linear_memory(model, recognise):
    tracemalloc.start()
    try:
        found = describe(numbered(model), recognise)
        assert tracemalloc.get_traced_memory()[1] < 8 << 20
    finally:
        tracemalloc.stop()
    assert (found["edges"], found["components"]) == (5000 * 4999 // 2, 1)
    assert any("not tested" in notice for notice in found["notices"]) == recognise
