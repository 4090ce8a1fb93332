"""Symbolic permutations against plain ones."""

import itertools

import pytest

from labelcheck.claims import And, Claim, Or, Permutations, Solve, Vertices
from labelcheck.claims.symbolic.solver import Solver
from labelcheck.claims.symbolic.terms import Truth
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.papers.bazzaro.notation import Side
from labelcheck.running.work import Settings

TABLES = ["height", "in_a", "in_b", "a_minus", "a_plus", "b_minus", "b_plus"]


def facts(g):
    pairs = list(itertools.product(g.vertices, repeat=2))
    found = [g.connected, *(getattr(g, name)[v] for name in TABLES for v in g.vertices)]
    found += [function(u, v) for function in (g.adjacent, g.distance) for u, v in pairs]
    found += [g.height[g.a_plus[u]] < g.height[v] for u, v in pairs]
    for side in (Side(g, "A"), Side(g, "B")):
        found += [side.depth[v] for v in g.vertices]
        found += [side.distance(u, v) for u, v in pairs]
        found += [side.post[u] < side.post[v] for u, v in pairs]
    return found


@pytest.mark.parametrize("n", range(1, 6))
def test_every_attribute_agrees_with_plain_python(n):
    sort, unknowns = Permutations(), Unknowns()
    view, read = sort.declare(unknowns, "g", n)
    solutions = list(Solver(10**8).solutions(And(unknowns.constraints), unknowns.variables))
    found = sorted(read(it).permutation for it in solutions)
    assert found == list(itertools.permutations(range(n)))
    symbolic, wrong = facts(view), []
    for solution in solutions:
        pinned = And(Truth(it) == solution[Truth(it)] for it in unknowns.variables)
        plain = facts(sort.view(read(solution)))
        wrong.append(And(pinned, Or(a != b for a, b in zip(symbolic, plain, strict=True))))
    assert next(Solver(10**8).solutions(Or(wrong), unknowns.variables), None) is None


def test_a_false_lemma_is_refuted_by_the_shortest_path_that_breaks_it():
    claim = Claim(
        "mine/diameter",
        "No two vertices are more than three edges apart.",
        Solve(up_to=6),
        for_all={"g": Permutations(), "u": Vertices(), "v": Vertices()},
        then=("d(u, v) <= 3", lambda g, u, v: g.distance(u, v) <= 3),
    )
    outcome = claim.method.run(claim, Settings("quick"), ())
    assert outcome.witness["instance"]["permutation"] in ([1, 3, 0, 4, 2], [2, 0, 4, 1, 3])
