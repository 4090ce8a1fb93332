"""A number from d to (1 + eps) d, where d is the distance from u to v. Judged exactly."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from labelcheck.oracles.truths import ABSENT
from labelcheck.queries.answers import Answer
from labelcheck.queries.criteria import Comparison, Criterion
from labelcheck.queries.distance import Distance
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.queries.query import Params, Vertices, as_truth


class ApproximateDistance(Distance):
    name = "approx-distance"
    answer = Answer.NUMBER
    question = "for the approximate distance from {u} to {v}"
    parameter = "eps"
    example = "1/4"

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.fact, Comparison.WITHIN_FACTOR, self.parameter)

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        top, bottom = (1 + Fraction(judge.params["eps"])).as_integer_ratio()

        def is_right(d: int | None, got: Any) -> bool:
            if d is None:
                return got is None
            return type(got) in (int, Fraction) and d <= got and got * bottom <= d * top

        right = map(is_right, self.expected(judge, us, vs), answers)
        return [i for i, ok in enumerate(right) if not ok]

    def numbers_agree(self, judge: Judge, truths: Any, answers: Packed) -> bool:
        top, bottom = (1 + Fraction(judge.params["eps"])).as_integer_ratio()
        if answers.values is None:
            if max(1, int(truths.max())) * top >= 2**63:
                return False
            most = truths.astype("int64") * top // bottom
            most[truths == ABSENT] = ABSENT
            got = answers.as_array(as_truth)
            return bool(((truths <= got) & (got <= most)).all())
        if not all(got is None or _is_distance(got) for got in answers.values):
            return False
        # The least and the greatest distance for which each answer is right.
        least = answers.as_array(lambda got: ABSENT if got is None else -(-got * bottom // top))
        greatest = answers.as_array(lambda got: ABSENT if got is None else got // 1)
        return bool(((least <= truths) & (truths <= greatest)).all())

    def conflict(self, first: Any, second: Any, params: Params) -> bool:
        if first is None or second is None:
            return first is not second
        return bool(max(first, second) > (1 + params["eps"]) * min(first, second))

    def condition(self, judge: Judge, u: int, v: int, name: Callable[[int], str]) -> str:
        (d,) = self.expected(judge, [u], [v])
        if d is None:
            return super().condition(judge, u, v, name)
        return f"got is not None and {d} <= got <= {d} * (1 + params['eps'])"


def _is_distance(got: Any) -> bool:
    return type(got) in (int, Fraction) and 0 <= got < 2**62
