"""The problem that the solver and the local search share.

A *relation* is the pair of answers about (u, v) and (v, u), numbered from 0. A decoder is a table
that gives each two labels a relation, and a labeling places every member in that table.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import permutations

from msgspec import Struct

from labelcheck.generators.models import Model
from labelcheck.optimum.isomorphism import Classes, Matrix, twins
from labelcheck.oracles.plain import PlainOracle
from labelcheck.queries import Query
from labelcheck.queries.criteria import Comparison

Labeling = list[list[int]]
"""For each member of a problem, the label of each vertex."""


class Problem(Struct, frozen=True):
    """The true answers on each member, up to isomorphism. The most symmetric comes first."""

    members: list[list[list[int]]]

    @property
    def n(self) -> int:
        return len(self.members[0])

    def relations(self) -> dict[tuple[int, int], int]:
        pairs = list(permutations(range(self.n), 2))
        found = {(answers[u][v], answers[v][u]) for answers in self.members for u, v in pairs}
        return {relation: i for i, relation in enumerate(sorted(found))}


def has_one_answer(query: Query) -> bool:
    """Whether each pair of vertices has one right answer, which is the oracle's truth itself."""
    criterion = query.criterion
    return bool(criterion and criterion.comparison is Comparison.EQUAL)


def true_answers(model: Model, query: Query) -> Matrix:
    oracle = PlainOracle(model, query.fact)
    return tuple(zip(*map(oracle.column, range(model.n)), strict=True))


def problem_of(models: Iterable[Model], query: Query) -> Problem:
    classes = Classes()
    for answers in dict.fromkeys(true_answers(model, query) for model in models):
        if classes.find(answers) is None:
            classes.add(answers)
    frequency = Counter(pair for answers in classes.matrices for pair in _both_ways(answers))
    members = [_rarest_first(answers, frequency) for answers in classes.matrices]
    return Problem(sorted(members, key=lambda answers: -len(twins(answers))))


def _both_ways(answers: Matrix) -> list[tuple[int, int]]:
    return [(answers[u][v], answers[v][u]) for u, v in permutations(range(len(answers)), 2)]


def _rarest_first(answers: Matrix, frequency: Counter[tuple[int, int]]) -> list[list[int]]:
    """Renumber so that each vertex is tied to the earlier ones by rare relations, which makes
    a backtracking search fail early."""
    order: list[int] = []
    vertices = range(len(answers))

    def ties(v: int, others: Iterable[int]) -> list[int]:
        return sorted(frequency[answers[u][v], answers[v][u]] for u in others if u != v)

    for _ in vertices:
        waiting = (v for v in vertices if v not in order)
        order.append(min(waiting, key=lambda v: (ties(v, order), ties(v, vertices))))
    return [[answers[u][v] for v in order] for u in order]
