"""Dahlgaard, Knudsen and Rotbart, "A simple and optimal ancestry labeling scheme for trees"."""

from labelcheck.papers.dahlgaard import classic, framework, intervals, rounding, widths

CLAIMS = [*intervals.CLAIMS, *framework.CLAIMS, *classic.CLAIMS, *rounding.CLAIMS, *widths.CLAIMS]
