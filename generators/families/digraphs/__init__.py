"""Directed graphs and DAGs, as edge lists."""
