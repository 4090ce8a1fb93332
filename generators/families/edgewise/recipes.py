"""How Hypothesis builds a model: each vertex chooses its edges to the earlier ones."""

from hypothesis import strategies as st

from labelcheck.generators.families.edgewise.triples import Triple, from_triples, lightest
from labelcheck.generators.families.edgewise.weights import WeightRange
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.strategy import Recipe, earlier, signed

Choice = tuple[int, bool, int]  # the earlier vertex, whether the edge is turned or cut, its weight


def _choices(reach: int, may_turn: bool, allowed: WeightRange) -> st.SearchStrategy[Choice]:
    low, high = allowed.low, allowed.high
    light = st.integers(low, allowed.clamp(low + 9))
    weights = st.one_of(light, st.sampled_from(allowed.boundaries), st.integers(low, high))
    turned = st.booleans() if may_turn else st.just(False)
    return st.tuples(signed(reach), turned, weights if low < high else st.just(low))


def edge_list_recipe(kind: type[Model], allowed: WeightRange) -> Recipe:
    def entry(reach: int) -> st.SearchStrategy[list[Choice]]:
        return st.lists(
            _choices(reach, kind.directed and not kind.acyclic, allowed), max_size=reach
        )

    def build(entries: list[list[Choice]]) -> Model:
        triples: list[Triple] = []
        for v in range(1, len(entries)):
            for choice, turned, weight in entries[v]:
                u = earlier(v, choice)
                triples.append((v, u, weight) if turned else (u, v, weight))
        return from_triples(kind, len(entries), lightest(triples, kind.directed))

    return Recipe(entry, build)


def rooted_recipe(kind: type[Model], allowed: WeightRange, several_roots: bool) -> Recipe:
    def build(entries: list[Choice]) -> Model:
        triples = (
            (earlier(v, choice), v, weight)
            for v, (choice, is_root, weight) in enumerate(entries)
            if v and not is_root
        )
        return from_triples(kind, len(entries), triples)

    return Recipe(lambda reach: _choices(reach, several_roots, allowed), build)
