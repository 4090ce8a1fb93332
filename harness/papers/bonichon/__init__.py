"""Bonichon, Gavoille and Labourel, "Short labels by traversal and jumping"."""

from labelcheck.papers.bonichon import (
    binary_trees,
    caterpillar_widths,
    caterpillars,
    codes,
    induction,
    outline,
    recurrence,
)

CLAIMS = [
    *outline.CLAIMS,
    *codes.CLAIMS,
    *caterpillars.CLAIMS,
    *caterpillar_widths.CLAIMS,
    *binary_trees.CLAIMS,
    *recurrence.CLAIMS,
    *induction.CLAIMS,
]
