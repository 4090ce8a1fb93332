"""Measures of how well the harness finds faults; docs/power.md has the results."""
