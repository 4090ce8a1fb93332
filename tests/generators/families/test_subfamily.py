"""Users' families: their declaration, their samples, and witnesses that stay inside them."""

import pickle
from math import isqrt
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings

from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.families import BUILT_IN, Family, FamilyError, get_family
from labelcheck.generators.models import (
    Caterpillar,
    Chordal,
    Digraph,
    Graph,
    Interval,
    InvalidInstance,
    Tree,
)
from labelcheck.generators.recognition import Member, Recogniser, Refusal
from labelcheck.shrinking import shrink
from support.instances import depth, top_degree


def grid(width, height):
    n = width * height
    across = [(v - 1, v) for v in range(n) if v % width]
    return Graph(n, sorted([*across, *((v - width, v) for v in range(width, n))]))


def sample_grid(n, rng):
    width = rng.randint(1, isqrt(n))
    return grid(width, n // width)


def grids_on(n):
    return [grid(width, n // width) for width in range(1, isqrt(n) + 1) if n % width == 0]


def is_numbered_grid(model):
    edges = tuple(sorted((min(edge), max(edge)) for edge in model.edges))
    return any(edges == each.edges for each in grids_on(model.n))


def is_grid(model):
    alike = [each for each in grids_on(model.n) if len(each.edges) == len(model.edges)]
    return any(nx.is_isomorphic(each.to_networkx(), model.to_networkx()) for each in alike)


GRIDS = Family(name="grid", within="graph", sample=sample_grid, contains=is_grid)
NUMBERED = Family(name="numbered", within=GRIDS, sample=sample_grid, contains=is_numbered_grid)


def shrunk(family, model, fails, budget=None):
    def watched(candidate):
        assert family.contains(candidate)
        return fails(candidate)

    assert watched(model)
    return shrink(model, watched, budget, family=family)


def test_small_members_are_those_of_within_that_it_contains():
    assert [len(list(enumerate_family(GRIDS, n))) for n in range(1, 7)] == [1, 1, 1, 2, 1, 2]


def test_enumeration_does_not_speak_for_a_family_that_takes_one_way_of_writing():
    assert all(GRIDS.lists_all(n) for n in range(1, 7))
    assert [NUMBERED.lists_all(n) for n in range(1, 7)] == [True] * 2 + [False] * 4
    tens = Family(
        name="tens",
        within="interval",
        sample=lambda n, rng: Interval([(v, v + 10) for v in range(n)]),
        contains=lambda model: all(right - left == 10 for left, right in model.intervals),
    )
    assert not tens.lists_all(1)


def test_it_has_the_traits_and_tables_of_within_and_its_own_distribution():
    graphs = get_family("graph")
    assert (GRIDS.model, GRIDS.lists_edges, GRIDS.rooted) == (Graph, True, False)
    assert (GRIDS.shapes, GRIDS.extremes) == (graphs.shapes, graphs.extremes)
    assert list(NUMBERED.distributions) == ["sample", *graphs.distributions, "grid-sample"]
    assert is_grid(GRIDS.random("sample", 50, Random(1)))


def test_generating_from_within_calls_none_of_the_users_code():
    family = Family(name="untouched", within="tree", sample=pytest.fail, contains=pytest.fail)
    assert len(list(family.members(5))) == family.count(5) == 9
    assert family.mutate(family.random("thin", 9, Random(1)), Random(1)).n == 9


@pytest.mark.parametrize("family", [GRIDS, NUMBERED, *map(get_family, BUILT_IN)], ids=str)
def test_a_family_pickles(family):
    again = pickle.loads(pickle.dumps(family))
    assert (again, repr(again)) == (family, repr(family))
    assert "0x" not in repr(family)


def test_the_users_functions_can_be_swapped_at_every_level():
    assert list(NUMBERED.user_code()) == [
        *("grid.sample", "grid.contains", "numbered.sample", "numbered.contains")
    ]
    swapped = NUMBERED.with_user_code({"grid.contains": lambda model: model.n > 4})
    assert NUMBERED.contains(grid(2, 2)) and not swapped.contains(grid(2, 2))
    assert swapped != NUMBERED


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"name": ""}, "a line of text"),
        ({"name": 3}, "a line of text"),
        ({"name": "two\nlines"}, "a line of text"),
        ({"name": "tree"}, "built-in family"),
        ({"within": "graf"}, "did you mean 'graph'"),
        ({"within": Graph}, "within must be a Family or a name"),
        ({"within": NUMBERED}, "same name"),
        ({"sample": [grid(1, 1)]}, "sample must be a function"),
        ({"contains": True}, "contains must be a function"),
        ({"sample": None, "contains": None}, "give sample, contains or both"),
        ({"sample": lambda n: grid(1, n)}, r"sample must take \(n, rng\)"),
        ({"contains": lambda n, edges: True}, r"contains must take \(model\)"),
    ],
)
def test_a_bad_declaration_is_refused(arguments, cause):
    good = {"name": "grid", "within": "graph", "sample": sample_grid, "contains": is_grid}
    with pytest.raises(FamilyError, match=cause):
        Family(**good | arguments)


@pytest.mark.parametrize(
    ("within", "sample", "cause"),
    [
        ("graph", lambda n, rng: nx.path_graph(n), "models.Graph, not networkx"),
        ("graph", lambda n, rng: None, "not NoneType"),
        ("graph", lambda n, rng: Digraph(2, [(0, 1)]), "not Digraph"),
        ("graph", lambda n, rng: 1 // 0, r"sample\(5, rng\) raised ZeroDivisionError"),
        ("graph", lambda n, rng: Graph(2, [(0, 2)]), "the vertices are 0..1"),
        ("graph", lambda n, rng: Graph(2, []), "its own contains refuses"),
        ("chordal", lambda n, rng: grid(2, 2), "chordless cycle"),
        (GRIDS, lambda n, rng: Graph(2, []), "outside the family grid"),
    ],
)
def test_a_bad_sample_is_the_familys_error(within, sample, cause):
    family = Family(name="mine", within=within, sample=sample, contains=is_grid)
    with pytest.raises(FamilyError, match=f"family 'mine': .*{cause}"):
        family.random("sample", 5, Random(0))


def test_a_contains_that_raises_is_the_familys_error():
    family = Family(name="mine", within="tree", contains=lambda tree: tree.edges)
    with pytest.raises(FamilyError, match=r"contains\(Tree.* raised AttributeError"):
        family.contains(Tree([-1]))


@pytest.mark.parametrize(
    ("within", "given", "wanted"),
    [("graph", Chordal(1, []), Graph(1, [])), ("caterpillar", Tree([-1]), Caterpillar([-1]))],
)
def test_a_sample_of_a_related_class_becomes_the_familys_own(within, given, wanted):
    family = Family(name="mine", within=within, sample=lambda n, rng: given)
    assert family.random("sample", 1, Random(0)) == wanted


def test_a_family_without_weights_takes_no_range():
    with pytest.raises(FamilyError, match="has no weights"):
        GRIDS.with_weights(0, 9)
    with pytest.raises(InvalidInstance, match="unknown family"):
        get_family(None)


@given(GRIDS.strategy(max_n=12))
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
def test_the_strategy_draws_members(model):
    assert is_grid(model) and model.n <= 12


def test_a_file_is_recognised_through_within():
    assert Recogniser(Tree([-1, 0])).convert(GRIDS) == Member(Graph(2, [(0, 1)]))
    assert isinstance(Recogniser(Tree([-1, 0, 0, 0])).convert(GRIDS), Refusal)


def test_a_grid_shrinks_to_the_smallest_that_fails_and_proves_it():
    model, minimal = shrunk(GRIDS, grid(9, 14), lambda model: top_degree(model) >= 3)
    assert (model.n, minimal) == (6, "exhaustive")


def test_a_grid_too_large_to_enumerate_is_reached_through_its_samples():
    def fails(model):
        return len(model.edges) - model.n + 1 >= 30 and model.n % 7 == 0  # 30 squares

    family = Family(name="numbered", within="graph", sample=sample_grid, contains=is_numbered_grid)
    assert shrunk(family, grid(21, 30), fails, 60_000) == (grid(6, 7), "local")


def test_where_the_numbering_decides_membership_every_numbering_is_tried():
    model, minimal = shrunk(NUMBERED, grid(4, 5), lambda model: top_degree(model) >= 3)
    assert (model, minimal) == (grid(2, 3), "exhaustive")
    cycle = Graph(5, [(0, 1), (0, 4), (1, 2), (2, 3), (3, 4)])
    assert cycle not in set(enumerate_family("graph", 5))
    start = next(model for model in enumerate_family("graph", 6) if top_degree(model) == 1)
    pair = Family(name="pair", within="graph", contains=lambda model: model in (start, cycle))
    assert shrunk(pair, start, lambda model: True) == (cycle, "local")


def test_exhaustion_is_not_claimed_over_coordinates_that_were_not_tried():
    def contains(model):
        return all(right - left in (1, 100) for left, right in model.intervals)

    def fails(model):
        return model.n >= 3 or (0, 100) in model.intervals

    family = Family(name="two-lengths", within="interval", contains=contains)
    start = Interval([(2 * v, 2 * v + 1) for v in range(9)])
    assert shrunk(family, start, fails) == (Interval([(0, 1), (2, 3), (4, 5)]), "local")


def test_a_sample_that_cannot_be_small_does_not_lose_the_witness():
    def sample(n, rng):
        return Tree([-1, 0, 1, *(rng.randrange(v) for v in range(3, rng.randint(10, n)))])

    family = Family(name="deep", within="tree", sample=sample, contains=lambda t: depth(t) >= 2)
    model, minimal = shrunk(family, Tree([-1, 0, 1, *[0] * 30]), lambda t: top_degree(t) >= 3)
    assert (model.n, minimal) == (4, "exhaustive")
