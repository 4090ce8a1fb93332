"""The nearest common ancestor of u and v, or None. In a DAG, any lowest one is right."""

from typing import Any

from labelcheck.oracles.truths import ABSENT, Truth
from labelcheck.queries.ancestry import Ancestry
from labelcheck.queries.answers import Answer
from labelcheck.queries.criteria import Comparison, Criterion
from labelcheck.queries.judge import Judge
from labelcheck.queries.query import Vertices, choices


class NearestCommonAncestor(Ancestry):
    name = "nca"
    fact = Truth.NCA
    answer = Answer.VERTEX
    question = "for the nearest common ancestor of {u} and {v}"
    no_answer = "no common ancestor"

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.fact, Comparison.ROW)

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        if judge.model.rooted:
            return super().expected(judge, us, vs)
        n, expected = judge.model.n, []
        for u, v in zip(us, vs, strict=True):
            lowest = judge.oracle.are_lowest_common([u] * n, [v] * n, range(n))
            names = [judge.name_of(w) for w in range(n) if lowest[w]]
            expected.append(names if len(names) > 1 else next(iter(names), None))
        return expected

    def exported(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """In a DAG a list even of one vertex, so that all answers have one type."""
        expected = self.expected(judge, us, vs)
        if judge.model.rooted:
            return expected
        return [None if lowest is None else choices(lowest) for lowest in expected]

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        if judge.model.rooted:
            return super().wrong(judge, us, vs, answers)
        # Where labels may repeat, an answer is right if any vertex that bears it is.
        offers = [
            (i, w)
            for i, got in enumerate(answers)
            for w in ([ABSENT] if got is None else judge.vertices_named(got))
        ]
        lowest = judge.oracle.are_lowest_common(
            [us[i] for i, _ in offers], [vs[i] for i, _ in offers], [w for _, w in offers]
        )
        right = {i for (i, _), ok in zip(offers, lowest, strict=True) if ok}
        return [i for i in range(len(answers)) if i not in right]
