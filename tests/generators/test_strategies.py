from random import Random

import networkx as nx
import pytest
from hypothesis import HealthCheck, Phase, find, given, settings

from labelcheck.generators.models import FAMILIES, InvalidInstance
from labelcheck.generators.strategies import instances
from support.instances import depth, is_valid, top_degree

QUICK = settings(
    max_examples=25,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)


def smallest(strategy, condition):
    unexplained = settings(QUICK, max_examples=500, phases=[Phase.generate, Phase.shrink])
    return find(strategy, condition, settings=unexplained, random=Random(0))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("connected", [False, True])
def test_draws_are_members_within_the_limits(family, connected):
    @QUICK
    @given(instances(family, min_n=3, max_n=12, connected=connected))
    def check(model):
        assert model.family == family
        assert 3 <= model.n <= 12
        assert is_valid(model)
        assert model.is_connected() or not connected

    check()


@pytest.mark.parametrize("family", FAMILIES)
def test_a_vertex_of_degree_three_shrinks_to_four_vertices(family):
    assert smallest(instances(family, max_n=8), lambda model: top_degree(model) >= 3).n == 4


@pytest.mark.parametrize("family", ["interval", "circular-arc", "permutation", "chordal"])
def test_thin_and_dense_members_are_both_drawn(family):
    def first(condition):
        unshrunk = settings(QUICK, max_examples=500, phases=[Phase.generate])
        strategy = instances(family, min_n=12, max_n=24, connected=True)
        return find(strategy.map(lambda m: m.to_networkx()), condition, settings=unshrunk)

    assert nx.diameter(first(lambda graph: nx.diameter(graph) >= 10)) >= 10
    assert nx.density(first(lambda graph: nx.density(graph) > 0.5)) > 0.5


def test_depth_shrinks_to_a_path():
    assert smallest(instances("tree"), lambda tree: depth(tree) >= 9).parents == tuple(range(-1, 9))


def test_variants_are_drawn_and_shrink():
    assert smallest(instances("tree", max_n=8), lambda tree: tree.root != 0).parents == (1, -1)
    assert smallest(instances("interval"), lambda m: max(m.intervals)[1] > 2**64).n == 1


@pytest.mark.parametrize("limits", [(0, 5), (6, 5), (1000, 2000)])
def test_bad_limits_are_refused(limits):
    with pytest.raises(InvalidInstance, match="min_n"):
        instances("tree", *limits)
