"""Values that stand for many at once, with Python's meaning for every operator.

A predicate written with these operators and connectives runs unchanged on plain values, which is
how a solver's witness is replayed. Terms are printed as SMT-LIB, so only `solver` loads z3.
"""
