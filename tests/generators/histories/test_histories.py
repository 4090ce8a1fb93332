"""Histories are valid, the plain structures are right, and shrinking ends where it says."""

import json
import pickle
from contextlib import suppress
from itertools import product
from random import Random

import networkx as nx
import pytest

from labelcheck.generators.families import Family, FamilyError, get_family
from labelcheck.generators.histories import Histories, History
from labelcheck.generators.histories.asking import pairs_to_ask
from labelcheck.generators.histories.editing import continued, without
from labelcheck.generators.histories.structures import OPERATIONS, structure_after
from labelcheck.generators.models import Graph, InvalidInstance
from labelcheck.shrinking import shrink


def everything(of, **options):
    return Histories(of, list(OPERATIONS[of]), **options)


def replayed(history):
    """The structure by networkx, with the siblings' order. Asserts that each step is valid."""
    undirected = history.of in ("graph", "weighted-graph")
    graph, siblings, created = nx.Graph() if undirected else nx.DiGraph(), {-1: []}, 0
    for operation, v, *rest in history.steps:
        if operation in ("insert", "add_vertex"):
            assert v == created
            created += 1
            graph.add_node(v)
            siblings[v] = []
        assert v in graph
        if operation in ("move", "delete"):
            (old,) = list(graph.predecessors(v)) or [-1]
            siblings[old].remove(v)
            graph.remove_edges_from([(old, v)])
        if operation in ("insert", "move"):
            parent, position = rest
            assert 0 <= position <= len(siblings[parent])
            siblings[parent].insert(position, v)
            if parent >= 0:
                assert parent in graph
                assert not nx.has_path(graph, v, parent)
                graph.add_edge(parent, v)
        elif operation == "delete":
            graph.remove_nodes_from([v, *nx.descendants(graph, v)])
        elif operation == "remove_vertex":
            graph.remove_node(v)
        elif operation == "remove_edge":
            graph.remove_edge(v, *rest)
        elif rest:
            assert rest[0] in graph
            assert rest[0] != v
            assert graph.has_edge(v, rest[0]) == (operation == "set_weight")
            assert history.of != "dag" or not nx.has_path(graph, rest[0], v)
            graph.add_edge(v, rest[0], **({"weight": rest[1]} if rest[1:] else {}))
        assert history.of != "tree" or len(siblings[-1]) == 1
    return graph, siblings


def assert_sound(family, history):
    assert family.contains(history)
    assert History.from_json(json.loads(json.dumps(history.to_json()))) == history
    graph, siblings = replayed(history)
    snapshot = history.snapshot()
    if snapshot is None:
        assert not graph
        return
    model, vertices = snapshot
    assert type(model).from_json(model.to_json()) == model
    named = nx.relabel_nodes(model.to_networkx(), dict(enumerate(vertices)))
    if not model.rooted:
        assert nx.utils.graphs_equal(named, graph)
        return
    assert sorted(vertices) == sorted(graph)
    for i, v in [(-1, -1), *enumerate(vertices)]:
        assert [vertices[c] for c, p in enumerate(model.parents) if p == i] == siblings[v]


@pytest.mark.parametrize("of", OPERATIONS)
@pytest.mark.parametrize("max_n", [None, 4])
def test_all_that_is_generated_is_valid_and_builds_what_networkx_builds(of, max_n):
    family, rng = everything(of, max_n=max_n), Random(of)
    made = [shape.build(n) for shape in family.shapes.values() for n in (1, 2, 7, 25)]
    made += [family.random(name, n, rng) for name in family.distributions for n in (1, 3, 9, 30)]
    made += [extreme.build(5).model for extreme in family.extremes.values()]
    for history in made[::3]:
        made += [
            family.vary(history, None, rng),
            family.mutate(history, rng),
            family.resize(history, 14, rng),
            family.combine(history, rng.choice(made), 20, rng),
            without(history, rng.sample(range(history.n), 1), family.rules, bridging=True),
        ]
    for history in made:
        assert_sound(family, history)
        assert max_n is None or history.created <= max_n


@pytest.mark.parametrize("of", OPERATIONS)
def test_shapes_are_not_cut_short_and_use_the_operations_that_they_need(of):
    family = everything(of)
    for name, shape in family.shapes.items():
        assert 45 <= shape.build(64).n <= 64, name
    used = {step[0] for shape in family.shapes.values() for step in shape.build(12).steps}
    assert used == set(OPERATIONS[of])


def test_only_offered_operations_and_weights_occur():
    weighted = get_family("weighted-graph").with_weights(5, 9)
    family, rng = Histories(weighted, ["add_vertex", "add_edge"]), Random(0)
    made = [shape.build(20) for shape in family.shapes.values()] + list(family.members(3))
    made += [family.random(name, 20, rng) for name in list(family.distributions) * 5]
    steps = [step for history in made for step in history.steps]
    assert {step[0] for step in steps} == {"add_vertex", "add_edge"}
    assert {step[3] for step in steps if step[1:][1:]} == {5, 6, 7, 8, 9}


@pytest.mark.parametrize("of", ["tree", "forest", "graph", "dag"])
def test_members_are_all_the_valid_histories_each_asked_both_ways(of):
    family, valid = everything(of), [()]
    steps = [
        (name, *values)
        for name, operands in OPERATIONS[of].items()
        for values in product(range(-1, 3), repeat=len(operands))
    ]
    for n in (1, 2, 3):
        longer = []
        for candidate in ((*history, step) for history in valid for step in steps):
            try:
                History(of, candidate)
            except InvalidInstance:
                continue
            longer.append(candidate)
        valid = longer
        expected = {History(of, each, asked) for each in valid for asked in ((), range(1, n))}
        assert set(family.members(n)) == expected
        assert family.count(n) == len(expected)
    assert sum(len(list(family.members(4, (i, 3)))) for i in range(3)) == family.count(4)


def test_insertions_into_a_forest_are_counted_by_double_factorials():
    inserts = Histories("forest", ["insert"])
    assert [inserts.count(n) for n in range(2, 7)] == [2 * 3, 2 * 15, 2 * 105, 2 * 945, 2 * 10395]
    assert Histories("forest", ["insert"], max_n=3).count(4) == 0


@pytest.mark.parametrize(
    ("of", "steps", "cause"),
    [
        ("forest", [], "one or more steps"),
        ("forest", [["insert", 1, -1, 0]], "the next new vertex is 0"),
        ("forest", [["insert", 0, -1, 1]], "the position is 0 to 0"),
        ("forest", [["insert", 0, -1, True]], "takes the integers v, parent, position"),
        ("forest", [["add_vertex", 0]], "starts with one of insert"),
        ("forest", [["insert", 0, -1, 0], ["move", 0, 0, 0]], "step 2 .* in the subtree of 0"),
        ("tree", [["insert", 0, -1, 0], ["insert", 1, -1, 0]], "one root"),
        ("graph", [["add_vertex", 0], ["remove_vertex", 0], ["add_edge", 0, 1]], "no vertex 0"),
        ("interval", [["add_vertex", 0]], "a history is of one of"),
    ],
)
def test_an_invalid_history_is_refused_with_its_step_and_cause(of, steps, cause):
    with pytest.raises(InvalidInstance, match=cause):
        History(of, steps)


@pytest.mark.parametrize(
    ("of", "operations", "cause"),
    [
        ("interval", ["insert"], "no histories of the family interval"),
        ("tree", ["insert", "add_edge"], "no operation on a tree"),
        ("tree", ["move"], "must include insert"),
        ("graph", ["add_vertex", "remove_edge"], "needs add_edge"),
    ],
)
def test_operations_must_suit_the_family(of, operations, cause):
    with pytest.raises(FamilyError, match=cause):
        Histories(of, operations)


def test_the_family_pickles():
    family = everything("forest", max_n=9)
    assert pickle.loads(pickle.dumps(family)) == family != everything("forest")


def test_a_users_samples_are_built_and_asked_about():
    def ring(n, rng):
        return Graph(max(n, 3), [(v, (v + 1) % max(n, 3)) for v in range(max(n, 3))])

    rings = Family(name="ring", within="graph", sample=ring)
    history = Histories(rings, OPERATIONS["graph"]).random("member-then-edited", 40, Random(1))
    asked = [history.snapshot(steps) for steps in (*history.asked_after, history.n)]
    graphs = [snapshot.model.to_networkx() for snapshot in asked if snapshot]
    assert any(nx.is_isomorphic(graph, nx.cycle_graph(len(graph))) for graph in graphs[::-1])


def test_a_larger_budget_only_adds_pairs_until_all_are_asked():
    history = everything("forest").shapes["gap-among-many"].build(20)
    structure = structure_after("forest", history.steps)
    few, every = (pairs_to_ask(history, 20, structure, most) for most in (50, 10**6))
    assert every[:50] == few
    assert sorted(every) == list(product(range(20), repeat=2))


def test_a_pattern_is_continued():
    family = Histories("forest", ["insert"])
    short, long = (family.shapes["gap-alternating"].build(n) for n in (8, 30))
    assert continued(short.steps, 30, family.rules, Random(0), period=2).steps == long.steps


def moves_right_past_two(history):
    forest = structure_after(history.of, ())
    for step in history.steps:
        among_siblings = step[0] == "move" and forest.parent[step[1]] == step[2] >= 0
        if among_siblings and step[3] >= forest.position(step[1]) + 2:
            return True
        forest.apply(step)
    return False


@pytest.mark.parametrize("seed", range(4))
def test_shrinking_leaves_no_step_to_drop_and_no_operand_to_lower(seed):
    family, rng = everything("forest"), Random(seed)
    histories = (family.random("swarm", 60, rng) for _ in range(100))
    start = next(filter(moves_right_past_two, histories))
    shrunk = shrink(start, moves_right_past_two, 60_000, family).model
    assert (shrunk.n, shrunk.asked_after, shrunk.shuffle) == (5, (), 0)
    for i, place in product(range(5), (1, 2, 3)):
        for lower in range(-1, shrunk.steps[i][place]):
            steps = [list(step) for step in shrunk.steps]
            steps[i][place] = lower
            with suppress(InvalidInstance):
                assert not moves_right_past_two(History("forest", steps))


def test_shrinking_lowers_weights_and_keeps_only_the_question_that_matters():
    def fails(history):
        heavy = [i for i, step in enumerate(history.steps) if step[3:] and step[3] > 1000]
        return bool(heavy) and any(steps <= heavy[-1] for steps in history.asked_after)

    family = everything("weighted-graph")
    start = family.shapes["reweighted"].build(40).asking(range(40))
    shrunk = shrink(start, fails, 60_000, family).model
    assert shrunk.steps == (("add_vertex", 0), ("add_vertex", 1), ("add_edge", 0, 1, 1001))
    assert len(shrunk.asked_after) == 1
