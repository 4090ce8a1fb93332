import shutil
import subprocess
from itertools import combinations, islice, permutations, product
from random import Random

import networkx as nx
import pytest

from labelcheck.generators.enumeration import (
    EXHAUSTS,
    LARGEST_N,
    count_is_exact,
    count_members,
    enumerate_family,
)
from labelcheck.generators.enumeration.writings import count_writings, writings
from labelcheck.generators.families import get_family
from labelcheck.generators.models import FAMILIES, InvalidInstance
from support.instances import is_valid, isomorphism_classes, rooted_class

PUBLISHED_MODELS = {
    "tree": [1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766],  # A000081
    "interval": [1, 3, 15, 105, 945, 10395, 135135],  # A001147
    "chordal": [1, 2, 4, 10, 27, 94, 393, 2119],  # A048193
}
PUBLISHED_GRAPHS = {
    "interval": [1, 2, 4, 10, 27, 92],  # A005975
    "permutation": [1, 2, 4, 11, 33, 142],  # A123448
    "chordal": [1, 2, 4, 10, 27, 94, 393],  # A048193
}


def sizes(family, most):
    return [n for n in range(1, 13) if count_members(family, n) <= most]


def graph_classes(family, n):
    distinct = {frozenset(map(frozenset, m.iter_edges())): m for m in enumerate_family(family, n)}
    return isomorphism_classes(model.to_networkx() for model in distinct.values())


@pytest.mark.parametrize("family", PUBLISHED_MODELS)
def test_models_are_as_many_as_published(family):
    for n, published in enumerate(PUBLISHED_MODELS[family], 1):
        assert len(set(enumerate_family(family, n))) == published == count_members(family, n)


@pytest.mark.parametrize("family", PUBLISHED_GRAPHS)
def test_graphs_are_as_many_as_published(family):
    for n, published in enumerate(PUBLISHED_GRAPHS[family], 1):
        assert len(graph_classes(family, n)) == published


@pytest.mark.parametrize("family", FAMILIES)
def test_members_are_valid_distinct_and_counted(family):
    assert EXHAUSTS[family]
    for n in sizes(family, 2500):
        members = list(enumerate_family(family, n))
        assert len(set(members)) == len(members) == count_members(family, n)
        assert all(m.family == family and m.n == n and is_valid(m) for m in members)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("count", [2, 7, 50])
def test_shards_partition_the_members(family, count):
    for n in (1, sizes(family, 500)[-1]):
        shards = [m for i in range(count) for m in enumerate_family(family, n, (i, count))]
        assert sorted(shards, key=repr) == sorted(enumerate_family(family, n), key=repr)


@pytest.mark.parametrize("family", ["tree", "caterpillar", "binary-tree"])
def test_each_rooted_tree_of_the_family_comes_once(family):
    for n in range(1, 11):
        expected = [
            rooted_class(tree)
            for tree in enumerate_family("tree", n)
            if is_member(family, tree.parents)
        ]
        found = [rooted_class(tree) for tree in enumerate_family(family, n)]
        assert sorted(found) == sorted(set(expected))


def is_member(family, values):
    try:
        FAMILIES[family](values)
    except InvalidInstance:
        return False
    return True


@pytest.mark.parametrize(
    ("narrow", "wide", "field"),
    [
        ("proper-interval", "interval", "intervals"),
        ("bipartite-permutation", "permutation", "permutation"),
    ],
)
def test_a_subfamily_is_the_wider_family_filtered(narrow, wide, field):
    everything = (getattr(model, field) for model in enumerate_family(wide, 6))
    expected = {values for values in everything if is_member(narrow, values)}
    assert {getattr(model, field) for model in enumerate_family(narrow, 6)} == expected


def test_arcs_come_in_every_order_of_ends():
    expected = {frozenset(zip(e[::2], e[1::2], strict=True)) for e in permutations(range(6))}
    assert {frozenset(model.arcs) for model in enumerate_family("circular-arc", 3)} == expected


@pytest.mark.parametrize("n", [2, 3, 4])
def test_circular_permutations_cover_all_windings(n):
    def crossings(f):
        return tuple((f[v] > f[u]) + (f[v] > f[u] + n) for u, v in combinations(range(n), 2))

    wound = (
        [0, *(value + n * turn for value, turn in zip(order, turns, strict=True))]
        for order in permutations(range(1, n))
        for turns in product(range(-5, 6), repeat=n - 1)
    )
    found = [crossings(m.targets) for m in enumerate_family("circular-permutation", n)]
    assert sorted(found) == sorted(set(map(crossings, wound)))


def test_graphs_match_the_atlas():
    for n in range(1, 8):
        in_atlas = sum(len(graph) == n for graph in nx.graph_atlas_g())
        assert len(graph_classes("graph", n)) == in_atlas == count_members("graph", n)


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
@pytest.mark.parametrize(("family", "flags", "n"), [("graph", "-q", 9), ("chordal", "-qT", 10)])
def test_counts_agree_with_nauty(family, flags, n):
    listed = subprocess.run(["nauty-geng", flags, str(n)], capture_output=True)
    if listed.returncode:
        pytest.skip("this version of geng cannot list the family")
    assert count_members(family, n) == len(listed.stdout.splitlines())


@pytest.mark.parametrize("family", FAMILIES)
def test_large_sizes_are_counted_and_listed_lazily(family):
    assert count_members(family, 25) > count_members(family, 24)
    assert count_is_exact(family, 25) == (family == "graph" or not FAMILIES[family].lists_edges)
    assert [model.n for model in islice(enumerate_family(family, 8), 3)] == [8] * 3
    if family not in ("graph", "chordal", "weighted-graph"):
        assert is_valid(next(enumerate_family(family, LARGEST_N)))


@pytest.mark.parametrize("n", [0, -1, LARGEST_N + 1])
def test_sizes_out_of_range_are_refused(n):
    with pytest.raises(InvalidInstance, match="from 1 to 32"):
        enumerate_family("tree", n)


@pytest.mark.parametrize("shard", [(2, 2), (-1, 2), (0, 0)])
def test_bad_shards_are_refused(shard):
    with pytest.raises(ValueError, match="0 <= index < count"):
        enumerate_family("tree", 3, shard)


@pytest.mark.parametrize(
    ("family", "expected"),
    [
        ("tree", [1, 2, 9, 64]),
        ("graph", [1, 2, 8, 64]),
        ("interval", [2, 26, 818]),
        ("circular-arc", [3, 75, 4683]),
    ],
)
def test_writings_are_all_there(family, expected):
    for n, count in enumerate(expected, 1):
        assert len(set(writings(family, n))) == count_writings(family, n) == count


@pytest.mark.parametrize("family", ["graph", "chordal"])
def test_any_numbering_leads_back_to_the_enumerated_graph(family):
    graphs, rng = get_family(family), Random(1)
    for member in graphs.members(6):
        assert list(graphs.enumerated_like(graphs.vary(member, "shuffled", rng))) == [member]
