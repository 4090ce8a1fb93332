from random import Random

import networkx as nx
import pytest

from labelcheck.generators.models import FAMILIES, Tree
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.spellings import respell_randomly
from labelcheck.generators.surgery import connect, restrict
from support.instances import is_valid, undirected


def examples(family, rng):
    for name in distributions(family) * 12:
        yield respell_randomly(random_instance(family, name, rng.randint(1, 14), rng), rng)


def edge_set(edges):
    return set(map(frozenset, edges))


@pytest.mark.parametrize("family", FAMILIES)
def test_restriction_stays_in_the_family_and_keeps_the_induced_edges(family):
    rng = Random(1)
    for model in examples(family, rng):
        kept = sorted(rng.sample(range(model.n), rng.randint(1, model.n)))
        part = restrict(model, kept)
        assert type(part) is type(model)
        assert is_valid(part)
        edges = edge_set((kept[u], kept[v]) for u, v in part.iter_edges())
        induced = edge_set(model.to_networkx().subgraph(kept).edges)
        if family == "binary-tree":
            assert part.n == len(kept)
        else:
            assert edges >= induced if model.rooted else edges == induced


@pytest.mark.parametrize("family", FAMILIES)
def test_connecting_only_adds_edges(family):
    for model in examples(family, Random(2)):
        joined = connect(model)
        assert is_valid(joined)
        assert nx.is_connected(undirected(joined))
        assert edge_set(joined.iter_edges()) >= edge_set(model.iter_edges())
        assert (joined == model) == model.is_connected()


@pytest.mark.parametrize("kept", [[], [-1], [2]])
def test_restriction_to_no_vertices_of_the_model_is_refused(kept):
    with pytest.raises(ValueError, match="at least one vertex"):
        restrict(Tree([-1, 0]), kept)
