"""The symbolic objects against the plain ones, and both against the enumerator."""

import itertools
import math

import pytest

from labelcheck.claims import And, Intervals, Or, Trees
from labelcheck.claims.symbolic.solver import Solver
from labelcheck.claims.symbolic.terms import Truth
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.oracles.plain import ancestors

TABLES = ["parent", "depth", "size", "children", "pre", "post", "level"]
FUNCTIONS = ["adjacent", "distance", "is_parent", "is_ancestor", "ancestor_at"]
SORTS = {
    "trees": (Trees(), TABLES, [*FUNCTIONS, "nca"]),
    "intervals": (Intervals(), [*TABLES, "last"], [*FUNCTIONS, "starts_before_end"]),
}


def facts(g, tables, functions):
    pairs = list(itertools.product(g.vertices, repeat=2))
    found = [g.connected, *(getattr(g, name)[v] for name in tables for v in g.vertices)]
    found += [getattr(g, name)(u, v) for name in functions for u, v in pairs]
    for ranks in (g.pre, g.post, g.level):
        found += [ranks[g.parent[u]] < ranks[v] for u, v in pairs]
        found += [ranks[u] <= ranks[g.parent[v]] for u, v in pairs]
    return found


def solved(sort, n):
    unknowns = Unknowns()
    view, read = sort.declare(unknowns, "g", n)
    solutions = Solver(10**8).solutions(And(unknowns.constraints), unknowns.variables)
    return unknowns, view, [(read(it), it) for it in solutions]


@pytest.mark.parametrize("n", range(1, 6))
@pytest.mark.parametrize("name", SORTS)
def test_every_attribute_agrees_with_plain_python(name, n):
    sort, tables, functions = SORTS[name]
    unknowns, view, models = solved(sort, n)
    assert sorted(repr(it) for it, _ in models) == sorted(map(repr, sort.members({"n": n})))
    symbolic, wrong = facts(view, tables, functions), []
    for model, solution in models:
        assert sort.is_normal(model)
        pinned = And(Truth(it) == solution[Truth(it)] for it in unknowns.variables)
        plain = facts(sort.view(model), tables, functions)
        wrong.append(And(pinned, Or(a != b for a, b in zip(symbolic, plain, strict=True))))
    assert next(Solver(10**8).solutions(Or(wrong), unknowns.variables), None) is None


def test_counts_are_catalan_numbers_and_factorials():
    assert len(solved(Trees(), 7)[2]) == math.comb(12, 6) // 7
    assert len(solved(Intervals(), 5)[2]) == math.factorial(5)


def shape(tree):
    forms = {}
    for v in sorted(range(tree.n), key=lambda v: -len(ancestors(tree.parents, v))):
        forms[v] = sorted(forms[child] for child in range(tree.n) if tree.parents[child] == v)
    return repr(forms[tree.root])


@pytest.mark.parametrize("n", range(1, 6))
def test_the_models_are_those_of_the_enumerator(n):
    for sort, form in (
        (Trees(), shape),
        (Intervals(), lambda it: frozenset(it.to_networkx().edges)),
    ):
        models = {form(model) for model, _ in solved(sort, n)[2]}
        assert models == set(map(form, enumerate_family(sort.family, n)))
