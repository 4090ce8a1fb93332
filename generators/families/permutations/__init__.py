"""Permutation graphs: plain, bipartite and circular."""
