"""Rooted trees, caterpillars and binary trees, as parent arrays."""
