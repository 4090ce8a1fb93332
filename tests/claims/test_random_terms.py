"""Python and z3 agree on random terms: on each value, and on where there is none.

A term is written twice: with Python's own `and`, `or` and `if`, which is the reference, and in the
language of claims, which is run on plain values and given to z3.
"""

import itertools
import math
import re
from fractions import Fraction
from random import Random
from typing import NamedTuple

import pytest

from labelcheck import claims
from labelcheck.claims import And, Not, Or
from labelcheck.claims.sorts.sort import Call
from labelcheck.claims.symbolic.solver import Solver
from labelcheck.claims.symbolic.terms import FAILURES, UNDEFINED, split
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.papers.kit import apply

TERMS = 100
HOLE = re.compile(r"\b([NBK])\b")
SMALL = range(-2, 3)
FRACTIONS = (Fraction(-3, 2), Fraction(0), Fraction(1, 3), Fraction(2))


class Form(NamedTuple):
    """`N` stands for a number, `B` for a truth, and `K` for a number with few values."""

    python: str
    claim: str = ""


def forms(*written):
    return [Form(text) if isinstance(text, str) else Form(*text) for text in written]


TRUTHS = forms(
    *(f"(N {op} N)" for op in ("<", "<=", "==", "!=", ">", ">=")),
    *(f"(B {op} B)" for op in ("&", "|", "^", "==")),
    ("(B and B)", "And(B, B)"),
    ("(B and B and B)", "And(each for each in (B, B, B))"),
    ("(B or B)", "Or(B, B)"),
    ("(not B or B)", "Implies(B, B)"),
    ("(not B)", "Not(B)"),
    ("choose(B, lambda: B, lambda: B)", "If(B, B, B)"),
)
SHARED = forms(
    *(f"(N {op} N)" for op in ("+", "-", "*", "//", "%", "//", "%")),
    "(-N)",
    "abs(N)",
    "floor(N)",
    "(N ** 2)",
    ("min(N, N)", "Min(N, N)"),
    ("max(N, N)", "Max(N, N)"),
    ("choose(B, lambda: N, lambda: N)", "If(B, N, N)"),
    (
        "choose(B, lambda: N, lambda: choose(B, lambda: N, lambda: N))",
        "First([(B, N), (B, N)], N)",
    ),
    ("(B + B)", "Count(B, B)"),
    ("item(K, lambda: N, lambda: N)", "(lambda i, *items: Table(items)[i])(K, N, N)"),
)
SHIFTS = forms("(N << K)", "(N >> K)", "(N ** abs(K))")
BITS = forms("(N & N)", "(N | N)", "(N ^ N)", "(~N)", "N.bit_length()")
NUMBERS = {
    "choice": SHARED + SHIFTS + BITS + forms(("lg(N)", "apply(lg, N)")),
    "word": SHARED + SHIFTS + BITS + forms("(N << y)", "(N >> y)", ("lg(y)", "apply(lg, y)")),
    "integer": SHARED + SHIFTS,
    "real": SHARED + forms("(N / y)", "(x / N)", "(x ** K)", "ceil(N)"),
}
FEW = forms("k", "k", "(k + 1)", "(2 // k)", "(1)", "(-1)")
LEAVES = forms("x", "y", "x", "y", "k", "(0)", "(1)", "(3)", "(-2)")


def lg(x):
    if x < 1:
        raise ValueError("no logarithm")
    return x.bit_length() - 1


def item(index, *items):
    if index < 0:
        raise IndexError(index)
    return items[index]()


NAMES = {name: getattr(claims, name) for name in claims.__all__} | {
    "apply": apply,
    "ceil": math.ceil,
    "choose": lambda condition, then, otherwise: then() if condition else otherwise(),
    "floor": math.floor,
    "item": item,
    "lg": lg,
}


def random_term(rng, kind, hole, depth):
    if hole == "K":
        form = rng.choice(FEW)
    elif hole == "B":
        form = rng.choice(TRUTHS if depth > 0 else TRUTHS[:6])
    else:
        form = rng.choice(NUMBERS[kind] if depth > 0 and rng.random() < 0.85 else LEAVES)
    pieces = [HOLE.split(text) for text in (form.python, form.claim or form.python)]
    for i in range(1, len(pieces[0]), 2):
        pieces[0][i], pieces[1][i] = random_term(rng, kind, pieces[0][i], depth - 1)
    python, claim = map("".join, pieces)
    if not re.search(r"\b[xyk]\b", python):
        try:
            eval(claim, NAMES)
        except FAILURES:  # no guard reaches an operation on literals alone, such as 3 % 0
            return random_term(rng, kind, hole, depth)
    return python, claim


def variable(unknowns, kind, name):
    if kind == "choice":
        return unknowns.choice(name, SMALL)
    return unknowns.word(name, 3) - 2 if kind == "word" else getattr(unknowns, kind)(name)


def value_of(call, values):
    """As a claim is read: once as it stands, and if that raises, leniently."""
    try:
        return call(values)
    except FAILURES:
        return call.leniently(values)


def compare(kind, python, claim):
    """Whether the term is undefined somewhere, and whether it is defined somewhere."""
    reference, written = (eval(f"lambda x, y, k: {text}", NAMES) for text in (python, claim))
    call, unknowns = Call(written), Unknowns()
    symbols = {name: variable(unknowns, kind, name) for name in "xy"}
    symbols["k"] = unknowns.choice("k", (-1, 0, 2))
    value, fails = split(value_of(call, symbols))
    domain = FRACTIONS if kind == "real" else SMALL
    seen, solver = set(), Solver(50_000_000)
    wrong = []
    for point in itertools.product(domain, domain, (-1, 0, 2)):
        try:
            expected = reference(*point)
        except FAILURES:
            expected = UNDEFINED
        plain = value_of(call, dict(zip("xyk", point, strict=True)))
        pinned = And(symbol == at for symbol, at in zip(symbols.values(), point, strict=True))
        seen.add(expected is UNDEFINED)
        if expected is UNDEFINED:
            assert plain is UNDEFINED, (claim, point)
            wrong.append(And(pinned, Not(fails)))
        else:
            assert plain is not UNDEFINED and plain == expected, (claim, point)
            wrong.append(And(pinned, fails is True or Or(fails, value != expected)))
    query = And(*unknowns.constraints, Or(wrong))
    solution = next(solver.solutions(query, unknowns.variables), None)
    assert solution is None, claim
    return seen


@pytest.mark.parametrize("kind", NUMBERS)
def test_python_and_z3_agree(kind):
    rng, partial, refused = Random(kind), 0, 0
    for _ in range(TERMS):
        python, claim = random_term(rng, kind, rng.choice("NB"), 3)
        try:
            partial += compare(kind, python, claim) == {True, False}
        except TypeError:  # what has no exact meaning under z3 is refused, and that is no verdict
            refused += 1
    assert partial > TERMS // 5 and refused < TERMS // 10, (partial, refused)
