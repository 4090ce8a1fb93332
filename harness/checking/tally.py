"""What a unit of checking found and covered, and how such tallies add up."""

from typing import Any

from msgspec import Struct

from labelcheck.checking.examiner import Outcome
from labelcheck.checking.labels import Fault
from labelcheck.checking.merging import widest_per_size
from labelcheck.generators.models import Model
from labelcheck.reports.records import Coverage, Finding, Width
from labelcheck.schemes.contract import Params
from labelcheck.subjects.subject import params_to_json

HARMLESS_TO_GO_ON = ("too-wide", "duplicate-label")
"""After any other kind of fault, larger instances would only show it again."""


class Tally(Struct, frozen=True, kw_only=True):
    """`findings` has the first of each kind, unshrunk. `finished` says that no instance was
    skipped."""

    coverage: Coverage
    widths: list[Width] = []
    findings: list[Finding] = []
    finished: bool = True


def finding_of(fault: Fault, model: Model, params: Params, origin: str, **more: Any) -> Finding:
    return Finding(
        kind=fault.kind,
        instance=model.to_json(),
        pair=fault.pair,
        expected=fault.expected,
        got=fault.got,
        message=fault.message,
        params=params_to_json(params),
        labels=list(fault.labels),
        origin=origin,
        **more,
    )


class Counter:
    """Builds a tally. Only the first part of a split instance counts the instance."""

    def __init__(self, heading: str, params: Params, counts_instances: bool = True) -> None:
        self._heading, self._params, self._counts_instances = heading, params, counts_instances
        self._totals = dict.fromkeys(("instances", "pairs", "complete", "compiled", "left_out"), 0)
        self._max_n = 0
        self._sampled: list[str] = []
        self._widths: list[Width] = []
        self._findings: dict[str, Finding] = {}
        self._json_params = params_to_json(params)

    @property
    def should_stop(self) -> bool:
        return any(kind not in HARMLESS_TO_GO_ON for kind in self._findings)

    def add(self, outcome: Outcome | None, origin: str) -> None:
        totals, once = self._totals, self._counts_instances
        if outcome is None:
            totals["left_out"] += once
            return
        totals["instances"] += once
        totals["pairs"] += outcome.pairs
        totals["complete"] += once and outcome.complete
        totals["compiled"] += once and outcome.compiled
        self._max_n = max(self._max_n, outcome.model.n)
        if once and outcome.pairs and not outcome.complete:
            self._sampled.append(origin)
        for fault in outcome.faults:
            if fault.kind not in self._findings:
                self._findings[fault.kind] = finding_of(fault, outcome.model, self._params, origin)
        self._note_widths(outcome)

    def _note_widths(self, outcome: Outcome) -> None:
        labeling, n, params = outcome.labeling, outcome.model.n, self._json_params
        if labeling is None:
            return
        width = max(map(len, labeling.labels))
        self._widths.append(Width(n=n, width=width, bound=labeling.bound, params=params))
        if labeling.tables and labeling.table_bounds:
            widths = list(map(len, labeling.tables))
            bound = labeling.table_bounds[widths.index(max(widths))]
            self._widths.append(
                Width(n=n, width=max(widths), bound=bound, part="table", params=params)
            )

    def tally(self, finished: bool) -> Tally:
        coverage = Coverage(
            source=self._heading, max_n=self._max_n, sampled=self._sampled, **self._totals
        )
        return Tally(
            coverage=coverage,
            widths=widest_per_size(self._widths),
            findings=list(self._findings.values()),
            finished=finished,
        )
