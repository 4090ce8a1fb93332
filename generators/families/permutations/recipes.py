"""How Hypothesis builds a permutation: each vertex moves a little from its own place."""

from labelcheck.generators.families.strategy import Recipe, naturals, signed
from labelcheck.generators.layouts import ranks, staircase_of, staircase_permutation, wind


def _moved(moves: list[int]) -> list[int]:
    return [v + move for v, move in enumerate(moves)]


RECIPES = {
    "permutation": Recipe(signed, lambda moves: ranks(_moved(moves))),
    "bipartite-permutation": Recipe(
        naturals, lambda widths: staircase_permutation(staircase_of(widths))
    ),
    "circular-permutation": Recipe(signed, lambda moves: wind(_moved(moves), len(moves))),
}
