"""Portable test vectors: instances with their true answers."""

from collections.abc import Iterator
from typing import Any

from labelcheck.checking.sources import Recipe
from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.families import get_family
from labelcheck.generators.models import Model, model_class
from labelcheck.generators.sampling import distributions
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import spellings
from labelcheck.queries import QUERIES
from labelcheck.queries.judge import Judge
from labelcheck.running.work import Settings
from labelcheck.subjects.pairs import sample_pairs

FORMAT = 1

_PARAMS: dict[str, dict[str, Any]] = {"k-distance": {"k": 3}, "approx-distance": {"eps": "1/4"}}
_ALL_MEMBERS_TO = 3
_ALL_PAIRS_TO = 9
_SAMPLED_PAIRS = 96
_SHAPE_SIZES = {
    8: "a field sized for n - 1 or n at a power of two",
    17: "a field one bit short just past a power of two",
    257: "a value that outgrows a byte",
}


def queries_of(family: str) -> list[str]:
    return [name for name, query in QUERIES.items() if not query.needs(model_class(family))]


def vectors(family: str, queries: list[str], settings: Settings) -> Iterator[dict[str, Any]]:
    for name, targets, model in _instances(family, settings):
        for query in queries:
            pairs, answers = _truths(model, query, settings)
            yield {
                "format": FORMAT,
                "id": f"{family}/{query}/{name}",
                "targets": targets,
                "query": query,
                "params": _PARAMS.get(query, {}),
                "instance": model.to_json(),
                "connected": model.is_connected(),
                "pairs": pairs,
                "answers": answers,
            }


def _instances(family: str, settings: Settings) -> Iterator[tuple[str, str, Model]]:
    def built(recipe: Recipe) -> Model:
        return recipe.build(get_family(family), False, settings)

    for n in range(1, _ALL_MEMBERS_TO + 1):
        for index, model in enumerate(enumerate_family(family, n)):
            yield f"member-{n}-{index}", "a dropped case: tiny n, u = v, a field of no bits", model
    for name, shape in shapes(family).items():
        for n, fault in _SHAPE_SIZES.items():
            if n < 100 or not shape.dense:
                yield (
                    f"{name}-{n}",
                    f"{fault}, on this extreme: {shape.summary}",
                    built(Recipe(True, name, n)),
                )
    for name in distributions(family):
        yield (
            f"random-{name}",
            f"a case that only irregular instances reach ({name})",
            built(Recipe(False, name, 24)),
        )
    for spelling in spellings(family):
        recipe = Recipe(False, distributions(family)[0], _ALL_PAIRS_TO, spelling)
        yield (
            f"spelling-{spelling}",
            f"a hidden assumption about the input: {spelling}",
            built(recipe),
        )


def _truths(model: Model, query: str, settings: Settings) -> tuple[list[list[int]], list[Any]]:
    judge, n = Judge(model, QUERIES[query], _PARAMS.get(query, {})), model.n
    if n <= _ALL_PAIRS_TO:
        pairs = [[u, v] for u in range(n) for v in range(n + bool(judge.query.second))]
    else:
        sample = sample_pairs(judge, _SAMPLED_PAIRS, settings.rng("vectors", n))
        pairs = sorted(map(list, zip(*sample, strict=True)))
    us, vs = zip(*pairs, strict=True)
    answers = judge.expected(us, vs)
    if query == "routing":
        answers = [
            judge.query.vertices_in(judge, u, a) or None for u, a in zip(us, answers, strict=True)
        ]
    return pairs, answers
