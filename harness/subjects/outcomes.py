"""What the engine gives a session, and what it gets back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from labelcheck.generators.models import Model
from labelcheck.subjects.replies import Failure, LeftOut

if TYPE_CHECKING:
    from labelcheck.reports.records import Cause, Kind, Width

Pair = tuple[int, int]
WHOLE = (0, 1)
"""Part 0 of 1."""

ALWAYS_SCALAR = 16  # up to this n, asking every pair costs less than setting up a sweep
_PAIRS_BESIDE_SWEEP = 150


class Case(NamedTuple):
    """An instance to check. `pairs` are asked in any case, and pairs of `vertices` first.

    `extreme` names the count that it stretches, if any.
    """

    model: Model
    origin: str = ""
    pairs: tuple[Pair, ...] = ()
    vertices: tuple[int, ...] = ()
    extreme: str = ""


@dataclass(frozen=True)
class PairBudget:
    """How many pairs of an instance to ask: `max(pairs, per_vertex * n)`, or all for None.

    Past `sweep_above` vertices, the compiled sweep takes all pairs instead. Asking stops once it
    has taken `seconds`. A subject that answers quickly is asked about `in_bulk` more pairs.
    """

    pairs: int | None = None
    per_vertex: int = 0
    sweep_above: int | None = None
    seconds: float | None = None
    in_bulk: int = 0

    def sweeps(self, n: int) -> bool:
        return self.sweep_above is not None and n > self.sweep_above

    def goes_alone(self, n: int) -> bool:
        """Whether an instance of this size must not share a request with others."""
        return self.sweeps(n) or (self.in_bulk > 0 and self.scalar_pairs(n) < n * n)

    def scalar_pairs(self, n: int) -> int:
        if self.sweeps(n):
            return min(n * n, _PAIRS_BESIDE_SWEEP + n // 16)
        return n * n if self.pairs is None else min(n * n, max(self.pairs, self.per_vertex * n))


LABELS_ONLY = PairBudget(pairs=0)


@dataclass(frozen=True)
class Fault:
    """A finding in the making. `expected`, `got` and `labels` are as JSON holds them.

    `extent` is how bad it is on its instance: the wrong answers among all pairs, or the bits over
    a bound. `before` are the pairs asked before its own, and is None if it came of no question.
    `instance` is a smaller instance than the one checked, if the fault is known to show on it.
    `more` holds other fields of the finding.
    """

    kind: Kind
    message: str = ""
    pair: Pair | None = None
    expected: Any = None
    got: Any = None
    labels: tuple[str, ...] = ()
    cause: Cause = ""
    extent: int = 0
    before: tuple[Pair, ...] | None = None
    instance: Model | None = None
    more: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, failure: Failure) -> Fault:
        """A failure to take an instance in, which may name a vertex."""
        vertex = None if failure.index is None else (failure.index, failure.index)
        return cls(failure.kind, failure.message, vertex, cause=failure.cause)

    def failure(self) -> Failure:
        return Failure(self.kind, self.message, self.pair[0] if self.pair else None, self.cause)


@dataclass
class Outcome:
    """What one instance showed.

    `pairs` counts the answers that were compared; `complete` says that those were all of them, and
    `hurried` that time ran out first. `refusals` has a reason for each question that the subject
    called unsupported. `seconds` is how long it took to encode or build the instance, and
    `labeling` is its labels, for kinds that have them.
    """

    model: Model
    left_out: LeftOut | None = None
    faults: list[Fault] = field(default_factory=list)
    pairs: int = 0
    complete: bool = False
    compiled: bool = False
    hurried: bool = False
    refusals: list[str] = field(default_factory=list)
    widths: list[Width] = field(default_factory=list)
    operations: dict[str, int] = field(default_factory=dict)
    seconds: float = 0.0
    output: str = ""
    labeling: Any = None

    def fault(self, kind: Kind) -> Fault | None:
        return next((fault for fault in self.faults if fault.kind == kind), None)
