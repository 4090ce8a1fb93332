"""State a lemma once, and have z3 or an enumeration search for its smallest counterexample.

The ledger of the papers' statements is written with these same parts; see docs/claims.md.
"""

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.exhaustive import Calculate, Exhaust
from labelcheck.claims.methods.solving import Prove, Solve
from labelcheck.claims.sorts.instances import Instances
from labelcheck.claims.sorts.intervals import Intervals
from labelcheck.claims.sorts.permutations import Permutations
from labelcheck.claims.sorts.trees import Trees
from labelcheck.claims.sorts.values import (
    BitVectors,
    Choice,
    Each,
    Integers,
    Let,
    Reals,
    Sequences,
    Vertices,
)
from labelcheck.claims.symbolic.choosing import Count, First, If, Max, Min, Table
from labelcheck.claims.symbolic.terms import And, Implies, Not, Or

__all__ = [
    "And",
    "BitVectors",
    "Calculate",
    "Choice",
    "Claim",
    "Count",
    "Each",
    "Exhaust",
    "First",
    "If",
    "Implies",
    "Instances",
    "Integers",
    "Intervals",
    "Let",
    "Max",
    "Min",
    "Not",
    "Or",
    "Permutations",
    "Prove",
    "Reals",
    "Sequences",
    "Solve",
    "Table",
    "Trees",
    "Vertices",
]
