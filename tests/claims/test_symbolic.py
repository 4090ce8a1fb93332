"""Every operator means on symbolic values what it means in Python."""

import itertools
import math
import operator
from fractions import Fraction

import pytest

from labelcheck.claims import And, Count, First, If, Max, Min, Or, Table
from labelcheck.claims.symbolic.cases import apply
from labelcheck.claims.symbolic.solver import Solver
from labelcheck.claims.symbolic.terms import split
from labelcheck.claims.symbolic.unknowns import Unknowns

VALUES = range(-3, 5)
RING = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, Min, Max]
ORDER = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
BITWISE = [operator.and_, operator.or_, operator.xor, operator.lshift, operator.rshift]
SOLVER = Solver(10_000_000)

MAKERS = {
    "cases": lambda unknowns: unknowns.choice("x", VALUES),
    "word": lambda unknowns: unknowns.word("x", 3) - 3,
    "integer": lambda unknowns: unknowns.integer("x"),
    "real": lambda unknowns: unknowns.real("x"),
}


def satisfiable(unknowns, formula):
    query = And(*unknowns.constraints, formula)
    return next(SOLVER.solutions(query, unknowns.variables), None) is not None


def assert_agrees(function, kinds, values=VALUES):
    """On each tuple where Python gives a value, z3 can give that value and no other."""
    unknowns = Unknowns()
    symbols = [None if kind == "plain" else MAKERS[kind](unknowns) for kind in kinds]
    wrong = []
    for args in itertools.product(values, repeat=len(kinds)):
        try:
            expected = function(*args)
        except (ZeroDivisionError, ValueError):
            continue
        operands = [arg if it is None else it for it, arg in zip(symbols, args, strict=True)]
        pinned = And(it == arg for it, arg in zip(operands, args, strict=True))
        value, fails = split(function(*operands))
        wrong.append(And(pinned, Or(fails, value != expected)))
    assert len(wrong) > 3
    assert satisfiable(unknowns, pinned)
    assert not satisfiable(unknowns, Or(wrong))


def pairings(kind):
    return {(kind, kind), (kind, "plain"), ("plain", kind), (kind, "cases"), ("cases", kind)}


@pytest.mark.parametrize("kind", ["cases", "word", "integer"])
@pytest.mark.parametrize("op", RING + ORDER)
def test_arithmetic(op, kind):
    for kinds in sorted(pairings(kind)):
        assert_agrees(op, kinds)


@pytest.mark.parametrize("kind", ["cases", "word"])
@pytest.mark.parametrize("op", BITWISE)
def test_bitwise_operators(op, kind):
    for kinds in sorted(pairings(kind)):
        assert_agrees(op, kinds)


@pytest.mark.parametrize("op", [*RING, operator.truediv, *ORDER])
def test_reals(op):
    fractions = [Fraction(-5, 2), Fraction(-1), Fraction(0), Fraction(1, 3), Fraction(2)]
    for kinds in (("real", "plain"), ("plain", "real"), ("real", "real")):
        assert_agrees(op, kinds, fractions)
    assert_agrees(math.floor, ["real"], fractions)
    assert_agrees(math.ceil, ["real"], fractions)


@pytest.mark.parametrize("kind", ["cases", "word", "integer"])
def test_functions_of_one_value(kind):
    functions = [
        abs,
        operator.neg,
        lambda x: x**3,
        lambda x: (x << 2) - (x >> 1),
        lambda x: If(x > 1, x, 7 - x),
        lambda x: Count(x > 0, x > 2, True),
        lambda x: First(((x < k, k) for k in range(3)), x),
    ]
    if kind != "integer":
        functions += [operator.invert, lambda x: x.bit_length(), lambda x: apply(math.gcd, x, 6)]
        functions += [lambda x: Table(range(10, 18))[x + 3]]
    for function in functions:
        assert_agrees(function, [kind])


@pytest.mark.parametrize(
    ("misuse", "advice"),
    [
        (lambda x: 0 < x < 3, "use If, And"),
        (lambda x: max(x, 1), "Max"),
        (lambda x: [1, 2][x], "use a Table"),
        (lambda x: x / 2, "not exact"),
        (lambda x: If(x > 0, x, Fraction(1, 2)) / 3, "not exact"),
        (lambda x: f"{x}" == "1", "no text"),
        (lambda x: x * 0.5, "not exact"),
        (lambda x: x & 1, "need BitVectors"),
        (lambda x: (x > 0) + 1, "use If or Count"),
        (lambda x: And(x, True), "true or false"),
    ],
)
def test_what_would_change_meaning_is_refused(misuse, advice):
    with pytest.raises(TypeError, match=advice):
        misuse(Unknowns().integer("x"))
