"""The papers' statements, a package to a paper."""
