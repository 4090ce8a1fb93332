"""The search for a label over its bound that a check runs."""

from collections import Counter
from random import Random

import pytest

from labelcheck.generators.families import BUILT_IN, Family, get_family
from labelcheck.generators.models import Tree
from labelcheck.widths.meter import Widths
from labelcheck.widths.short_search import EFFORT, PARTS, short_search

TREES = get_family("tree")


def search(measure, part, family=TREES, profile="ci", **options):
    def each(models):
        return list(map(measure, models))

    return short_search(family, each, Random(0), part=part, effort=EFFORT[profile], **options)


def degrees(tree):
    return Counter(parent for parent in tree.parents if parent >= 0)


def test_one_tree_past_the_listed_sizes_is_found():
    rare = list(TREES.members(12))[1234]
    found = search(lambda tree: (8 + (tree == rare), 8), "members", listed_to=11)
    assert (found.over.model, found.largest) == (rare, 12)


def test_the_search_climbs_where_the_bound_is_tightest():
    """Five different numbers of children need 16 vertices, and the bound is loose elsewhere."""

    def measure(tree):
        return len(set(degrees(tree).values())), 4 if tree.n == 16 else 20

    assert search(measure, "small", listed_to=11).over.model.n == 16


def test_a_width_that_gives_no_hint_is_found_by_its_structure():
    def measure(tree):
        return len(set(degrees(tree).values())) >= 7, 0

    assert search(measure, "structure", max_n=32).over


@pytest.mark.parametrize("name", BUILT_IN)
def test_only_members_within_the_limits_are_measured(name):
    family, seen = get_family(name), []

    def measure(model):
        seen.append(model)
        return None if model.n == 9 else Widths(3, 3, [3] * model.n, ["101"] * model.n)

    options = {"effort": 1500, "connected": True, "max_n": 10, "listed_to": 3}
    found = [
        short_search(
            family, lambda models: list(map(measure, models)), Random(0), part=part, **options
        )
        for part in PARTS
    ]
    assert not any(one.over for one in found)
    assert sum(one.measured for one in found) == sum(model.n != 9 for model in seen) > 0
    assert all(model.n <= 10 and model.is_connected() for model in seen)
    assert all(type(model).from_json(model.to_json()) == model for model in seen)


def test_a_user_s_family_is_searched_through_its_sampler():
    stars = Family(
        name="star",
        within="tree",
        sample=lambda n, rng: Tree([-1] + [0] * n),
        contains=lambda tree: len(degrees(tree)) <= 1,
    )
    found = search(
        lambda tree: (max(degrees(tree).values(), default=0), 25), "small", stars, "quick"
    )
    assert stars.contains(found.over.model)


def test_a_short_reply_ends_the_search():
    calls = []
    found = short_search(
        TREES, lambda models: calls.append(1) or [], Random(0), part="small", effort=10**6
    )
    assert (found, len(calls)) == ((None, 0, 0), 1)
