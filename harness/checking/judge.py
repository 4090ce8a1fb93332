"""What is right on one labeled instance, in the terms of its query."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.oracles import Oracle, oracle_for
from labelcheck.oracles.truths import ABSENT
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Labeling
from labelcheck.sweep.criteria import CRITERIA

Vertices = Sequence[int]


def answers_from_truths(query: str, truths: list[int], params: Params) -> list[Any]:
    """A bool, or else a distance or a vertex, with None where there is none."""
    if query in ("adjacency", "ancestry"):
        return list(map(bool, truths))
    if query == "k-distance":
        k = params["k"]
        return [d if 0 <= d <= k else None for d in truths]
    return [None if truth == ABSENT else truth for truth in truths]


class Judge:
    def __init__(self, model: Model, query: str, params: Params, labeling: Labeling) -> None:
        self.model, self.query, self.params, self.labeling = model, query, params, labeling

    @cached_property
    def oracle(self) -> Oracle:
        return oracle_for(self.model, CRITERIA[self.query].truth)

    def operands(self, us: Vertices, vs: Vertices) -> tuple[list[str], Sequence[str | int]]:
        """What the decoder is given for these pairs."""
        labels = self.labeling.labels
        firsts = self.labeling.tables or labels
        seconds = vs if self.query == "level-ancestor" else [labels[v] for v in vs]
        return [firsts[u] for u in us], seconds

    def expected(self, us: Vertices, vs: Vertices) -> list[Any]:
        """The right answer; for approx-distance the distance, for routing all right ports."""
        answers = self._true_values(us, vs)
        if self.query in ("nca", "level-ancestor"):
            return [None if w is None else self.labeling.labels[w] for w in answers]
        if self.query == "routing":
            return [self._ports(*pair) for pair in zip(us, vs, answers, strict=True)]
        return answers

    def first_wrong(self, us: Vertices, vs: Vertices, answers: list[Any]) -> int | None:
        if self.query == "routing":
            right = self._steps_closer(us, vs, answers)
        elif self.query == "approx-distance":
            top, bottom = (1 + Fraction(self.params["eps"])).as_integer_ratio()
            right = [
                a is None if d is None else _is_number(a) and d <= a and a * bottom <= d * top
                for d, a in zip(self._true_values(us, vs), answers, strict=True)
            ]
        else:
            expected = self.expected(us, vs)
            if expected == answers:
                return None
            right = [want == got for want, got in zip(expected, answers, strict=True)]
        return None if all(right) else right.index(False)

    def routes_are_shortest(self, us: Vertices, vs: Vertices, answers: list[Any]) -> bool:
        """Walk the whole route of every pair, given the port that each pair was told."""
        ports = self.labeling.ports or []
        told = dict(zip(zip(us, vs, strict=True), answers, strict=True))
        for u, v, distance in zip(us, vs, self._true_values(us, vs), strict=True):
            here, hops = u, 0
            while (port := told[here, v]) is not None:
                if not _is_port(port, ports[here]) or hops == (distance or 0):
                    return False
                here, hops = ports[here][port], hops + 1
            if distance is not None and here != v:
                return False
        return True

    def _true_values(self, us: Vertices, vs: Vertices) -> list[Any]:
        return answers_from_truths(self.query, self.oracle.truths(us, vs), self.params)

    def _ports(self, u: int, v: int, distance: int | None) -> list[int] | None:
        if not distance:
            return None
        neighbours = (self.labeling.ports or [])[u]
        distances = self.oracle.truths(neighbours, [v] * len(neighbours))
        return [port for port, d in enumerate(distances) if d == distance - 1]

    def _steps_closer(self, us: Vertices, vs: Vertices, answers: list[Any]) -> list[bool]:
        ports = self.labeling.ports or []
        hops = [
            ports[u][a] if _is_port(a, ports[u]) else u for u, a in zip(us, answers, strict=True)
        ]
        distances = self.oracle.truths([*us, *hops], [*vs, *vs])
        return [
            a is None if before <= 0 else after == before - 1
            for a, before, after in zip(answers, distances, distances[len(us) :], strict=False)
        ]


def _is_number(answer: Any) -> bool:
    return type(answer) in (int, Fraction)


def _is_port(answer: Any, neighbours: list[int]) -> bool:
    return type(answer) is int and 0 <= answer < len(neighbours)
