from random import Random

import pytest

from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.families import get_family
from labelcheck.generators.models import FAMILIES, from_json
from labelcheck.generators.mutation import combine, mutate, repeat, resize
from labelcheck.optimum.problem import problem_of
from labelcheck.queries import get_query
from support.instances import SIMPLE

GEOMETRIC = [name for name in FAMILIES if "interval" in name or "arc" in name or "perm" in name]


def single_vertex(family):
    return next(iter(enumerate_family(family, 1)))


def walk(family, seed, steps, connected=False):
    """Yields each model with the size that was asked for."""
    rng, model = Random(seed), single_vertex(family)
    for _ in range(steps):
        n = rng.choice((model.n, rng.randint(1, 4), rng.randint(1, 40)))
        options = {"focus": rng.randrange(model.n), "connected": connected}
        if n == model.n:
            model = mutate(model, rng, **options)
        elif rng.random() < 0.3:
            model = combine(model, resize(model, rng.randint(1, 20), rng), n, rng, **options)
        else:
            model = rng.choice((resize, repeat))(model, n, rng, **options)
        yield model, n


@pytest.mark.parametrize("connected", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
def test_every_edit_gives_a_member_of_the_size_asked_for(family, connected):
    for model, n in walk(family, 1, 400, connected):
        assert from_json(model.to_json()) == model
        assert (model.family, model.n) == (family, n)
        assert model.is_connected() or not connected


@pytest.mark.parametrize("family", SIMPLE)
def test_mutation_reaches_every_graph_of_the_family(family):
    rng = Random(2)
    models = [resize(single_vertex(family), 4, rng)]
    for _ in range(1500):
        models.append(mutate(models[-1], rng))
    everything = problem_of(enumerate_family(family, 4), get_query("adjacency"))
    assert len(problem_of(set(models), get_query("adjacency")).members) == len(everything.members)


@pytest.mark.parametrize("family", GEOMETRIC)
def test_a_member_needs_no_repair(family):
    for model, _ in walk(family, 3, 100):
        again = get_family(family).from_segments(*get_family(family).to_segments(model))
        assert set(map(frozenset, again.iter_edges())) == set(map(frozenset, model.iter_edges()))


@pytest.mark.parametrize(
    "instance",
    [
        {"family": "interval", "intervals": [[-(10**400), 0], [5, 10**400]]},
        {"family": "circular-arc", "arcs": [[10**400, 0], [5, 5]]},
        {"family": "circular-permutation", "targets": [-(10**400), 10**400 + 1]},
    ],
    ids=lambda instance: instance["family"],
)
def test_coordinates_may_be_huge(instance):
    grown = resize(from_json(instance), 9, Random(4))
    assert from_json(grown.to_json()).n == 9
