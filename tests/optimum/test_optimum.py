from itertools import combinations, permutations, product

import pytest

from labelcheck import Family, Query
from labelcheck.errors import UsageError
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.models import FAMILIES, from_json
from labelcheck.optimum.certificate import BadCertificate, certify
from labelcheck.optimum.isomorphism import interchangeable
from labelcheck.optimum.job import BUDGETS, Budget, optimum_job
from labelcheck.optimum.local_search import search
from labelcheck.optimum.problem import Problem, problem_of
from labelcheck.optimum.solver import decide
from labelcheck.queries import get_query
from labelcheck.reports.result import Result
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import Lost, Settings


def optimum(family, query, n, profile="ci", lose=None):
    """Run the job here, losing the units whose key ends with `lose`."""
    job, reply = optimum_job(family, query, n, Settings(profile=profile)), None
    while True:
        try:
            units = job.send(reply)
        except StopIteration as stop:
            return stop.value
        reply = [
            Lost("gone") if lose and unit.key.endswith(lose) else unit.function(*unit.args)
            for unit in units
        ]


def members(family, query, n):
    return problem_of(enumerate_family(family, n), get_query(query))


@pytest.mark.parametrize(
    ("family", "published"),
    [("tree", [1, 2, 3, 5, 7, 9, 11]), ("graph", [1, 3, 5, 8])],
    ids=["A348638", "A097911"],
)
def test_published_values(family, published):
    sizes = range(1, len(published) + 1)
    assert [optimum(family, "adjacency", n).labels for n in sizes] == published


@pytest.mark.parametrize(
    ("family", "query", "n", "count"),
    [
        ("tree", "adjacency", 8, 23),
        ("tree", "distance", 7, 11),
        ("tree", "ancestry", 7, 48),
        ("caterpillar", "adjacency", 7, 10),
        ("graph", "adjacency", 5, 34),
        ("chordal", "distance", 5, 27),
        ("interval", "adjacency", 5, 27),
        ("permutation", "distance", 5, 33),
    ],
)
def test_there_is_one_member_of_each_isomorphism_class(family, query, n, count):
    assert len(members(family, query, n).members) == count


def enough_by_trying_everything(problem, labels):
    """Place the members in every way, with no solver and no use of symmetry."""
    pairs = list(product(range(problem.n), repeat=2))
    stack = [({}, 0)]
    while stack:
        table, placed = stack.pop()
        if placed == len(problem.members):
            return True
        answers = problem.members[placed]
        for place in permutations(range(labels), problem.n):
            cells = {(place[u], place[v]): answers[u][v] for u, v in pairs}
            if all(table.get(cell, answer) == answer for cell, answer in cells.items()):
                stack.append((table | cells, placed + 1))
    return False


@pytest.mark.parametrize(
    ("family", "query", "n"),
    [
        ("graph", "adjacency", 3),
        ("graph", "distance", 3),
        ("tree", "ancestry", 4),
    ],
)
def test_symmetry_breaking_loses_no_labeling(family, query, n):
    verdicts = set()
    for chosen in permutations(members(family, query, n).members, 3):
        for labels in range(n, n + 3):
            problem = Problem(list(chosen))
            verdict = decide(problem, labels, 10**7, 10**6).verdict
            assert (verdict == "enough") == enough_by_trying_everything(problem, labels)
            verdicts.add(verdict)
    assert verdicts == {"enough", "too-few"}


def test_exactly_one_automorphism_is_allowed():
    vertices, labels = range(5), [3, 0, 4, 1, 2]
    for answers in members("graph", "adjacency", 5).members:
        order = list(interchangeable(answers))
        allowed = [
            image
            for image in permutations(vertices)
            if all(
                answers[u][v] == answers[image[u]][image[v]] for u, v in combinations(vertices, 2)
            )
            and all(labels[image[u]] < labels[image[v]] for u, v in order)
        ]
        assert len(allowed) == 1


@pytest.mark.parametrize("family", [name for name in FAMILIES if not FAMILIES[name].weighted])
def test_a_distance_certificate_agrees_with_networkx(family):
    import networkx as nx

    found = optimum(family, "distance", 2 if family == "digraph" else 3)
    decoder = found.certificate["decoder"]
    assert len(decoder) == found.labels
    for member in found.certificate["members"]:
        distances = dict(nx.shortest_path_length(from_json(member["instance"]).to_networkx()))
        for (u, a), (v, b) in product(enumerate(member["labels"]), repeat=2):
            assert decoder[a][b] == distances[u].get(v)


def test_a_user_s_family_needs_labels_for_its_own_members_only():
    chains = Family("chain", "tree", contains=lambda tree: len(set(tree.parents)) == tree.n)
    assert optimum(chains, "ancestry", 4).labels == 4 < optimum("tree", "ancestry", 4).labels


def test_a_wrong_labeling_is_no_certificate():
    models = list(enumerate_family("tree", 4))
    problem = problem_of(models, get_query("adjacency"))
    for labeling, cause in (
        ([[0, 1, 2, 3], [0, 1, 2, 3]], "wrong answer"),
        ([[0, 1, 1, 1], [2, 3, 4, 5]], "repeats"),
    ):
        with pytest.raises(BadCertificate, match=cause):
            certify(models, get_query("adjacency"), problem, labeling)
    with pytest.raises(BadCertificate, match="no labels"):
        certify(models, get_query("adjacency"), Problem(problem.members[:1]), [[0, 1, 2, 3]])


@pytest.mark.parametrize(
    ("query", "n"),
    [
        ("adjacency", 7),
        *(("adjacency", 6), ("ancestry", 5), ("distance", 6), ("adjacency", 1)),
    ],
)
def test_the_local_search_reaches_what_z3_proves(query, n):
    fewest, problem = optimum("tree", query, n).labels, members("tree", query, n)
    labeling = search(problem, fewest, 10**7, seed=1)
    assert (
        len(certify(enumerate_family("tree", n), get_query(query), problem, labeling)["decoder"])
        == fewest
    )


def test_a_labeling_of_some_members_is_not_enough():
    assert decide(members("tree", "adjacency", 6), 8, 10**7, most_clauses=1000).verdict == "unknown"


def test_out_of_budget_gives_a_bracket_and_no_pass(monkeypatch):
    monkeypatch.setitem(BUDGETS, "quick", Budget(resources=1, clauses=10**6, nodes=0))
    found = optimum("tree", "adjacency", 7, "quick")
    assert found.labels is None and found.at_least < 11 <= found.at_most
    assert Result(format=1, optimum=found).exit_status() == 3


@pytest.mark.parametrize("lose", ["members", "/6", "replay"])
def test_lost_work_settles_nothing(lose, monkeypatch):
    monkeypatch.setitem(BUDGETS, "quick", BUDGETS["quick"]._replace(nodes=1000))
    found = optimum("tree", "adjacency", 5, "quick", lose)
    assert found.labels is None and found.at_least <= 7


def test_workers_give_the_same_record():
    job = optimum_job("tree", "ancestry", 4, Settings())
    assert run_jobs([job], workers=1) == [optimum("tree", "ancestry", 4)]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        (("tre", "adjacency", 3), "did you mean 'tree'"),
        (("tree", "nca", 3), "choose from adjacency, ancestry, distance"),
        (("graph", "ancestry", 3), "rooted trees"),
        (("weighted-graph", "adjacency", 2), "weights"),
        (("forest", "order", 3), "up to isomorphism"),
        (("digraph", "reachability", 5), "from 1 to 4"),
        (("tree", Query("mine", lambda tree, u: tree.parents), 3), "cannot answer for 'mine'"),
        ((Family("none", "tree", contains=lambda tree: False), "ancestry", 3), "no member"),
        (("tree", "adjacency", 0), "from 1 to 10"),
        (("graph", "adjacency", 10**9), "from 1 to 6"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(question, cause):
    with pytest.raises(UsageError, match=cause):
        optimum_job(*question, Settings())
