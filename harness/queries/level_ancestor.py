"""The ancestor k levels above u, or None. The second operand is k, and no vertex."""

import random
from collections.abc import Iterator

from labelcheck.generators.models import Model
from labelcheck.oracles import LargeOracle
from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.criteria import Comparison, Criterion
from labelcheck.queries.query import OracleQuery, Vertices

_ASKED_BEYOND = 48


class LevelAncestor(OracleQuery):
    name = "level-ancestor"
    fact = Truth.LEVEL_ANCESTOR
    answer = Answer.VERTEX
    question = "for the ancestor of {u} at k = {v} levels up"
    no_answer = "no such ancestor"
    second = "k"

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.fact, Comparison.ROW)

    def needs(self, model: type[Model]) -> str:
        return "" if model.rooted else "a family of rooted trees or forests"

    def telling_pairs(
        self, oracle: LargeOracle, vertices: Vertices, rng: random.Random
    ) -> Iterator[tuple[int, int]]:
        depths = oracle.depths()
        for turn in range(oracle.model.n):
            for i, v in enumerate(vertices):
                top = depths[v]
                levels = (top, 1, rng.randint(0, top), top + 1, 0, 2, max(top - 1, 0))
                if (k := levels[(i + turn) % len(levels)]) < oracle.model.n:
                    yield v, k

    def pairs_beyond(self, n: int, us: Vertices) -> list[tuple[int, int]]:
        """Values of k that no tree of this size has."""
        return [(u, n + i % 2 * (n + 1)) for i, u in enumerate(us[:_ASKED_BEYOND])]
