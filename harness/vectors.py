"""Portable test vectors: instances with their true answers."""

from collections.abc import Iterable, Iterator
from typing import Any

from labelcheck.checking.sources import Recipe
from labelcheck.generators.families import Family, get_family
from labelcheck.generators.models import Model
from labelcheck.queries import QUERIES, Query, get_query
from labelcheck.queries.judge import Judge
from labelcheck.running.work import Settings
from labelcheck.vector_pairs import ALL_PAIRS_TO, pairs_for

FORMAT = 1

_MEMBERS_TO = 3
_MOST_MEMBERS = 150  # of one size; of more, an even sample is taken
_SHAPE_SIZES = {
    8: "a field sized for n - 1 or n at a power of two",
    17: "a field one bit short just past a power of two",
    257: "a value that outgrows a byte",
}


def queries_of(family: str | Family) -> list[str]:
    """The built-in queries that can be asked of the family."""
    model = get_family(family).model
    return [name for name, query in QUERIES.items() if not query.needs(model)]


def vectors(
    family: str | Family, queries: Iterable[str | Query], settings: Settings
) -> Iterator[dict[str, Any]]:
    """A vector for each of the family's chosen instances and each query, as JSON holds it."""
    family, asked = get_family(family), list(map(get_query, queries))
    for name, targets, model in _instances(family, settings):
        if not family.contains(model):
            continue
        for query in asked:
            params = {query.parameter: query.example} if query.parameter else {}
            judge = Judge(model, query, params)
            pairs = pairs_for(judge, settings.rng("vectors", model.n))
            yield {
                "format": FORMAT,
                "id": f"{family}/{query}/{name}",
                "targets": targets,
                "query": query.name,
                "params": params,
                "instance": model.to_json(),
                "connected": model.is_connected(),
                "pairs": list(map(list, pairs)),
                "answers": query.exported(judge, [u for u, _ in pairs], [v for _, v in pairs]),
            }


def _instances(family: Family, settings: Settings) -> Iterator[tuple[str, str, Model]]:
    """Each with its name, and the kind of fault that it is there to show."""

    def built(recipe: Recipe) -> Model:
        return recipe.build(family, False, settings)

    for n in range(1, _MEMBERS_TO + 1):
        stride = (family.count(n) - 1) // _MOST_MEMBERS + 1
        for index, model in list(enumerate(family.members(n)))[::stride]:
            yield f"member-{n}-{index}", "a dropped case: tiny n, u = v, a field of no bits", model
    for name, shape in family.shapes.items():
        for n, fault in _SHAPE_SIZES.items():
            if n < 100 or not shape.dense:
                targets = f"{fault}, on this extreme: {shape.summary}"
                yield f"{name}-{n}", targets, built(Recipe(True, name, n))
    for name in family.distributions:
        targets = f"a case that only irregular instances reach ({name})"
        yield f"random-{name}", targets, built(Recipe(False, name, 24))
    for variant in family.variants:
        recipe = Recipe(False, next(iter(family.distributions)), ALL_PAIRS_TO, variant)
        targets = f"a hidden assumption about the input: {variant}"
        yield f"spelling-{variant}", targets, built(recipe)
