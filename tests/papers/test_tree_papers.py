"""The rows on the tree papers restate their constructions; each restatement must be true to it."""

from itertools import product

import pytest

from labelcheck.claims import Trees
from labelcheck.papers.bonichon import binary_trees, recurrence, spines
from labelcheck.papers.dahlgaard import notation, rounding
from labelcheck.papers.freedman import lower_bounds
from labelcheck.schemes import get


def test_assign_new_is_a_run_of_algorithm_1():
    for t in map(Trees().view, Trees().members({"n": 7})):
        lengths = rounding.assign_new(t, 3)
        a = rounding.starts(t, lengths)
        a_bar, b, b_bar = ([x + y - 1 for x, y in zip(a, it, strict=True)] for it in lengths)
        assert notation.is_run_of_assign(t, a, b, a_bar, b_bar)


def test_assign_new_gives_the_intervals_of_the_scheme():
    scheme = get("ancestry")
    for t in map(Trees().view, Trees().members({"n": 8})):
        if notation.children_by_size(t):
            lengths = rounding.assign_new(t, 3)
            starts = rounding.starts(t, lengths)
            expected = [(a, a + own - 1) for a, own in zip(starts, lengths.own, strict=True)]
            assert [scheme.unpack(label) for label in scheme.encode(t.model)] == expected


@pytest.mark.parametrize(("name", "missing_bits"), [("binary-tree", 0), ("binary-tree@printed", 1)])
def test_layouts_give_the_labels_of_the_scheme(name, missing_bits):
    for tree in binary_trees.FullTrees().members({"n": 13}):
        labels = sorted(int(label, 2) for label in get(name).encode(tree))
        assert labels == sorted(binary_trees.Layout(tree, missing_bits).labels)


def test_pruning_keeps_the_worst_span_and_word():
    layouts = []
    for n in range(1, 22):
        layouts += [binary_trees.Layout(t, 1) for t in binary_trees.FullTrees().members({"n": n})]
        assert recurrence.worst(n) == (max(x.p[0] for x in layouts), max(x.m[0] for x in layouts))


def test_leaf_counts_cover_each_caterpillar_once_from_each_end():
    # OEIS A005418 counts the caterpillars from 3 vertices on.
    shapes = [{min(d, d[::-1]) for d in spines.leaf_counts(n)} for n in range(3, 11)]
    assert list(map(len, shapes)) == [1, 2, 3, 6, 10, 20, 36, 72]


def test_a_right_scheme_shares_more_labels_than_lemma_4_1_allows():
    k, h, d = 2, 2, 5

    def labels(x):
        """A leaf's ancestor k levels up, by its number, and the way down from there."""
        levels = lower_bounds.degrees(x, h, d)
        tops = {way: number for number, way in enumerate(product(*map(range, levels[:k])))}
        return {way: (tops[way[:k]], *way[k:]) for way in product(*map(range, levels))}

    def apart(a, b):
        return 2 * next((len(a) - i for i in range(len(a)) if a[i] != b[i]), 0)

    trees = {x: labels(x) for x in product((1, 2), repeat=k)}
    for leaves in trees.values():
        for (u, a), (v, b) in product(list(leaves.items())[::7], repeat=2):
            assert (apart(a, b) if a[0] == b[0] else None) == (
                apart(u, v) if apart(u, v) <= 2 * k else None
            )
    shared = {
        (x, y): len({*trees[x].values()} & {*trees[y].values()}) for x in trees for y in trees
    }
    assert shared == {pair: lower_bounds.common(*pair, h, d, 2 * k) for pair in shared}
    assert sum(shared.values()) == 6000 > (h * d**h * (d + 1) // (d - 1)) ** k
