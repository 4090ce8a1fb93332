import random

import networkx as nx
import pytest

from labelcheck.generators import layouts, models
from labelcheck.generators.families.intervals.measures import largest_clique
from labelcheck.generators.families.trees.recognition import height
from labelcheck.generators.layouts import rerooted
from labelcheck.generators.recognition import count_edges


@pytest.mark.parametrize("seed", range(80))
def test_counts_agree_with_the_listed_edges(seed, monkeypatch):
    monkeypatch.setattr(layouts, "_SHORT_RUN", 3)
    rng = random.Random(seed)
    n = rng.randint(1, 25)
    ends = [(rng.randint(-5, 5), rng.randint(-5, 5)) for _ in range(n)]
    values = rng.sample(range(n), n)
    line = models.Interval([sorted(pair) for pair in ends])
    for model in (
        line,
        models.CircularArc(ends),
        models.Permutation(values),
        models.CircularPermutation([value + n * rng.randint(-1, 1) for value in values]),
    ):
        assert count_edges(model) == model.to_networkx().number_of_edges()
    largest = max(map(len, nx.find_cliques(line.to_networkx())))
    assert len(largest_clique(line.intervals)) == largest


@pytest.mark.parametrize("seed", range(20))
def test_height_from_another_root(seed):
    rng = random.Random(seed)
    tree = models.Tree([-1, *(rng.randrange(v) for v in range(1, 30))])
    root = rng.randrange(30)
    turned = models.Tree(rerooted(tree.parents, root))
    assert turned.root == root
    assert nx.utils.graphs_equal(turned.to_networkx(), tree.to_networkx())
    assert height(turned.parents) == nx.eccentricity(tree.to_networkx(), root)
