"""Measuring instances for a search: what is kept of each, and what it costs.

Effort is a count, in about the work of encoding one vertex, so that no result depends on a clock.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from math import isqrt
from random import Random
from typing import NamedTuple

from labelcheck.generators.families import Family
from labelcheck.generators.models import Model

_COST_OF_A_CALL = 15
_BITS_PER_COST = 24
_EDGES_PER_COST = 2
_BATCH = 32


class Widths(NamedTuple):
    """What is known of one instance's labels. The last two are optional, and guide a search better.

    width: the bits of the label that is closest to its bound, or furthest over it.
    bound: that label's bound, if it has one.
    heights: for each vertex, the number to raise: its width, less its bound if bounds differ.
    labels: for each vertex, its label as a bit string.
    """

    width: int
    bound: int | None
    heights: Sequence[int] = ()
    labels: Sequence[str] = ()

    @classmethod
    def of_tables(cls, widths: Sequence[int], bounds: Sequence[int | None]) -> "Widths":
        """Where each vertex has a bound of its own, or none."""
        known = [bound for bound in bounds if bound is not None]
        if not known:
            return cls(max(widths), None, widths)
        lowest = -max(known) - 1
        pairs = zip(widths, bounds, strict=True)
        heights = [lowest if bound is None else width - bound for width, bound in pairs]
        tightest = heights.index(max(heights))
        return cls(widths[tightest], bounds[tightest], heights)

    @property
    def slack(self) -> int | None:
        return None if self.bound is None else self.bound - self.width


class Candidate(NamedTuple):
    model: Model
    origin: str


@dataclass
class Sample:
    """A measured instance. `width` and `bound` are those of its widest label, which `vertex`
    has, and `top` is its greatest height."""

    model: Model
    origin: str
    widths: Widths
    width: int
    cost: int
    vertex: int = 0
    bound: int | None = None
    heights: Sequence[int] = field(init=False)
    top: int = field(init=False)

    def __post_init__(self) -> None:
        self.heights = self.widths.heights or [self.widths.width - (self.widths.bound or 0)]
        self.top = max(self.heights)

    def focus(self, rng: Random) -> int:
        """One of the highest vertices; any vertex if their heights are unknown."""
        if not self.widths.heights:
            return rng.randrange(self.model.n)
        start = rng.randrange(len(self.heights))
        return self.heights.index(self.top, start if self.top in self.heights[start:] else 0)


class Meter(ABC):
    """Measures the members among some candidates, and keeps the widest of each size.

    `slack` has the least seen at each size, and `varied` the sizes at which instances differed in
    width. Once `halted`, nothing more is measured.
    """

    def __init__(self, family: Family, connected: bool, max_n: int | None) -> None:
        self.family, self.connected, self.max_n = family, connected, max_n
        self.widest: dict[int, Sample] = {}
        self.slack: dict[int, int] = {}
        self.varied: set[int] = set()
        self.spent = self.measured = 0
        self.halted = False

    @abstractmethod
    def encode(self, candidates: Sequence[Candidate]) -> list[Sample | None]:
        """A sample for each, or None where the subject leaves it out or fails. Adds to `spent`."""

    def measure(self, candidates: Sequence[Candidate]) -> list[Sample | None]:
        """A sample for each candidate that is a member, and that the subject takes."""
        samples: list[Sample | None] = [None] * len(candidates)
        if self.halted:
            return samples
        members = []
        for i, (model, _) in enumerate(candidates):
            if 0 < model.n <= (self.max_n or model.n) and self.family.contains(model):
                members.append(i)
            else:
                self.spent += cost_of(model)
        encoded = self.encode([candidates[i] for i in members]) if members else []
        for i, sample in zip(members, encoded, strict=True):
            if sample:
                samples[i] = sample
                self._keep(sample)
        return samples

    def _keep(self, sample: Sample) -> None:
        self.measured += 1
        n, slack = sample.model.n, sample.widths.slack
        if self.widest.setdefault(n, sample).width != sample.width:
            self.varied.add(n)
        if sample.width > self.widest[n].width:
            self.widest[n] = sample
        if slack is not None:
            self.slack[n] = min(slack, self.slack.get(n, slack))

    def members(self, n: int) -> Iterator[list[Model]]:
        """The family's models of one size, in batches."""
        models: Iterable[Model] = self.family.members(n)
        wanted = (model for model in models if not self.connected or model.is_connected())
        while not self.halted and (batch := list(islice(wanted, _BATCH))):
            yield batch


def cost_of(model: Model, bits: int = 0, unlisted_edges: int = 0) -> int:
    """The effort of making and encoding a model whose labels have so many bits in all."""
    cost = _COST_OF_A_CALL + model.n + bits // _BITS_PER_COST + unlisted_edges // _EDGES_PER_COST
    if not model.rooted:
        cost += model.n + len(getattr(model, "edges", ())) // _EDGES_PER_COST
    return cost


def has_edges(family: Family) -> bool:
    """Whether the family's models are graphs. Histories are not."""
    return family.model.iter_edges is not Model.iter_edges


def extra_edges(family: Family, model: Model) -> int:
    """The number of edges, where that can be far more than n; from a sample, in linear time."""
    if family.rooted or not has_edges(family):
        return 0
    if family.lists_edges:
        return len(getattr(model, "edges", ()))
    n = model.n
    size = min(n, isqrt(4 * n))
    inside = sum(1 for _ in family.restrict(model, Random(n).sample(range(n), size)).iter_edges())
    return inside * n * (n - 1) // max(1, size * (size - 1))
