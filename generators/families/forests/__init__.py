"""Rooted forests, as parent arrays."""
