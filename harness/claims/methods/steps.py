"""Claims about running time, measured by counting steps as n grows.

A step is a line of Python that runs. A call of a built-in, such as a sort or a slice, is part of
its line, so the count cannot see the time spent inside one. It measures our code, not the paper's
word-RAM algorithm: growth leaves the claim not checkable, and never refutes it.
"""

import itertools
import sys
from collections.abc import Callable, Collection
from fractions import Fraction
from random import Random
from types import FrameType
from typing import Any

from labelcheck import schemes
from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.generators.families import get_family
from labelcheck.generators.models import Model
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params, Routing, Scheme, combinations

SIZES = {"quick": (16, 32, 256), "ci": (16, 32, 64, 512), "deep": (16, 32, 64, 256, 4096)}
PAIRS = 24
LINEAR_SLACK = Fraction(9, 8)
"""How far steps per vertex may rise, as cases that are rare in small instances become common."""


def count_steps(function: Callable[..., Any], *args: Any, **keywords: Any) -> int:
    steps = 0

    def trace(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal steps
        steps += event == "line"
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        function(*args, **keywords)
    finally:
        sys.settrace(before)
    return steps


def grows(worst: dict[int, Any], slack: Fraction = Fraction(1)) -> bool:
    """Whether the largest size costs more than every smaller one."""
    *smaller, largest = worst.values()
    return bool(largest > slack * max(smaller))


class _Steps(Method):
    name = "step counting"
    _slack = Fraction(1)
    _unit = _growth = ""

    def __init__(self, scheme: str) -> None:
        self.scheme = scheme

    def _cost(self, scheme: Scheme, model: Model, params: Params, rng: Random) -> Fraction:
        raise NotImplementedError

    def worst_costs(self, scheme: Scheme, settings: Settings) -> dict[int, Fraction]:
        family, worst = get_family(scheme.family), {}
        for n in SIZES[settings.profile]:
            rng = settings.rng("steps", n)
            models = [
                family.random(name, n, rng, scheme.connected) for name in family.distributions
            ]
            worst[n] = max(
                self._cost(scheme, model, params, rng)
                for model in models
                for params in combinations(scheme.params)
            )
        return worst

    def run(self, claim: Claim, settings: Settings, drop: Collection[str]) -> Outcome:
        worst = self.worst_costs(schemes.get(self.scheme), settings)
        counts = ", ".join(f"{round(cost)} at n = {n}" for n, cost in worst.items())
        measured = f"The most lines of Python {self._unit}, by scheme {self.scheme}: {counts}."
        if grows(worst, self._slack):
            reason = f"{self._growth} by this count, which says nothing against the paper's"
            return Outcome("not-checkable", reason, explanation=measured)
        scope = f"sampled instances with n <= {max(worst)}; a built-in call counts as one step"
        return Outcome("holds-up-to", scope, max(worst), explanation=measured)


class ConstantDecoding(_Steps):
    """The decoder of the built-in `scheme` takes no more steps on large instances than on small."""

    _unit, _growth = "for one query", "our decoder is not constant-time"

    def _cost(self, scheme: Scheme, model: Model, params: Params, rng: Random) -> Fraction:
        assert scheme.decode is not None
        encoded = scheme.encode(model, **params)
        firsts = encoded.tables if isinstance(encoded, Routing) else encoded
        seconds = encoded.labels if isinstance(encoded, Routing) else encoded
        if scheme.query == "level-ancestor":
            seconds = range(model.n)
        # Random pairs of a large instance are far apart, so edges and the longest labels join them.
        pairs = [(rng.randrange(model.n), rng.randrange(model.n)) for _ in range(PAIRS)]
        pairs += itertools.islice(model.iter_edges(), PAIRS // 4)
        longest = sorted(range(model.n), key=lambda v: len(firsts[v]))[-3:]
        pairs += itertools.product(longest, longest)
        steps = (count_steps(scheme.decode, firsts[u], seconds[v], **params) for u, v in pairs)
        return Fraction(max(steps))


class LinearEncoding(_Steps):
    """The encoder of the built-in `scheme` takes no more steps a vertex on large instances."""

    _slack = LINEAR_SLACK
    _unit, _growth = "a vertex to encode", "our encoder is not linear-time"

    def _cost(self, scheme: Scheme, model: Model, params: Params, rng: Random) -> Fraction:
        return Fraction(count_steps(scheme.encode, model, **params), model.n)
