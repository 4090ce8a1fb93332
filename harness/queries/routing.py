"""A port of u that lies on a shortest path to v; None if v is u or out of reach."""

from typing import Any

from labelcheck.generators.models import Model
from labelcheck.oracles.truths import ABSENT, Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.blocks import Block, Table
from labelcheck.queries.criteria import Comparison, Criterion
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.queries.query import OracleQuery, Vertices, as_truth, choices


class NextPort(OracleQuery):
    name = "routing"
    fact = Truth.DISTANCE
    answer = Answer.PORT
    question = "for the port from {u} towards {v}"
    no_answer = "no port"
    operands = ("table", "address")

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.fact, Comparison.PORT)

    def needs(self, model: type[Model]) -> str:
        # Over edges of weight 0, steps that each lie on a shortest path can go round for ever.
        return "a family without weights" if model.weighted else ""

    def expected(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """All right ports."""
        ports = {u: judge.ports_of(u) for u in set(us)}
        asked: dict[int, list[int]] = {}
        for i, v in enumerate(vs):
            asked.setdefault(v, []).append(i)
        expected: list[Any] = [None] * len(us)
        for v, places in asked.items():  # each target costs the oracle a search
            near = list({w for i in places for w in (us[i], *ports[us[i]])})
            to_v = dict(zip(near, judge.oracle.truths(near, [v] * len(near)), strict=True))
            for i in places:
                if (distance := to_v[us[i]]) > 0:
                    after = enumerate(ports[us[i]])
                    expected[i] = [port for port, w in after if to_v[w] == distance - 1] or None
        return expected

    def exported(self, judge: Judge, us: Vertices, vs: Vertices) -> list[Any]:
        """All right next vertices."""
        ports = zip(us, self.expected(judge, us, vs), strict=True)
        return [self.vertices_in(judge, u, right) or None for u, right in ports]

    def wrong(self, judge: Judge, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        """If every step leads one closer, every whole route is a shortest one."""
        hops = [
            (self.vertices_in(judge, u, got) or [u])[0] for u, got in zip(us, answers, strict=True)
        ]
        distances = judge.oracle.truths([*us, *hops], [*vs, *vs])
        steps = zip(answers, distances, distances[len(us) :], strict=False)
        return [
            i
            for i, (got, before, after) in enumerate(steps)
            if not (got is None if before <= 0 else after == before - 1)
        ]

    def agrees(self, judge: Judge, block: Block, table: Table | None, answers: Packed) -> bool:
        import numpy as np

        if table is None or len(table.truths) < judge.model.n:  # a hop may lead to any vertex
            return False
        width, (starts, heads) = len(block.seconds), judge.all_ports
        before, ports = table.about(block), answers.as_array(as_truth)
        if not np.array_equal(before <= 0, ports == ABSENT):
            return False
        places = np.flatnonzero(before > 0)
        us, ports = np.repeat(block.firsts, width)[places], ports[places]
        if ((ports < 0) | (ports >= np.diff(starts)[us])).any():
            return False
        row_of = np.argsort(table.firsts)
        after = table.truths[row_of[heads[starts[us] + ports]], places % width]
        return bool((after == before[places] - 1).all())

    def vertices_in(self, judge: Judge, u: int, answer: Any) -> list[int]:
        near = judge.ports_of(u)
        return [
            near[port] for port in choices(answer) if type(port) is int and 0 <= port < len(near)
        ]
