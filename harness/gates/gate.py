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
from labelcheck.checking.job import check_in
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
        assert result.checks is not None
        complete = result.run is None or result.run.complete
        checks, found, kept = [], list[Change](), list(self._baseline.subjects)
        rows = result.tightness or []
        for check in result.checks:
            evidence = self._evidence[check.subject]
            if self._path:
                assert evidence.run
                tried = entries.tried_in(evidence.run, check, evidence.is_generated)
                check = self._with_known_defect(check, evidence)
                found += [
                    Change(subject=check.subject, **difference._asdict())
                    for difference in self._differences(check, evidence, tried, complete)
                ]
                check = check if self._update else _with_doubts(check, evidence, tried)
                own = [row for row in rows if row.subject == check.subject]
                if self._update:
                    findings = [*check.findings, *(one for row in own for one in row.findings)]
                    marks, before = evidence.marks or [], evidence.entry
                    kept = [entry for entry in kept if entry is not before]
                    kept.append(
                        entries.accepted(evidence.run, check, tried, marks, findings, before)
                    )
                rows = [self._judged_row(row, evidence) if row in own else row for row in rows]
            # Saved witnesses change what a run does first, so one that may resume saves none.
            folder = evidence.folder if complete else None
            checks.append(
                save_findings(check, None if check.expected_failure == LISTED else folder)
            )
            rows = [
                save_row_findings(
                    row, evidence.subject, None if row.expected_failure == LISTED else folder
                )
                if row.subject == check.subject
                else row
                for row in rows
            ]
        result = replace(result, checks=checks, tightness=result.tightness and rows)
        if self._update:
            return self._accept(replace(result, changes=found), kept, complete)
        return replace(result, changes=found) if self._path else result

    def _accept(self, result: Result, kept: list[Entry], complete: bool) -> Result:
        assert result.run and self._path
        notice = f"{self._path} was left as it was, since the run is incomplete"
        if complete:
            save_baseline(self._path, kept)
            accepted = [replace(change, worse=False) for change in result.changes or ()]
            result, notice = (
                replace(result, changes=accepted),
                f"this run is now the baseline in {self._path}",
            )
        assert result.run
        return replace(result, run=replace(result.run, notices=[*result.run.notices, notice]))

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
        if defect and not check.expected_failure and (self._update or entry):
            kinds = [finding.kind for finding in check.findings]
            if self._update or (
                entry and entry.verdict == "fail" and not changes.new_kinds(entry, kinds)
            ):
                check = replace(check, expected_failure=defect)
        return check

    def _judged_row(self, row: Tightness, evidence: _Evidence) -> Tightness:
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
