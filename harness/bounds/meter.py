"""Encodes instances for a search, and keeps the widest of each size and every kind of fault."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import isqrt
from random import Random
from typing import NamedTuple

from msgspec import Struct

from labelcheck.bounds.plan import Task
from labelcheck.checking.labels import Fault
from labelcheck.checking.tally import finding_of
from labelcheck.generators.models import Graph, Model, Tree
from labelcheck.generators.surgery import restrict, widen
from labelcheck.reports.bound_records import WidestLabel
from labelcheck.reports.records import Finding, Json
from labelcheck.subjects.replies import Failure, Labeling
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import params_to_json

_COST_OF_A_CALL = 15
_BITS_PER_COST = 24
_EDGES_PER_COST = 2
_MOST_FAILURES = 50


class Candidate(NamedTuple):
    model: Model
    origin: str


@dataclass
class Sample:
    """An encoded instance. `bits` are its labels or tables, and `vertex` has the widest.

    The search raises `heights`: the widths, less each table's own bound where it has one.
    """

    model: Model
    origin: str
    bits: list[str]
    heights: list[int]
    vertex: int
    bound: int | None
    slack: int | None
    cost: int
    top: int = field(init=False)

    def __post_init__(self) -> None:
        self.top = max(self.heights)

    @property
    def width(self) -> int:
        return len(self.bits[self.vertex])

    def focus(self, rng: Random) -> int:
        """One of the highest vertices."""
        start = rng.randrange(len(self.heights))
        return self.heights.index(self.top, start if self.top in self.heights[start:] else 0)


class Seed(Struct, frozen=True):
    """An instance from which a later unit may search on."""

    n: int
    instance: Json
    origin: str


class Harvest(Struct, frozen=True, kw_only=True):
    """What a unit found. `slack` is the least seen at each size, and `varied` has the sizes at
    which instances differed in width. Findings are unshrunk. `halted` says that the encoder
    failed too badly to go on."""

    rows: list[WidestLabel] = []
    slack: dict[int, int] = {}
    varied: list[int] = []
    seeds: list[Seed] = []
    findings: list[Finding] = []
    encoded: int = 0
    left_out: int = 0
    halted: bool = False


class Meter:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.widest: dict[int, Sample] = {}
        self.spent = self.failures = self._encoded = self._left_out = 0
        self.halted = False
        self._slack: dict[int, int] = {}
        self._varied: set[int] = set()
        self._findings: dict[str, tuple[int, Finding]] = {}
        self._session = session_for(task.subject, task.settings)

    def measure(self, candidates: Sequence[Candidate]) -> list[Sample | None]:
        """A sample for each candidate, or None where the scheme leaves it out or fails."""
        if self.halted or not candidates:
            return [None] * len(candidates)
        subject, models = self.task.subject, [it.model for it in candidates]
        if self.task.family != subject.family:
            models = [widen(model, subject.family) for model in models]
        replies = self._session.encode(models, self.task.params)
        # A user's encoder may well list the edges of a geometric model.
        unlisted = 0 if subject.built_in or isinstance(models[0], Graph) else edges_of(models[0])
        samples: list[Sample | None] = [None] * len(candidates)
        for i, (model, reply) in enumerate(zip(models, replies, strict=False)):
            cost = cost_of(model, reply) + unlisted // _EDGES_PER_COST
            self.spent += cost
            if reply is None:
                self._left_out += 1
            elif isinstance(reply, Failure):
                self._fail(candidates[i], reply)
            else:
                samples[i] = self._sample(candidates[i], reply, cost)
        self.halted |= len(replies) < len(models)
        return samples

    def _fail(self, candidate: Candidate, failure: Failure) -> None:
        pair = None if failure.index is None else (failure.index, failure.index)
        self._note(candidate, Fault(failure.kind, failure.message, pair))
        self.failures += 1
        # Anything but an exception costs a time-out or a new process each time.
        cheap = " raised " in failure.message or failure.message.startswith("the encoder must")
        self.halted |= self.failures >= _MOST_FAILURES or not (cheap or failure.index is not None)

    def _sample(self, candidate: Candidate, labeling: Labeling, cost: int) -> Sample:
        self._encoded += 1
        n, is_table = candidate.model.n, self.task.part == "table"
        bits = (labeling.tables or []) if is_table else labeling.labels
        heights = list(map(len, bits))
        vertex = tightest = heights.index(max(heights))
        bound = least = labeling.bound
        if is_table:
            bounds = labeling.table_bounds or []
            if any(it is not None for it in bounds):
                lowest = -max(it or 0 for it in bounds) - 1
                pairs = zip(heights, bounds, strict=True)
                heights = [lowest if it is None else width - it for width, it in pairs]
                tightest = heights.index(max(heights))
            bound, least = bounds[vertex], bounds[tightest]
        slack = None if least is None else least - len(bits[tightest])
        sample = Sample(*candidate, bits, heights, vertex, bound, slack, cost)
        if self.widest.setdefault(n, sample).width != sample.width:
            self._varied.add(n)
        if sample.width > self.widest[n].width:
            self.widest[n] = sample
        if slack is not None:
            self._slack[n] = min(slack, self._slack.get(n, slack))
            if slack < 0:
                label = bits[tightest]
                pair = tightest, tightest
                self._note(candidate, Fault("too-wide", "", pair, least, len(label), (label,)))
        return sample

    def _note(self, candidate: Candidate, fault: Fault) -> None:
        model, origin = candidate
        if fault.kind not in self._findings or model.n < self._findings[fault.kind][0]:
            origin = f"{origin}, n = {model.n}"
            finding = finding_of(fault, model, self.task.params, origin)
            self._findings[fault.kind] = model.n, finding

    def row(self, sample: Sample, instance: Json | None = None) -> WidestLabel:
        task = self.task
        return WidestLabel(
            subject=task.subject.spec,
            n=sample.model.n,
            width=sample.width,
            bound=sample.bound,
            instance=instance or sample.model.to_json(),
            vertex=sample.vertex,
            origin=sample.origin,
            part=task.part,
            params=params_to_json(task.params),
            fields=self._session.fields(sample.bits[sample.vertex], task.params, task.part),
        )

    def harvest(
        self, rows: list[WidestLabel] | None = None, seeds: Iterable[Sample] = ()
    ) -> Harvest:
        if rows is None:
            sizes = self.task.sizes()
            rows = [
                self.row(sample)
                for n, sample in sorted(self.widest.items())
                if n in sizes or self._slack.get(n, 0) < 0
            ]
        distinct = {sample.model: sample.origin for sample in seeds}
        return Harvest(
            rows=rows,
            slack=self._slack,
            varied=sorted(self._varied),
            seeds=[Seed(model.n, model.to_json(), origin) for model, origin in distinct.items()],
            findings=[finding for _, finding in self._findings.values()],
            encoded=self._encoded,
            left_out=self._left_out,
            halted=self.halted,
        )


def cost_of(model: Model, reply: Labeling | Failure | None) -> int:
    """A count that follows the encoder's time, which no budget may depend on."""
    cost = _COST_OF_A_CALL + model.n
    if not isinstance(model, Tree):
        cost += model.n + len(getattr(model, "edges", ())) // _EDGES_PER_COST
    if isinstance(reply, Labeling):
        cost += sum(map(len, (*reply.labels, *(reply.tables or ())))) // _BITS_PER_COST
    return cost


def edges_of(model: Model) -> int:
    """The number of edges beyond a tree's, estimated from a sample in linear time."""
    if isinstance(model, Tree):
        return 0
    if isinstance(model, Graph):
        return len(model.edges)
    n = model.n
    size = min(n, isqrt(4 * n))
    inside = sum(1 for _ in restrict(model, Random(n).sample(range(n), size)).iter_edges())
    return inside * n * (n - 1) // max(1, size * (size - 1))
