from random import Random

import networkx as nx
import pytest

from labelcheck.generators.models import (
    FAMILIES,
    CircularPermutation,
    Interval,
    InvalidInstance,
    Tree,
)
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.spellings import respell, respell_randomly, spellings
from support.instances import is_valid


def examples(family, rng):
    return [
        random_instance(family, name, n, rng)
        for name in distributions(family)
        for n in (1, 2, 3, 5, 9)
    ]


def assert_same_graph(model, respelled):
    assert type(respelled) is type(model)
    assert is_valid(respelled)
    assert nx.is_isomorphic(model.to_networkx(), respelled.to_networkx()), (model, respelled)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_spelling_keeps_the_graph_and_changes_the_writing(family):
    rng = Random(1)
    models = [respell_randomly(model, rng) for model in examples(family, rng)]
    for name in spellings(family):
        respelled = [respell(model, name, rng) for model in models]
        assert respelled != models, name
        for model, other in zip(models, respelled, strict=True):
            assert_same_graph(model, other)


@pytest.mark.parametrize("family", FAMILIES)
def test_mixes_keep_the_graph(family):
    rng = Random(2)
    for model in examples(family, rng) * 3:
        assert_same_graph(model, respell_randomly(model, rng))


def test_any_vertex_can_become_the_root():
    rng = Random(3)
    tree = Tree([-1, 0, 0, 0, 1, 1])
    assert {respell(tree, "any-root", rng).root for _ in range(60)} == set(range(6))


def test_mixes_reach_every_oddity_of_coordinates():
    rng = Random(4)
    model = Interval([[0, 3], [1, 4], [2, 7], [5, 6], [8, 9]])
    written = [respell_randomly(model, rng).intervals for _ in range(100)]
    assert any(left == right for spans in written for left, right in spans)
    assert any(len(set(spans)) < len(spans) for spans in written)
    assert any(min(spans)[0] < 0 < max(spans)[0] for spans in written)
    assert any(min(spans)[0] > 2**64 for spans in written)
    assert any(float(a) == float(b) and a != b for spans in written for a, b in spans)


def test_arcs_come_to_wrap():
    rng = Random(5)
    model = FAMILIES["circular-arc"]([[0, 2], [1, 3]])
    assert any(a > b for _ in range(9) for a, b in respell(model, "rotated", rng).arcs)


def test_a_chord_that_crosses_all_others_gets_more_turns():
    targets = respell(CircularPermutation([2, 0, 1]), "wound", Random(6)).targets
    assert targets[0] >= 5
    assert targets[1:] == (0, 1)


def test_an_unknown_spelling_is_refused():
    with pytest.raises(InvalidInstance, match="tree has no spelling 'tied'"):
        respell(Tree([-1]), "tied", Random(0))
