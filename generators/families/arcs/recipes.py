"""How Hypothesis builds arcs: as intervals, rolled round a circle."""

from labelcheck.generators.families.intervals.recipes import around_places, reaches
from labelcheck.generators.families.strategy import Recipe


def _arcs(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    circle = 2 * len(spans)
    return [(start % circle, end % circle) for start, end in around_places(spans)]


RECIPES = {"circular-arc": Recipe(reaches, _arcs)}
