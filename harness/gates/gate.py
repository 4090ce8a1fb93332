"""Checks as a regression gate: with saved witnesses, and held against a baseline.

The command line and the pytest plug-in both go through `Gate`, so they give the same verdicts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from labelcheck.checking.excuses import Excuses
from labelcheck.checking.inputs import check_inputs
from labelcheck.checking.merging import verdict_of
from labelcheck.checking.run import LISTED, Run, Shard, failing_in
from labelcheck.errors import UsageError
from labelcheck.gates import changes, entries
from labelcheck.gates.baseline import FORMAT, Baseline, Entry, Tried, load_baseline, save_baseline
from labelcheck.gates.changes import Difference
from labelcheck.gates.pool import Mark, Reading, measure
from labelcheck.gates.saving import save_findings, save_row_findings
from labelcheck.gates.witnesses import load_witnesses
from labelcheck.reports.bound_records import Tightness
from labelcheck.reports.records import Change, Check
from labelcheck.reports.result import Result
from labelcheck.reports.values import counted, listed
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.subject import Subject, params_to_json

if TYPE_CHECKING:
    from labelcheck.generators.readers import Selection

_RENEW = "--update-baseline"
# A subject counts as having lost coverage to slowness once it reaches this many times less far.
_SLOWER = 8
_LARGE = 4097


@dataclass
class _Evidence:
    """What a run gathers about one subject. `marks` is None where another shard measures them."""

    subject: Subject
    entry: Entry | None
    folder: Path | None
    excuses: Excuses | None = None
    run: Run | None = None
    is_generated: bool = True
    tried: Tried | None = None
    marks: list[Mark] | None = None
    compared: list[tuple[Mark, Mark | None]] = field(default_factory=list)
    reach: int | None = None
    gaps: list[str] = field(default_factory=list)


class Gate:
    """`folders` says where each subject's witnesses are kept, if anywhere."""

    def __init__(
        self,
        subjects: Sequence[Subject],
        settings: Settings,
        folders: Sequence[Path | None],
        baseline: Path | None = None,
        update: bool = False,
        shard: Shard = None,
    ) -> None:
        self._settings, self._path, self._update, self._shard = settings, baseline, update, shard
        self._baseline = Baseline(FORMAT, [])
        if baseline and baseline.exists():
            self._baseline = load_baseline(baseline, subjects)
        elif baseline and not update:
            raise UsageError(f"{baseline}: there is no such baseline; {_RENEW} writes one")
        self._evidence = {
            subject.spec: _Evidence(subject, self._baseline.entry_for(subject), folder)
            for subject, folder in zip(subjects, folders, strict=True)
        }

    def check_job(
        self,
        subject: Subject,
        inputs: "Sequence[Selection] | None" = None,
        sample: int | None = None,
    ) -> Job[Check]:
        evidence = self._evidence[subject.spec]
        evidence.excuses = entries.excuses_for(
            subject, self._settings, evidence.entry, self._update
        )
        evidence.run = Run(subject, self._settings, self._shard, evidence.excuses)
        evidence.is_generated = inputs is None
        if inputs is None:
            from labelcheck.checking.job import check_in

            return check_in(evidence.run, load_witnesses(subject, evidence.folder))
        return check_inputs(evidence.run, inputs, sample)

    def pool_job(self) -> Job[None]:
        """Measure this shard's subjects on the pool, if there is a baseline."""
        index, count = self._shard or (1, 1)
        work = []
        for evidence in list(self._evidence.values())[index - 1 :: count] if self._path else ():
            subject, evidence.marks = evidence.subject, []
            for params in subject.param_sets():
                marks = evidence.entry.widths if evidence.entry else []
                marks = [mark for mark in marks if mark.params == params_to_json(params)]
                key = f"baseline/{subject.key}/{digest(self._settings, params, marks)}"
                unit = Unit(key, measure, (subject, self._settings, params, marks), Reading)
                work.append((evidence, marks, unit))
        readings = (yield [unit for *_, unit in work]) if work else []
        for (evidence, marks, _), reading in zip(work, readings, strict=True):
            if isinstance(reading, Lost):
                evidence.gaps.append(reading.reason)
            else:
                evidence.marks = [*(evidence.marks or ()), *reading.marks]
                evidence.compared += zip(marks, reading.comparable, strict=True)
                evidence.reach = reading.reach or evidence.reach

    def conclude(self, result: Result) -> Result:
        """Hold the result against the baseline, or accept it as the new one; save the witnesses."""
        if self._path:
            result = self._compared(result)
        if self._update:
            result = self._accepted(result)
        return self._with_witnesses_saved(result)

    def _compared(self, result: Result) -> Result:
        checks, found = [], list[Change]()
        for check in result.checks or ():
            evidence = self._evidence[check.subject]
            assert evidence.run
            evidence.tried = tried = entries.tried_in(evidence.run, check, evidence.is_generated)
            check = self._with_known_defect(check, evidence)
            differences = self._differences(check, evidence, tried, _is_complete(result))
            found += [Change(subject=check.subject, **one._asdict()) for one in differences]
            checks.append(check if self._update else _with_doubts(check, evidence, tried))
        rows = result.tightness and [
            _excused(row, self._evidence[row.subject]) for row in result.tightness
        ]
        return replace(result, checks=checks, tightness=rows, changes=found)

    def _accepted(self, result: Result) -> Result:
        assert result.run and self._path
        found = result.changes or []
        notice = f"{self._path} was left as it was, since the run is incomplete"
        if _is_complete(result):
            renewed = [evidence.entry for evidence in self._evidence.values()]
            kept = [entry for entry in self._baseline.subjects if entry not in renewed]
            kept += [self._entry(check, result.tightness or []) for check in result.checks or ()]
            save_baseline(self._path, kept)
            found = [replace(change, worse=False) for change in found]
            notice = f"this run is now the baseline in {self._path}"
        run = replace(result.run, notices=[*result.run.notices, notice])
        return replace(result, run=run, changes=found)

    def _entry(self, check: Check, rows: list[Tightness]) -> Entry:
        evidence = self._evidence[check.subject]
        assert evidence.run and evidence.tried
        searched = [one for row in rows if row.subject == check.subject for one in row.findings]
        found, marks = [*check.findings, *searched], evidence.marks or []
        return entries.accepted(evidence.run, check, evidence.tried, marks, found, evidence.entry)

    def _with_witnesses_saved(self, result: Result) -> Result:
        def folder(record: Check | Tightness) -> Path | None:
            # Saved witnesses change what a run does first, so one that may resume saves none.
            is_wanted = _is_complete(result) and record.expected_failure != LISTED
            return self._evidence[record.subject].folder if is_wanted else None

        checks = [save_findings(check, folder(check)) for check in result.checks or ()]
        rows = result.tightness and [
            save_row_findings(row, self._evidence[row.subject].subject, folder(row))
            for row in result.tightness
        ]
        return replace(result, checks=checks, tightness=rows)

    def _differences(
        self, check: Check, evidence: _Evidence, tried: Tried, complete: bool
    ) -> Iterator[Difference]:
        if (entry := evidence.entry) is None:
            return
        # A part of a run, or a broken one, that shows no fault says nothing of the verdict.
        if check.findings or (complete and not self._shard):
            yield from changes.verdict_changes(entry, check)
        widths = list(changes.pool_widths(evidence.compared))
        if entry.tried:
            widths += changes.planned_widths(entry.tried, tried, entries.ran_in_full(check, tried))
        yield from changes.width_changes(widths)
        narrowed = []
        if entry.scope and evidence.marks is not None:
            narrowed = list(changes.scope_changes(entry.scope, entries.scope_of(evidence.subject)))
            yield from narrowed
        if not any(difference.worse for difference in narrowed):
            yield from changes.pool_losses(evidence.compared)
            yield from changes.source_losses(entry.tried, tried) if entry.tried else ()

    def _with_known_defect(self, check: Check, evidence: _Evidence) -> Check:
        entry, defect = evidence.entry, evidence.subject.known_defect
        kinds = [finding.kind for finding in check.findings]
        is_listed = entry and entry.verdict == "fail" and not changes.new_kinds(entry, kinds)
        if defect and (self._update or is_listed):
            return replace(check, expected_failure=defect)
        return check


def _is_complete(result: Result) -> bool:
    return result.run is None or result.run.complete


def _excused(row: Tightness, evidence: _Evidence) -> Tightness:
    excuses, subject = evidence.excuses, evidence.subject
    if row.expected_failure or not (row.findings and excuses):
        return row
    is_listed = all(excuses.cover(failing_in(subject, finding)) for finding in row.findings)
    return replace(row, expected_failure=LISTED) if is_listed else row


def _with_doubts(check: Check, evidence: _Evidence, tried: Tried) -> Check:
    gaps = list(dict.fromkeys([*check.gaps, *evidence.gaps, *_doubts(check, evidence, tried)]))
    notices = list(check.notices)
    if unmatched := [str(mark.n) for mark, now in evidence.compared if now is None]:
        notices.append(
            f"the baseline's instances at n = {listed(dict.fromkeys(unmatched), 8)} could not "
            f"be tried again, so nothing was compared there; {_RENEW} renews them"
        )
    verdict = verdict_of(check.findings, gaps, check.pairs)
    return replace(check, verdict=verdict, gaps=gaps, notices=notices)


def _doubts(check: Check, evidence: _Evidence, tried: Tried) -> Iterator[str]:
    """A gate that could not compare must not pass."""
    entry, run = evidence.entry, evidence.run
    assert run
    if entry is None:
        if evidence.marks is not None:
            yield f"the baseline does not list this subject; {_RENEW} adds it"
        return
    known = [mark.params for mark, now in evidence.compared if now is not None]
    if not evidence.gaps and any(mark.params not in known for mark in evidence.marks or ()):
        yield f"the baseline has nothing to compare for these parameters; {_RENEW} adds them"
    declared = [params_to_json(params) for params in evidence.subject.declared_sets()]
    dropped = any(mark.params not in [*declared, *check.params] for mark in entry.widths)
    if entry.scope is None and dropped:
        yield f"the baseline has parameter values that are not declared; {_RENEW} accepts that"
    if entry.failures is None and len({failing.n for failing in run.ledger.failing}) > 1:
        yield (
            "this baseline lists only the kinds of failure, so it cannot tell which of "
            f"{counted(len(run.ledger.failing), 'failing instance')} are new; {_RENEW} lists them"
        )
    reached = max((mark.n for mark in entry.widths), default=0)
    is_slower = evidence.reach is not None and evidence.reach * _SLOWER < reached
    if (
        entry.tried
        and entry.tried.members == tried.members
        and not (run.shard or run.ledger.should_stop)
    ):
        was_slow = any(row.too_slow for row in check.coverage)
        is_slower |= was_slow and tried.largest * _SLOWER < min(entry.tried.largest, _LARGE)
    if is_slower:
        yield f"the subject is now too slow for the baseline's sizes; {_RENEW} accepts that"
