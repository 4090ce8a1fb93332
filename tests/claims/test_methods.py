"""Verdicts are exact, and neither the solver nor an encoding is taken on trust."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest
import z3

from labelcheck import Scheme, schemes
from labelcheck.claims import (
    BitVectors,
    Calculate,
    Choice,
    Claim,
    Each,
    Exhaust,
    Instances,
    Integers,
    Intervals,
    Let,
    Prove,
    Reals,
    Sequences,
    Solve,
    Trees,
    Vertices,
    tasks,
)
from labelcheck.claims.methods.steps import ConstantDecoding, LinearEncoding
from labelcheck.claims.sorts.trees import PlainTree
from labelcheck.papers import ledger
from labelcheck.papers.jobs import claim_job
from labelcheck.running.work import Lost, Settings

QUICK = Settings("quick")
TREE = {"t": Trees(), "v": Vertices()}
BOTH = pytest.mark.parametrize("method", [Solve(6), Exhaust(6)], ids=["z3", "exhaustive"])


def claim(method, for_all, then, **given):
    hypotheses = {name: (name, function) for name, function in given.items()}
    return Claim("test/x", "", method, for_all=for_all, given=hypotheses, then=("", then))


def decide(*args, drop=(), **given):
    return tasks.decide(claim(*args, **given), QUICK, drop)


@BOTH
def test_the_first_counterexample_is_a_smallest_one(method):
    shallow = claim(method, TREE, lambda t, v: t.depth[v] < 3)
    outcome = tasks.decide(shallow, QUICK, ())
    path = {"family": "tree", "parents": [-1, 0, 1, 2]}
    assert (outcome.verdict, outcome.witness) == ("refuted", {"n": 4, "instance": path, "v": 3})
    assert method.refutes(shallow, outcome.witness, ())
    assert not method.refutes(shallow, outcome.witness | {"v": 2}, ())


@BOTH
def test_a_bounded_search_proves_nothing(method):
    outcome = decide(method, TREE, lambda t, v: t.depth[v] < 6)
    assert (outcome.verdict, outcome.up_to, outcome.scope) == ("holds-up-to", 6, "n <= 6")


@BOTH
def test_hypotheses_that_nothing_meets_are_no_pass(method):
    outcome = decide(method, TREE, lambda: True, impossible=lambda t, v: t.size[v] == 0)
    assert outcome.verdict == "unknown"
    assert "nothing was tested" in outcome.explanation


@BOTH
def test_each_hypothesis_is_shown_needed_or_not(method):
    given = {"child": lambda v: v > 0, "idle": lambda n: n > 0}
    deep = claim(method, TREE, lambda t, v: t.depth[v] > 0, **given)
    child, idle = tasks.decide(deep, QUICK, ()).hypotheses
    assert method.refutes(deep, child.witness, ["child"])
    assert not method.refutes(deep, child.witness, [])
    assert (idle.witness, idle.scope) == (None, "no counterexample (n <= 6)")
    assert tasks.decide(deep, QUICK, ["child"]).verdict == "refuted"
    assert tasks.decide(deep, QUICK, ["idle"]).verdict == "holds-up-to"


def test_a_case_without_meaning_is_no_counterexample_and_is_mentioned():
    args = Exhaust(4), {"v": Vertices()}, lambda v: 8 // v > 0
    outcome = decide(*args, drop=["nonzero"], nonzero=lambda v: v != 0)
    assert outcome.scope == "n <= 4, where the statement has a meaning"
    with pytest.raises(ZeroDivisionError):
        decide(*args)


def test_claims_without_a_size_are_proved():
    assert decide(Prove(), {"x": Reals()}, lambda x: math.floor(x) > x - 1).verdict == "proved"
    assert decide(Calculate(), {}, lambda: 2**10 > 10**3).verdict == "proved"
    assert decide(Calculate(), {}, lambda: 2**10 < 10**3).verdict == "refuted"
    witness = decide(Prove(), {"x": Reals()}, lambda x: x * x >= x).witness
    assert 0 < Fraction(witness["x"]) < 1


def test_sequences_and_bit_vectors():
    bits = {"a": Sequences(Choice([0, 1]))}
    assert decide(Solve(4), bits, lambda a: a[::-1][::-1] == a).verdict == "holds-up-to"
    assert decide(Solve(4), bits, lambda a: a[::-1] == a).witness["n"] == 2
    sums = decide(Solve(5), {"a": Sequences(Integers(1))}, lambda a: sum(a) != 3 * a[0] - 1)
    assert sum(sums.witness["a"]) == 3 * sums.witness["a"][0] - 1
    assert sums.witness["n"] == 2
    assert decide(Solve(12), {"x": BitVectors()}, lambda x: x + 1 > x).verdict == "holds-up-to"
    assert decide(Solve(12), {"x": BitVectors()}, lambda x: x * x != 625).witness["n"] == 5


@pytest.mark.parametrize("method", [Solve(9, budget=2000), Exhaust(9, budget=100)])
def test_a_spent_budget_is_unknown_and_repeats(method):
    args = method, TREE, lambda t, v: t.post[v] == v - t.depth[v] + t.size[v] - 1
    outcome = decide(*args)
    assert outcome.verdict == "unknown"
    assert "budget" in outcome.explanation
    assert outcome == decide(*args)


def test_an_irrational_counterexample_is_neither_reported_nor_overlooked():
    assert decide(Prove(), {"x": Reals()}, lambda x: x * x != 2).verdict == "unknown"


def test_a_model_that_plain_python_denies_is_not_reported():
    outcome = decide(Solve(4), TREE, lambda t: isinstance(t, PlainTree))
    assert (outcome.verdict, outcome.witness) == ("unknown", None)


def test_an_encoding_that_hides_a_counterexample_is_caught():
    outcome = decide(Solve(4), TREE, lambda t, v: not (isinstance(t, PlainTree) and v == 2))
    assert outcome.verdict == "unknown"
    assert "differently" in outcome.explanation


def test_an_encoding_that_loses_models_is_caught():
    class OnlyConnected(Intervals):
        def declare(self, unknowns, name, n):
            view, read = super().declare(unknowns, name, n)
            unknowns.require(view.connected)
            return view, read

    outcome = decide(Solve(4), {"g": OnlyConnected()}, lambda g: g.connected)
    assert outcome.verdict == "unknown"
    assert "not those of the enumerator" in outcome.explanation


@pytest.mark.parametrize(
    ("id", "wrong"),
    [
        ("he-wu/algorithm-3:repaired", lambda answer, distance: answer + distance < 8),
        ("he-wu/lemma-4", lambda g, v, w: g.parent[w] == v),
        ("he-wu/lemma-10", lambda c, u_rep, v_rep: c.distance(u_rep, v_rep) == 2),
    ],
)
def test_a_true_claim_made_false_is_refuted(id, wrong):
    true = ledger.get(id)
    assert tasks.decide(true, QUICK, ()).verdict == "holds-up-to"
    false = replace(true, then=("", wrong))
    outcome = tasks.decide(false, Settings("ci"), ())
    assert outcome.verdict == "refuted"
    assert false.method.refutes(false, outcome.witness, ())
    assert not true.method.refutes(true, outcome.witness, ())


def test_a_lost_worker_is_unknown():
    job = claim_job("he-wu/lemma-5", QUICK)
    next(job)
    with pytest.raises(StopIteration) as stop:
        job.send([Lost("gone")])
    assert (stop.value.value.verdict, stop.value.value.explanation) == ("unknown", "gone")


@pytest.mark.parametrize(("n", "answer"), [(2, z3.unsat), (3, z3.sat)])
def test_an_exported_query_stands_alone(n, answer):
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(tasks.export(ledger.get("he-wu/lemma-5:case-1"), QUICK, (), n))
    assert solver.check() == answer


@pytest.mark.parametrize(
    "changes",
    [
        {"n": 10**9},
        {"n": "4"},
        {"v": 4},
        {"instance": None},
        {"instance": {"family": "tree", "parents": [1, 2, 3, -1]}},
        {"instance": {"family": "tree", "parents": [-1, 0, 0, 1]}},
        {"instance": {"family": "permutation", "permutation": [0, 1, 2, 3]}},
    ],
)
def test_a_witness_outside_the_claim_is_refused(changes):
    witness = {"n": 4, "instance": {"family": "tree", "parents": [-1, 0, 1, 2]}, "v": 3}
    false = claim(Solve(6), TREE, lambda: False)
    with pytest.raises(ValueError, match=r"witness|instance|range"):
        false.method.refutes(false, witness | changes, ())


@pytest.mark.parametrize(
    ("method", "for_all", "then", "complaint"),
    [
        (Prove(), TREE, lambda: True, "no size"),
        (Calculate(), {}, lambda n: True, "no size"),
        (Prove(), {"x": Choice(lambda n: range(n))}, lambda: True, "no size"),
        (Exhaust(3), {"x": Integers()}, lambda: True, "endless"),
        (Solve(3), {"g": Instances("chordal")}, lambda: True, "use Exhaust"),
        (Solve(3), TREE, lambda w: True, "takes 'w'"),
        (Solve(3), {"x": Let(lambda t: t)} | TREE, lambda: True, "takes 't'"),
        (Solve(3), {"t": Trees}, lambda: True, "needs a sort"),
        (Exhaust(3), {"n": Each([1])}, lambda: True, "cannot name"),
        (Solve, TREE, lambda: True, "the method is"),
    ],
)
def test_a_claim_that_cannot_be_tested_is_refused(method, for_all, then, complaint):
    with pytest.raises(ValueError, match=complaint):
        claim(method, for_all, then)


def test_step_counts_tell_growth(monkeypatch):
    def encode(tree):
        return ["".join(str(v >> i & 1) for i in range(tree.n.bit_length())) for v in range(tree.n)]

    def decode(a, b):
        return all(x == y for x, y in zip(a, b, strict=True))

    slow = Scheme("slow", "tree", "adjacency", encode, decode)
    monkeypatch.setitem(schemes.catalogue(), "slow", slow)
    for method in (ConstantDecoding, LinearEncoding):
        for name, verdict in (("slow", "not-checkable"), ("ancestry-classic", "holds-up-to")):
            assert tasks.decide(Claim("x", "", method(name)), QUICK, ()).verdict == verdict
