"""Graphs and chordal graphs, as edge lists."""
