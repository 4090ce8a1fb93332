"""The same edges listed in another order, and the same trees numbered or rooted another way."""

from collections.abc import Callable
from random import Random
from typing import Any

from labelcheck.generators.families.edgewise.triples import Triple, from_triples
from labelcheck.generators.families.family import Variant
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family
from labelcheck.generators.families.variants import RENUMBERINGS
from labelcheck.generators.layouts import children_of, preorder, rerooted


def _relisted(relist: Callable[[list[Triple], Random], list[Triple]]) -> Variant:
    def variant(model: Model, rng: Random) -> Model:
        return from_triples(type(model), model.n, relist(list(model.iter_weighted_edges()), rng))

    return variant


def _flipped(triples: list[Triple], rng: Random) -> list[Triple]:
    return [(v, u, weight) if rng.getrandbits(1) else (u, v, weight) for u, v, weight in triples]


DIRECTED: dict[str, Variant] = {
    **RENUMBERINGS,
    "edges-reversed": _relisted(lambda triples, rng: triples[::-1]),
    "edges-shuffled": _relisted(lambda triples, rng: rng.sample(triples, len(triples))),
}
UNDIRECTED: dict[str, Variant] = {**DIRECTED, "edges-flipped": _relisted(_flipped)}


def _levels(model: Any) -> list[int]:
    children = children_of(model.parents)
    order = [v for v, parent in enumerate(model.parents) if parent < 0]
    for v in order:
        order += children[v]
    return order


def _hung_from(model: Any, root: int) -> Model:
    parents = rerooted(model.parents, root)
    triples = model.iter_weighted_edges()
    turned = ((u, v, w) if parents[v] == u else (v, u, w) for u, v, w in triples)
    return from_triples(type(model), model.n, turned)  # type: ignore[no-any-return]


def _mirrored(model: Model, rng: Random) -> Model:
    backwards: Any = RENUMBERINGS["reversed"](model, rng)
    return get_family(model.family).renumber(backwards, preorder(backwards.parents))


ROOTED: dict[str, Variant] = {
    "deepest-root": lambda model, rng: _hung_from(model, _levels(model)[-1]),
    "any-root": lambda model, rng: _hung_from(model, rng.randrange(model.n)),
    "mirrored": _mirrored,
    "breadth-first": lambda model, rng: get_family(model.family).renumber(model, _levels(model)),
    **RENUMBERINGS,
}
