"""Nothing is proved from an undefined value, and a vacuous claim is no evidence."""

import pytest

from labelcheck.claims import (
    And,
    BitVectors,
    Choice,
    Claim,
    Exhaust,
    If,
    Implies,
    Integers,
    Let,
    Or,
    Permutations,
    Prove,
    Reals,
    Solve,
    Table,
    Trees,
    Vertices,
    tasks,
)
from labelcheck.claims.results import blank_row, filled_row
from labelcheck.reports import summary
from labelcheck.reports.result import Result
from labelcheck.running.work import Settings

QUICK = Settings("quick")
INTEGERS = {"x": Integers(), "y": Integers()}
FEW = {"x": Choice(range(-2, 3)), "y": Choice(range(-2, 3))}
WORDS = {"x": BitVectors(), "y": BitVectors()}
TREE = {"t": Trees(), "v": Vertices()}
BOTH = pytest.mark.parametrize("method", [Solve(4), Exhaust(4)], ids=["z3", "exhaustive"])


def decide(method, for_all, then, general=False, drop=(), **given):
    hypotheses = {name: (name, function) for name, function in given.items()}
    claim = Claim(
        "mine", "", method, for_all=for_all, given=hypotheses, then=("", then), general=general
    )
    return filled_row(blank_row(claim), tasks.decide(claim, QUICK, drop), drop)


def test_a_remainder_by_zero_proves_nothing():
    row = decide(Prove(), INTEGERS, lambda x, y: Implies(y == 7, x % (y - 7) == x))
    assert (row.verdict, row.witness) == ("unknown", None)
    assert "ZeroDivisionError" in row.explanation and '"y": 7' in row.explanation


@pytest.mark.parametrize(
    ("method", "for_all", "then"),
    [
        (Prove(), INTEGERS, lambda x, y: x // y == x // y),
        (Prove(), INTEGERS, lambda x, y: 0 * (x // y) == 0),
        (Prove(), INTEGERS, lambda x, y: Or(x // y > 0, y == 0, x // y <= 0)),
        (Prove(), {"x": Reals(), "y": Reals()}, lambda x, y: x / y == x / y),
        (Prove(), INTEGERS | {"q": Let(lambda x, y: x // y)}, lambda q: q == q),
        (Solve(3), WORDS, lambda x, y: (x % y) & 0 == 0),
        (Solve(3), WORDS, lambda x, y: x << (y - 1) >= 0),
        (Solve(3, start=3), TREE, lambda t: t.size[t.depth[2] + 1] > 0),
        (Solve(3, start=3), TREE, lambda t: t.distance(t.parent[2] - 1, 0) >= 0),
        (Solve(3, start=3), {"g": Permutations()}, lambda g: g.height[g.a_plus[2] + 1] >= 0),
    ],
)
def test_a_statement_that_can_raise_is_not_proved(method, for_all, then):
    assert decide(method, for_all, then).verdict == "unknown"


def test_a_hypothesis_that_can_raise_is_not_passed_over():
    row = decide(Prove(), INTEGERS, lambda y: y != 0, divides=lambda x, y: x % y == 0)
    assert row.verdict == "unknown"


@pytest.mark.parametrize(
    ("method", "for_all"), [(Prove(), INTEGERS), (Exhaust(1), FEW), (Solve(2), WORDS)]
)
def test_a_guard_gives_an_operation_its_side_condition(method, for_all):
    for guarded in (
        lambda x, y: Implies(y != 0, x % y + x // y * y == x),
        lambda x, y: Or(y == 0, abs(x % y) < abs(y)),
        lambda x, y: If(y == 0, 0, (x * y) % y) == 0,
        lambda x, y: If(And(y != 0, y // y == 1), y != 0, y == 0),
    ):
        assert decide(method, for_all, guarded).verdict in ("proved", "holds-up-to")
    row = decide(method, for_all, lambda x, y: If(y != 0, x * 0 // y, 1) == 0)
    assert (row.verdict, row.witness["y"]) == ("refuted", 0)
    row = decide(method, for_all, lambda x, y: x * 0 // y == 0, nonzero=lambda y: y != 0)
    assert row.vacuous is None
    assert "where the statement has a meaning" in row.hypotheses[0].scope


@BOTH
def test_an_index_can_be_guarded(method):
    row = decide(method, TREE, lambda n, t, v: Implies(v + 1 < n, t.depth[v + 1] <= t.depth[v] + 1))
    assert row.verdict == "holds-up-to"
    row = decide(
        method, TREE, lambda t, v: Table([5, 6])[t.depth[v]] > 4, low=lambda t, v: t.depth[v] < 2
    )
    assert (row.verdict, row.vacuous) == ("holds-up-to", None)


@BOTH
def test_vacuous_claims_are_told_apart(method):
    def deep(t, v):
        return t.depth[v] > 0

    never = decide(method, TREE, deep, empty=lambda t, v: t.size[v] == 0)
    hidden = decide(method, TREE, lambda t, v: Implies(t.size[v] == 0, deep(t, v)))
    idle = decide(method, TREE, lambda t, v: t.size[v] >= 1, deep=deep)
    constant = decide(method, TREE, lambda: 1 < 2)
    assert [(row.verdict, row.vacuous) for row in (never, hidden, idle, constant)] == [
        ("unknown", "never-met"),
        ("holds-up-to", "never-met"),
        ("holds-up-to", "idle-hypotheses"),
        ("holds-up-to", "constant"),
    ]
    result = Result(format=1, claims=[hidden, idle, constant])
    assert summary.tally_claims(result.claims) == [(summary.VACUOUS, 3)]
    assert summary.outcome(result).word == "No evidence"
    assert "3 vacuous claims" in summary.outcome_detail(result)


@BOTH
def test_claims_that_say_something_are_not_vacuous(method):
    def deep(t, v):
        return t.depth[v] > 0

    rows = [
        decide(method, TREE, lambda t, v: t.size[v] >= 1),
        decide(method, TREE, lambda t, v: Implies(v > 0, deep(t, v))),
        decide(method, TREE, lambda t, v: t.size[v] >= 1, deep=deep, general=True),
        # Each hypothesis can be dropped, but not both.
        decide(method, TREE, deep, child=lambda v: v > 0, later=lambda v: v != 0),
    ]
    assert {(row.verdict, row.vacuous) for row in rows} == {("holds-up-to", None)}


def test_a_users_refuted_claim_is_its_own_cause_and_is_not_graded():
    row = decide(Solve(3), TREE, lambda t, v: t.depth[v] == 0)
    assert (row.verdict, row.cause, row.grade) == ("refuted", "mine", None)
