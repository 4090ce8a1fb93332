from collections import Counter
from math import sqrt
from random import Random

import networkx as nx
import pytest

from labelcheck.generators.enumeration import count_members
from labelcheck.generators.models import FAMILIES, InvalidInstance
from labelcheck.generators.sampling import distributions, is_dense, random_instance
from support.instances import SIMPLE, is_valid, rooted_class, undirected

ALL = [(family, name) for family in FAMILIES for name in distributions(family)]


@pytest.mark.parametrize(("family", "name"), ALL)
def test_instances_are_members_of_the_right_size(family, name):
    rng = Random(1)
    for n in [*range(1, 10), *range(1, 10), 16, 17, 70]:
        for connected in (False, True):
            model = random_instance(family, name, n, rng, connected)
            assert (model.family, model.n) == (family, n)
            assert is_valid(model)
            assert not connected or nx.is_connected(undirected(model))


@pytest.mark.parametrize(("family", "name"), ALL)
def test_the_seed_decides_the_instance(family, name):
    models = [random_instance(family, name, 60, Random(seed)) for seed in (1, 1, 2, 3)]
    assert models[0] == models[1]
    assert len(set(models)) > 1


@pytest.mark.parametrize(("family", "name"), [each for each in ALL if not is_dense(*each)])
def test_what_is_not_dense_has_few_edges(family, name):
    model = random_instance(family, name, 1024, Random(1))
    assert sum(1 for _ in model.iter_edges()) <= 3 * 1024 * 10


@pytest.mark.parametrize("family", FAMILIES)
def test_distributions_do_what_their_names_say(family):
    def draw(name, n, seed=0):
        return random_instance(family, name, n, Random(seed), connected=name == "thin")

    assert nx.approximation.diameter(undirected(draw("thin", 600)), seed=0) > 40
    if "dense" in distributions(family):
        assert len(list(draw("dense", 600).iter_edges())) > 600 * 600 / 40
        assert max(len(draw("components", 300, seed).components()) for seed in range(3)) > 30


def plane_embeddings(tree):
    """The ways to call children left and right that give different binary trees."""

    def visit(v):
        below = sorted(visit(c) for c, parent in enumerate(tree.parents) if parent == v)
        ways = 1 if not below or (len(below) == 2 and below[0] == below[1]) else 2
        for _, each in below:
            ways *= each
        return [shape for shape, _ in below], ways

    return visit(tree.root)[1]


UNIFORM = [
    ("tree", 4, 4**3, None),
    ("caterpillar", 7, count_members("caterpillar", 7), rooted_class),
    ("binary-tree", 5, 42, rooted_class),
    ("interval", 4, 105, None),
    ("proper-interval", 5, 42, None),
    ("circular-arc", 2, 24, None),
    ("permutation", 4, 24, None),
    ("bipartite-permutation", 5, 42, None),
    ("circular-permutation", 3, 48, None),
    ("graph", 4, 64, None),
    ("forest", 3, 16, None),
    ("digraph", 2, 4, None),
]


def test_every_uniform_distribution_is_tested():
    assert {row[0] for row in UNIFORM} == {*SIMPLE, "forest", "digraph"} - {"chordal"}


@pytest.mark.parametrize(("family", "n", "outcomes", "key"), UNIFORM)
def test_uniform_is_uniform(family, n, outcomes, key):
    rng, each = Random(7), 150
    seen, weights = Counter(), {}
    for model, times in Counter(
        random_instance(family, "uniform", n, rng) for _ in range(each * outcomes)
    ).items():
        outcome = key(model) if key else model
        seen[outcome] += times
        weights[outcome] = plane_embeddings(model) if family == "binary-tree" else 1
    assert sum(weights.values()) == outcomes
    chi_square = sum((seen[o] - each * w) ** 2 / (each * w) for o, w in weights.items())
    freedom = len(seen) - 1
    assert chi_square < freedom + 4 * sqrt(2 * freedom)


def test_bad_requests_are_refused():
    with pytest.raises(InvalidInstance, match="no distribution 'dense'; it has uniform"):
        random_instance("tree", "dense", 5, Random(0))
    with pytest.raises(InvalidInstance, match="n is 0"):
        random_instance("tree", "thin", 0, Random(0))
