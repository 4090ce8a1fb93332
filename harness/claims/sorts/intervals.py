"""Interval models, and their distance trees."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from labelcheck.claims.sorts.forests import PlainForest, SymbolicForest
from labelcheck.claims.sorts.instances import Instances, PlainGraph, symbolic_distance
from labelcheck.claims.sorts.sort import Reader
from labelcheck.claims.symbolic.choosing import First, Table, lifted
from labelcheck.claims.symbolic.terms import And, Implies, Or
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.generators.models import Interval


class Intervals(Instances):
    """Every interval model with distinct ends, numbered by left end, up to the order of right
    ends that no left end separates.

    A model has `connected`, `adjacent(u, v)`, `distance(u, v)` (-1 across components) and
    `starts_before_end(u, v)`, which is l_u < r_v. `parent[v]` and `last[v]` are the first and the
    last among v and its neighbours. The forest of `parent` has the tables and functions of
    `Trees`, but for `nca`.
    """

    symbolic = True

    def __init__(self) -> None:
        super().__init__("interval", PlainIntervals)

    def members(self, values: Mapping[str, Any]) -> Iterable[Interval]:
        n = values["n"]
        return map(model_with, itertools.product(*(range(v, n) for v in range(n))))

    def is_normal(self, model: Interval) -> bool:
        ends = {end for interval in model.intervals for end in interval}
        return len(ends) == 2 * model.n and list(model.intervals) == sorted(model.intervals)

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        starts = [
            [u <= v or unknowns.boolean(f"{name}.l{u}<r{v}") for v in range(n)] for u in range(n)
        ]
        unknowns.require(
            Implies(starts[u][v], starts[u - 1][v]) for u in range(n) for v in range(u)
        )
        return SymbolicIntervals(starts), lambda solution: model_with(
            [sum(solution[row[v]] for row in starts) - 1 for v in range(n)]
        )


def model_with(last: Sequence[int]) -> Interval:
    """The model on 1..2n in which `last[v]` is the last interval to start before v ends."""
    n = len(last)
    ends = sorted([(v, False, v) for v in range(n)] + [(last[v], True, v) for v in range(n)])
    place = {(v, right): i for i, (_, right, v) in enumerate(ends, 1)}
    return Interval.trusted(tuple((place[v, False], place[v, True]) for v in range(n)))


class PlainIntervals(PlainForest, PlainGraph):
    def __init__(self, model: Interval) -> None:
        PlainGraph.__init__(self, model)
        self._intervals = model.intervals
        closed = [[v, *others] for v, others in enumerate(self.neighbours)]
        PlainForest.__init__(self, [min(near) for near in closed])
        self.last = Table(max(near) for near in closed)

    def starts_before_end(self, u: int, v: int) -> bool:
        return self._intervals[u][0] < self._intervals[v][1]


class SymbolicIntervals(SymbolicForest):
    def __init__(self, starts: Sequence[Sequence[Any]]) -> None:
        n = len(starts)
        super().__init__([First(((starts[v][u], u) for u in range(v)), v) for v in range(n)])
        self.starts_before_end = lifted(lambda u, v: starts[u][v])
        self.adjacent = lifted(lambda u, v: u != v and starts[max(u, v)][min(u, v)], 2)
        self.distance = symbolic_distance(n, self.adjacent)
        self.connected = And(Or(starts[v][:v]) for v in range(1, n))
        self.last = Table(
            First(((starts[u][v], u) for u in range(n - 1, v, -1)), v) for v in range(n)
        )
