"""How Hypothesis builds a graph: each vertex chooses its neighbours among the earlier ones."""

from collections.abc import Iterable

from hypothesis import strategies as st

from labelcheck.generators.families.strategy import Recipe, earlier, naturals, signed


def _neighbours(reach: int) -> st.SearchStrategy[list[int]]:
    return st.lists(signed(reach), max_size=reach)


def _clique_parts(reach: int) -> st.SearchStrategy[tuple[int, int]]:
    if reach == 8:  # nearly all of a recent clique, since random masks never make a dense graph
        return st.tuples(naturals(1), st.integers(-2, -1))
    return st.tuples(signed(reach), st.one_of(signed(1), signed(1 << min(reach, 16))))


def _graph(choices: list[list[int]]) -> Iterable[tuple[int, int]]:
    for v in range(1, len(choices)):
        yield from ((u, v) for u in sorted({earlier(v, choice) for choice in choices[v]}))


def _chordal(choices: list[tuple[int, int]]) -> Iterable[tuple[int, int]]:
    """Each vertex joins the part, given as a mask, of the clique that an earlier one closed."""
    cliques = [[0]]
    for v, (choice, mask) in enumerate(choices[1:], 1):
        joined = [u for i, u in enumerate(cliques[earlier(v, choice)]) if mask >> i & 1]
        cliques.append([v, *joined])
        yield from ((u, v) for u in joined)


RECIPES = {"chordal": Recipe(_clique_parts, _chordal), "graph": Recipe(_neighbours, _graph)}
