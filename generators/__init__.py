"""Instances: models of the graph families, and ways to make and read them."""
