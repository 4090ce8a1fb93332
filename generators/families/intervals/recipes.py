"""How Hypothesis builds intervals: each reaches back and on from its own place."""

from collections.abc import Iterable

from hypothesis import strategies as st

from labelcheck.generators.families.strategy import Recipe, naturals


def reaches(reach: int) -> st.SearchStrategy[tuple[int, int]]:
    return st.tuples(naturals(reach), naturals(reach))


def around_places(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Each reaches back and on from its own place, the places being two apart."""
    return [(2 * v - back, 2 * v + on) for v, (back, on) in enumerate(spans)]


def _proper_intervals(spans: list[tuple[int, int]]) -> Iterable[tuple[int, int]]:
    lefts, rights = zip(*around_places(spans), strict=True)
    return zip(sorted(lefts), sorted(rights), strict=True)


RECIPES = {
    "interval": Recipe(reaches, around_places),
    "proper-interval": Recipe(reaches, _proper_intervals),
}
