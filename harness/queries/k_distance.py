"""The distance from u to v if it is at most k, else None."""

from typing import Any

from labelcheck.oracles.truths import ABSENT
from labelcheck.queries.criteria import Comparison, Criterion
from labelcheck.queries.distance import Distance
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.queries.query import Vertices


class BoundedDistance(Distance):
    name = "k-distance"
    question = "for the distance from {u} to {v}, if at most k"
    no_answer = "farther than k"
    parameter = "k"
    example = 3

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.fact, Comparison.AT_MOST, self.parameter)

    def parameter_value(self, value: Any) -> int:
        if type(value) is not int or value < 0:
            raise ValueError(f"k is a whole number, not {value}")
        return value

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        k = judge.params["k"]
        return [d if 0 <= d <= k else None for d in judge.oracle.truths(us, vs)]

    def numbers_agree(self, judge: Judge, truths: Any, answers: Packed) -> bool:
        within = truths.copy()
        within[truths > min(judge.params["k"], int(truths.max()))] = ABSENT
        return super().numbers_agree(judge, within, answers)
