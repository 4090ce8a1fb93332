"""The Hypothesis strategy for the members of a family.

An instance is drawn as a list with one entry to a vertex, and any list is a member. So
Hypothesis shrinks by dropping vertices and lowering numbers, and never has to discard a draw.
"""

from collections.abc import Callable, Iterable
from random import Random
from typing import Any, NamedTuple

from hypothesis import assume
from hypothesis import strategies as st

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import InvalidInstance, Model, assemble

_LARGEST_MIN_N = 200  # past this a draw no longer fits Hypothesis's buffer


class Recipe(NamedTuple):
    """`entry(reach)` draws one vertex's entry, and `build` makes a member of any list of them.

    A short reach should keep neighbours close together, which makes long thin graphs.
    """

    entry: Callable[[int], st.SearchStrategy[Any]]
    build: Callable[[list[Any]], Any]  # gives a model, or the values of its last field


def strategy_for(
    family: Family, min_n: int, max_n: int | None, connected: bool
) -> st.SearchStrategy[Model]:

    largest = min_n + 31 if max_n is None else max_n
    if not 1 <= min_n <= largest:
        raise InvalidInstance(f"need 1 <= min_n <= max_n, not min_n={min_n} and max_n={max_n}")
    if min_n > _LARGEST_MIN_N:
        raise InvalidInstance(
            f"min_n is {min_n}, above the limit of {_LARGEST_MIN_N}; "
            "for larger instances use random_instance or shapes"
        )

    recipe, most = family.recipe(), min(largest, _LARGEST_MIN_N)

    def sampled(draw: st.DrawFn, names: Iterable[str]) -> Model:
        name, n = draw(st.sampled_from(list(names))), draw(st.integers(min_n, most))
        return family.random(name, n, Random(draw(st.integers(0, 1 << 32))), connected)

    def built(draw: st.DrawFn, recipe: Recipe) -> Model:
        # Lists come out near their least size, so that is drawn too. It stays below the
        # greatest, as a list of fixed size is drawn differently and would not shrink.
        least = draw(st.integers(min_n, max(min_n, min(largest - 1, _LARGEST_MIN_N))))
        reach = draw(st.sampled_from([2 * most, 8, 4, 2]))
        entries = draw(st.lists(recipe.entry(reach), min_size=least, max_size=largest))
        model = assemble(family.model, len(entries), recipe.build(entries))
        return family.connect(model) if connected or draw(st.booleans()) else model

    @st.composite
    def members(draw: st.DrawFn) -> Model:
        model = built(draw, recipe) if recipe else sampled(draw, family.distributions)
        if family.variants:
            for name in draw(st.lists(st.sampled_from(list(family.variants)), max_size=3)):
                model = family.vary(model, name, Random(draw(st.integers(0, 255))))
        if family.within and not family.contains(model):
            # The first distribution is the user's own, if there is one.
            model = sampled(draw, list(family.distributions)[:1])
            assume(min_n <= model.n <= largest and family.contains(model))
        return model

    return members()


def naturals(reach: int) -> st.SearchStrategy[int]:
    return st.integers(0, reach)


def signed(reach: int) -> st.SearchStrategy[int]:
    return st.integers(-reach, reach)


def earlier(v: int, choice: int) -> int:
    """Counted back from v - 1, or for a negative choice on from vertex 0."""
    return (v - 1 - choice) % v if choice >= 0 else (-choice - 1) % v
