"""The vertices of any shortest path from u to v, or None without one.

A detour over edges of weight 0 costs nothing, so it is allowed.
"""

from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any

from labelcheck.oracles import shortest_path
from labelcheck.oracles.truths import ABSENT, Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.judge import Judge
from labelcheck.queries.query import OracleQuery, Vertices

_VERTICES_IN_ANSWERS = 500_000
_FEWEST_PAIRS = 40


class Path(OracleQuery):
    name = "path"
    fact = Truth.DISTANCE
    answer = Answer.PATH
    question = "for a shortest path from {u} to {v}"
    no_answer = "unreachable"

    @property
    def criterion(self) -> None:
        return None

    def sample_size(self, n: int, count: int) -> int:
        """Each answer may list all n vertices."""
        return min(count, max(_FEWEST_PAIRS, _VERTICES_IN_ANSWERS // n))

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """One of the shortest paths."""
        pairs = zip(us, vs, strict=True)
        return [shortest_path(judge.model, u, v, judge.oracle) or None for u, v in pairs]

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        n, edge_weight = judge.model.n, cache(judge.oracle.edge_weight)

        def is_right(u: int, v: int, distance: int, got: Any) -> bool:
            if distance == ABSENT or not isinstance(got, list) or not got:
                return got is None and distance == ABSENT
            if not 0 <= min(got) <= max(got) < n or (got[0], got[-1]) != (u, v):
                return False
            weights: list[Any] = [edge_weight(*step) for step in pairwise(got)]
            return None not in weights and sum(weights) == distance

        right = map(is_right, us, vs, judge.oracle.truths(us, vs), answers)
        return [i for i, ok in enumerate(right) if not ok]

    def condition(self, judge: Judge, u: int, v: int, name: Callable[[int], str]) -> str:
        if judge.oracle.truths([u], [v]) == [ABSENT]:
            return "got is None"
        paths = (
            f'__import__("networkx").all_shortest_paths(model.to_networkx(), {u}, {v}, "weight")'
        )
        return f"got is not None and list(got) in {paths}"
