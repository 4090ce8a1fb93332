"""Values that stand for many at once, with Python's meaning for every operator.

A predicate written with these operators and connectives runs unchanged on plain values, which is
how a solver's witness is replayed. Terms are printed as SMT-LIB, so only `solver` loads z3.

An operation that can fail in Python, such as a division, gives a `Partial` value, which carries the
condition under which it fails. `And`, `Or`, `Implies`, `If` and `First` guard what follows, as
Python's `and`, `or` and `if` do; `lenient` gives them that meaning on plain values too.
"""
