"""Hypothesis strategies for the members of a family.

An instance is drawn as a list with one entry to a vertex, and any list is a member. So
Hypothesis shrinks by dropping vertices and lowering numbers, and never has to discard a draw.

>>> from hypothesis import find
>>> find(instances("tree"), lambda tree: tree.n >= 3).n
3
"""

from collections.abc import Callable, Iterable
from random import Random
from typing import Any

from hypothesis import strategies as st

from labelcheck.generators.layouts import ranks, staircase_of, staircase_permutation, wind
from labelcheck.generators.models import InvalidInstance, Model, model_class
from labelcheck.generators.spellings import respell, spellings
from labelcheck.generators.surgery import assemble, connect

__all__ = ["instances"]

_LARGEST_MIN_N = 200  # past this a draw no longer fits Hypothesis's buffer

Pairs = list[tuple[int, int]]


def instances(
    family: str, min_n: int = 1, max_n: int | None = None, connected: bool = False
) -> st.SearchStrategy[Model]:
    """Members on min_n to max_n vertices, in any spelling. By default max_n is min_n + 31."""
    kind = model_class(family)
    largest = min_n + 31 if max_n is None else max_n
    if not 1 <= min_n <= largest:
        raise InvalidInstance(f"need 1 <= min_n <= max_n, not min_n={min_n} and max_n={max_n}")
    if min_n > _LARGEST_MIN_N:
        raise InvalidInstance(
            f"min_n is {min_n}, above the limit of {_LARGEST_MIN_N}; "
            "for larger instances use random_instance or shapes"
        )

    @st.composite
    def members(draw: st.DrawFn) -> Model:
        # Lists come out near their least size, so that is drawn too. It stays below the
        # greatest, as a list of fixed size is drawn differently and would not shrink.
        least = draw(st.integers(min_n, max(min_n, min(largest - 1, _LARGEST_MIN_N))))
        # A short reach keeps neighbours close together, which makes long thin graphs.
        reach = draw(st.sampled_from([2 * min(largest, _LARGEST_MIN_N), 8, 4, 2]))
        entry, build = _RECIPES[family]
        entries = draw(st.lists(entry(reach), min_size=least, max_size=largest))
        model = assemble(kind, len(entries), build(entries))
        if connected or draw(st.booleans()):
            model = connect(model)
        for name in draw(st.lists(st.sampled_from(spellings(family)), max_size=3)):
            model = respell(model, name, Random(draw(st.integers(0, 255))))
        return model

    return members()


def _naturals(reach: int) -> st.SearchStrategy[int]:
    return st.integers(0, reach)


def _signed(reach: int) -> st.SearchStrategy[int]:
    return st.integers(-reach, reach)


def _spans(reach: int) -> st.SearchStrategy[tuple[int, int]]:
    return st.tuples(_naturals(reach), _naturals(reach))


def _neighbours(reach: int) -> st.SearchStrategy[list[int]]:
    return st.lists(_signed(reach), max_size=reach)


def _clique_parts(reach: int) -> st.SearchStrategy[tuple[int, int]]:
    if reach == 8:  # nearly all of a recent clique, since random masks never make a dense graph
        return st.tuples(_naturals(1), st.integers(-2, -1))
    return st.tuples(_signed(reach), st.one_of(_signed(1), _signed(1 << min(reach, 16))))


def _earlier(v: int, choice: int) -> int:
    """Counted back from v - 1, or for a negative choice on from vertex 0."""
    return (v - 1 - choice) % v if choice >= 0 else (-choice - 1) % v


def _tree(choices: list[int]) -> Iterable[int]:
    return (_earlier(v, choice) if v else -1 for v, choice in enumerate(choices))


def _caterpillar(choices: list[int]) -> Iterable[int]:
    spine = -1
    for v, choice in enumerate(choices):
        yield spine
        if v == 0 or choice < 2:
            spine = v


def _binary_tree(choices: list[int]) -> Iterable[int]:
    vacancies = [-1]
    for v, choice in enumerate(choices):
        yield vacancies.pop(_earlier(len(vacancies), choice))
        vacancies += [v, v]


def _intervals(spans: Pairs) -> Pairs:
    """Each reaches back and on from its own place, the places being two apart."""
    return [(2 * v - back, 2 * v + on) for v, (back, on) in enumerate(spans)]


def _proper_intervals(spans: Pairs) -> Iterable[tuple[int, int]]:
    lefts, rights = zip(*_intervals(spans), strict=True)
    return zip(sorted(lefts), sorted(rights), strict=True)


def _arcs(spans: Pairs) -> Pairs:
    circle = 2 * len(spans)
    return [(start % circle, end % circle) for start, end in _intervals(spans)]


def _moved(moves: list[int]) -> list[int]:
    return [v + move for v, move in enumerate(moves)]


def _graph(choices: list[list[int]]) -> Iterable[tuple[int, int]]:
    for v in range(1, len(choices)):
        yield from ((u, v) for u in sorted({_earlier(v, choice) for choice in choices[v]}))


def _chordal(choices: Pairs) -> Iterable[tuple[int, int]]:
    """Each vertex joins the part, given as a mask, of the clique that an earlier one closed."""
    cliques = [[0]]
    for v, (choice, mask) in enumerate(choices[1:], 1):
        joined = [u for i, u in enumerate(cliques[_earlier(v, choice)]) if mask >> i & 1]
        cliques.append([v, *joined])
        yield from ((u, v) for u in joined)


_Recipe = tuple[Callable[[int], st.SearchStrategy[Any]], Callable[[list[Any]], Iterable[Any]]]
_RECIPES: dict[str, _Recipe] = {
    "tree": (_signed, _tree),
    "caterpillar": (_naturals, _caterpillar),
    "binary-tree": (_signed, _binary_tree),
    "interval": (_spans, _intervals),
    "proper-interval": (_spans, _proper_intervals),
    "circular-arc": (_spans, _arcs),
    "permutation": (_signed, lambda moves: ranks(_moved(moves))),
    "bipartite-permutation": (
        _naturals,
        lambda widths: staircase_permutation(staircase_of(widths)),
    ),
    "circular-permutation": (_signed, lambda moves: wind(_moved(moves), len(moves))),
    "chordal": (_clique_parts, _chordal),
    "graph": (_neighbours, _graph),
}
