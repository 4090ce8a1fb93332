"""From a fault as first seen to a finding: see it again, shrink it, and tell its cause."""

from dataclasses import replace

from msgspec.structs import replace as amend

from labelcheck.checking.examiner import LABELS_ONLY, Effort, Examiner, Outcome
from labelcheck.checking.labels import Fault
from labelcheck.checking.tally import HARMLESS_TO_GO_ON, finding_of
from labelcheck.generators.models import Model, from_json
from labelcheck.oracles import shortest_path
from labelcheck.reports.records import Finding, Minimality
from labelcheck.reports.values import instance_size
from labelcheck.running.work import Settings
from labelcheck.shrinking import budget_for, shrink
from labelcheck.subjects.python_session import PythonSession
from labelcheck.subjects.session import Session
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject

_SHRINKING_BUDGET = {"quick": 150_000, "ci": 600_000, "deep": 3_000_000}
_SCALAR_EFFORT = Effort(pairs=20_000, per_vertex=8)
_SWEEP_ABOVE = 40
_MOST_RESTARTS = 25
_MOST_EXHAUSTIONS_OF_MEMORY = 2

_SHARED_STATE = (
    "the decoder is right only in the process that ran the encoder. The likely cause is a global "
    "or other shared state that passes a table from one to the other; a decoder may use nothing "
    "but its two labels"
)
_ORDER = (
    "the decoder is right on this pair when asked nothing else, so its answers depend on the "
    "order of its calls; the likely cause is state kept between them"
)
_UNREPEATABLE = (
    "the fault did not show when the instance ran again in fresh processes; the likely cause is "
    "state kept between calls or instances, or randomness without a seed"
)


class Retrial:
    """Runs single instances in search of one kind of fault."""

    def __init__(
        self, subject: Subject, settings: Settings, finding: Finding, labels_only: bool
    ) -> None:
        self.session = session_for(subject, settings)
        self.params = subject.params_from_json(finding.params)
        self._kind = finding.kind
        effort = LABELS_ONLY if labels_only else _effort(self.session, finding)
        self._examiner = Examiner(self.session, self.params, effort)

    def afresh(self) -> None:
        if not self.session.subject.built_in:  # those share processes, and keep no state
            self.session.restart()

    def run(self, model: Model, pair: tuple[int, int] | None = None) -> Outcome | None:
        return self._examiner.examine([model], also=[pair] if pair else [])[0]

    def fault(self, outcome: Outcome | None) -> Fault | None:
        return (
            next((it for it in outcome.faults if it.kind == self._kind), None) if outcome else None
        )

    def finding(self, outcome: Outcome, fault: Fault, origin: str, minimal: Minimality) -> Finding:
        """The fault with its cause, its labels' fields and the true path."""
        fault = self._diagnosed(outcome, fault)
        tables = outcome.labeling.tables if outcome.labeling else None
        fields = []
        for side, label in enumerate(fault.labels):
            is_table = tables and fault.pair and side == 0 and label is tables[fault.pair[0]]
            fields.append(self.session.fields(label, self.params, "table" if is_table else "label"))
        path = []
        if fault.pair and self.session.subject.query != "level-ancestor":
            path = shortest_path(outcome.model, *fault.pair)
        more = {"fields": fields, "path": path, "minimal": minimal}
        return finding_of(fault, outcome.model, self.params, origin, **more)

    def _diagnosed(self, outcome: Outcome, fault: Fault) -> Fault:
        from_decoder = fault.kind == "wrong-answer" or fault.message.startswith("the decoder")
        if self.session.subject.built_in or not from_decoder or outcome.labeling is None:
            return fault
        if fault.kind in ("timeout", "inconsistent"):
            return fault
        self.afresh()
        if fault.pair and self._examiner.is_right_alone(outcome, fault.pair):
            return _blamed(fault, _ORDER)
        if self._examiner.is_right_beside_encoder(outcome, fault.pair):
            return _blamed(fault, _SHARED_STATE)
        return fault


def _blamed(fault: Fault, cause: str) -> Fault:
    seen = fault.message or "the decoder gave a wrong answer"
    return replace(fault, kind="inconsistent", message=f"{cause}\nfirst seen as: {seen}")


def _effort(session: Session, finding: Finding) -> Effort:
    if not (isinstance(session, PythonSession) and session.subject.fast):
        return _SCALAR_EFFORT
    # Only the sweep shows a fault of the compiled code or of its rows.
    needs_sweep = finding.kind in ("inconsistent", "malformed") or "compiled" in finding.message
    if not needs_sweep and instance_size(finding.instance) <= _SWEEP_ABOVE:
        return _SCALAR_EFFORT
    if session.compile():
        return _SCALAR_EFFORT
    return replace(_SCALAR_EFFORT, sweep_above=0 if needs_sweep else _SWEEP_ABOVE)


def settle(
    subject: Subject, settings: Settings, seen: Finding, shrinking: bool = True
) -> Finding | None:
    """The finding to report. None for a time-out that does not recur: the machine was busy."""
    retrial = Retrial(subject, settings, seen, labels_only=seen.kind in HARMLESS_TO_GO_ON)
    model = from_json(seen.instance)
    retrial.afresh()
    outcome = retrial.run(model, seen.pair)
    fault = retrial.fault(outcome)
    if outcome is None or fault is None:
        if seen.kind == "timeout":
            return None
        first = seen.message or seen.kind
        message = f"{_UNREPEATABLE}\nfirst seen as: {first}"
        return amend(seen, kind="inconsistent", message=message)
    if seen.kind == "timeout" or not shrinking:
        return retrial.finding(outcome, fault, seen.origin, "unshrunk")
    smaller, minimal = _shrunk(retrial, model, fault, _SHRINKING_BUDGET[settings.profile])
    if smaller != model:
        retrial.afresh()
        again = retrial.run(smaller)
        if again and (still := retrial.fault(again)):
            return retrial.finding(again, still, seen.origin, minimal)
        minimal = "unshrunk"
    return retrial.finding(outcome, fault, seen.origin, minimal)


def _shrunk(retrial: Retrial, model: Model, fault: Fault, budget: int) -> tuple[Model, Minimality]:
    # Where each failure kills a process or fills its memory, only so many are worth waiting for.
    failures_left: int | None = None
    if "memory" in fault.message:
        failures_left = _MOST_EXHAUSTIONS_OF_MEMORY
    elif fault.pair is None and " raised " not in fault.message:
        failures_left = _MOST_RESTARTS
    cut_short = False

    def fails(candidate: Model) -> bool:
        nonlocal failures_left, cut_short
        if failures_left == 0:
            cut_short = True
            return False
        outcome = retrial.run(candidate)
        if outcome and any(it.kind == "timeout" for it in outcome.faults):
            failures_left, cut_short = 0, True
        failed = retrial.fault(outcome) is not None
        if failed and failures_left:
            failures_left -= 1
        return failed

    shrunk = shrink(model, fails, budget_for(model, budget))
    return shrunk.model, "budget" if cut_short else shrunk.minimal
