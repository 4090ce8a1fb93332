"""The shrinker against planted faults whose smallest witness is known."""

from functools import reduce
from random import Random

import networkx as nx
import pytest

from labelcheck.generators.enumeration import count_members, enumerate_family
from labelcheck.generators.enumeration.writings import writings
from labelcheck.generators.families import get_family
from labelcheck.generators.families.search import cost
from labelcheck.generators.models import (
    FAMILIES,
    Caterpillar,
    CircularPermutation,
    Graph,
    Interval,
)
from labelcheck.generators.sampling import random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import respell, respell_randomly
from labelcheck.generators.surgery import restrict
from labelcheck.shrinking import shrink
from support.instances import SIMPLE, depth, is_valid, top_degree


def plain(model):
    return get_family(model.family).plain(model)


def drawn(family, distribution, n, *spellings, connected=False):
    rng = Random(1)
    model = random_instance(family, distribution, n, rng, connected)
    return reduce(lambda model, name: respell(model, name, rng), spellings, model)


def shrunk(model, fails, budget=None):
    """Shrink, checking that every candidate is a member and is run only once."""
    assert fails(model)
    calls = []

    def watched(candidate):
        assert type(candidate) is type(model)
        assert candidate.n > 5 or is_valid(candidate)
        calls.append(candidate)
        return fails(candidate)

    result = shrink(model, watched, budget)
    assert len(set(calls)) == len(calls)
    assert budget is None or sum(cost(call, get_family(call.family)) for call in calls) <= budget
    assert is_valid(result.model)
    assert fails(result.model)
    return result


@pytest.mark.parametrize("family", FAMILIES)
def test_a_small_fault_comes_out_minimal_by_exhaustion(family):
    model = respell_randomly(drawn(family, "clustered", 300), Random(2))
    result = shrunk(model, lambda model: top_degree(model) >= 3)
    assert (result.model.n, result.minimal) == (4, "exhaustive")
    assert plain(result.model) == result.model


@pytest.mark.parametrize("family", SIMPLE)
def test_a_lone_small_witness_is_found_though_no_deletion_leads_to_it(family):
    start = drawn(family, "thin", 40)
    lone = list(enumerate_family(family, 4))[count_members(family, 4) * 2 // 3]
    assert shrunk(start, lambda model: model in (start, lone)) == (lone, "exhaustive")


def test_a_lone_caterpillar_on_twelve_vertices_is_found():
    start = drawn("caterpillar", "uniform", 200)
    lone = list(enumerate_family("caterpillar", 12))[-5]
    assert isinstance(lone, Caterpillar)
    assert shrunk(start, lambda model: model in (start, lone)) == (lone, "exhaustive")


def test_depth_1000_shrinks_to_a_path():
    start = drawn("tree", "thin", 4097, "shuffled")
    result = shrink(start, lambda tree: tree.n > 1000 and depth(tree) >= 1000, 150_000)
    assert result.model.parents == tuple(range(-1, 1000))
    assert result.minimal != "exhaustive"


@pytest.mark.parametrize("family", ["interval", "circular-permutation", "chordal"])
def test_300_components_shrink_to_300_vertices(family):
    start = drawn(family, "components", 4097)
    result = shrink(start, lambda m: m.n >= 300 and len(m.components()) >= 300, 100_000)
    assert result.model.n == 300


def test_two_far_intervals_are_picked_out_of_a_large_file():
    spans = [(3 * v, 3 * v + 4) for v in range(20_000)]
    spans[1234], spans[17_000] = (10, 787), (50_000, 50_999)

    def fails(model):
        return {777, 999} <= {right - left for left, right in model.intervals}

    result = shrunk(Interval(spans), fails)
    assert (result.model.n, result.minimal) == (2, "local")


def test_a_fault_just_past_powers_of_two_goes_to_the_first_of_them():
    start = drawn("permutation", "thin", 4097)
    result = shrunk(start, lambda model: model.n > 64 and (model.n - 1).bit_count() == 1, 100_000)
    assert (result.model.n, result.minimal) == (65, "local")


def test_a_fault_of_connected_graphs_shrinks_through_connected_ones():
    def fails(model):
        return (
            model.is_connected() and sum(right - left > 40 for left, right in model.intervals) > 1
        )

    spans = [(-50, 0), *((v, v + 1) for v in range(300)), (300, 350)]
    assert shrunk(Interval(spans), fails, 100_000).model.n == 2


def test_a_long_cycle_is_contracted():
    def fails(graph):
        return (
            graph.n >= 9 and nx.girth(graph.to_networkx()) in range(9, 99) and top_degree(graph) > 2
        )

    start = Graph(61, [(0, 60), *((v, (v + 1) % 60) for v in range(60))])
    assert shrunk(start, fails, 60_000).model.n == 10


def test_only_the_tie_that_matters_is_kept():
    def fails(model):
        proper = [(left, right) for left, right in model.intervals if left < right]
        return bool({left for left, _ in proper} & {right for _, right in proper})

    result = shrunk(drawn("interval", "thin", 500, "huge", "shuffled"), fails)
    assert (sorted(result.model.intervals), result.minimal) == ([(0, 1), (1, 2)], "exhaustive")


def test_a_needed_vertex_order_is_kept_and_exhausted():
    def fails(tree):
        return sum(parent > v for v, parent in enumerate(tree.parents)) >= 4

    result = shrunk(drawn("tree", "thin", 500, "shuffled"), fails)
    assert (result.model.n, result.minimal) == (5, "exhaustive")


def test_huge_coordinates_come_down_to_the_threshold():
    start = Interval([(2**100 + 3 * v, 2**100 + 3 * v + 4) for v in range(99)])
    result = shrunk(start, lambda model: model.n > 1 and min(model.intervals)[0] >= 2**63)
    assert min(result.model.intervals)[0] == 2**63
    assert max(map(max, result.model.intervals)) == 2**63 + 3
    assert result.minimal == "local"  # no enumeration has such coordinates


def test_exhaustion_is_not_claimed_over_ties_that_were_not_tried():
    hidden = Interval([(0, 2), (0, 2), (1, 1), (2, 3)])
    start = Interval([(0, 0), (0, 0), (0, 1), (1, 2), (1, 2)])
    result = shrunk(start, lambda model: model in (start, hidden))
    assert result in [(hidden, "exhaustive"), (start, "local")]


@pytest.mark.parametrize("family", ["tree", "proper-interval", "circular-arc", "chordal"])
def test_a_smaller_witness_in_another_writing_is_found(family):
    start = next(enumerate_family(family, 4))
    n = 2 if family == "circular-arc" else 3
    hidden = [m for m in writings(family, n) if m not in set(enumerate_family(family, n))][-1]
    assert shrunk(start, lambda model: model in (start, hidden)) == (hidden, "exhaustive")


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("budget", [0, 15, 400, 6000])
def test_what_is_claimed_is_true_of_an_arbitrary_fault(family, budget):
    start = respell_randomly(drawn(family, "thin", 11), Random(budget))

    def fails(model):
        return model == start or (model.n > 3 and Random(repr(model)).randrange(12) == 0)

    model, minimal = shrunk(start, fails, budget)
    if budget < 16:
        assert (model, minimal) == (start, "budget")
    if minimal == "exhaustive":
        assert not any(fails(m) for n in range(1, model.n) for m in enumerate_family(family, n))
    if minimal == "local":
        assert not any(fails(restrict(model, {*range(model.n)} - {v})) for v in range(model.n))


def test_the_same_arguments_give_the_same_calls():
    def calls():
        seen = []
        start = shapes("graph")["grid"].build(40)
        shrink(start, lambda m: seen.append(m) or len(m.edges) > m.n > 9, 20_000)
        return seen

    assert calls() == calls()


def test_plain_circular_permutations_are_the_enumerated_ones():
    members = set(enumerate_family("circular-permutation", 5))
    rng = Random(3)
    for _ in range(200):
        turns = [rng.choice([0, 0, 1, -1, 2, -3, 2**70]) for _ in range(5)]
        places = rng.sample(range(5), 5)
        model = CircularPermutation([p + 5 * t for p, t in zip(places, turns, strict=True)])
        assert plain(model) in members
        assert plain(model).to_networkx().adj == model.to_networkx().adj
