"""A run's checks, held against a baseline or accepted as the new one."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from labelcheck.checking.merging import verdict_of
from labelcheck.errors import UsageError
from labelcheck.gates import baseline
from labelcheck.gates.baseline import Baseline, Entry, Widths
from labelcheck.reports.bound_records import Tightness
from labelcheck.reports.records import Change, Check, Kind, Run
from labelcheck.reports.result import Result
from labelcheck.reports.values import listed
from labelcheck.running.work import Job, Settings
from labelcheck.subjects.subject import Subject

_LISTED = "the baseline lists this failure"


class Gate:
    def __init__(self, path: Path, update: bool) -> None:
        self._path, self._update = path, update
        if path.exists():
            self._baseline = baseline.load_baseline(path)
        elif update:
            self._baseline = Baseline(baseline.FORMAT, [])
        else:
            raise UsageError(f"{path}: there is no such baseline; --update-baseline writes one")

    def job(self, subject: Subject, settings: Settings) -> Job[Widths]:
        return baseline.widths_job(subject, settings, self._baseline.entry_for(subject))

    def judge(
        self, result: Result, subjects: Sequence[Subject], widths: dict[str, Widths]
    ) -> Result:
        """`widths` is by the subject's spec, and lacks those that other shards measure."""
        assert result.run is not None and result.checks is not None
        run, rows = result.run, result.tightness or []
        updating = self._update and run.complete
        entries = list(self._baseline.subjects)
        checks = []
        changes: list[Change] = []
        for subject, check in zip(subjects, result.checks, strict=True):
            entry = self._baseline.entry_for(subject)
            measured = widths.get(subject.spec, Widths([], [], []))
            if entry:
                # A part of a run, or a broken one, that shows no fault says nothing of the verdict.
                if check.findings or (run.complete and not run.shard):
                    changes += baseline.verdict_changes(entry, check)
                changes += baseline.width_changes(subject.spec, measured)
            if updating:
                entries = [it for it in entries if it is not entry]
                entry = baseline.accepted(check, measured, _kinds(check, rows), entry)
                entries.append(entry)
            elif subject.spec in widths:
                check = _with_caveats(check, entry, measured)
            checks.append(_excused(check, entry, subject))
            rows = [
                _excused_row(row, entry) if row.subject == subject.spec else row for row in rows
            ]
        if self._update:
            changes, run = self._accept(entries, changes, updating, result)
        tightness = rows if result.tightness is not None else None
        return replace(result, run=run, checks=checks, tightness=tightness, changes=changes)

    def _accept(
        self, entries: list[Entry], changes: list[Change], updating: bool, result: Result
    ) -> tuple[list[Change], Run]:
        assert result.run is not None
        notice = f"{self._path} was left as it was, since the run is incomplete"
        if updating:
            baseline.save_baseline(self._path, entries)
            changes = [replace(change, worse=False) for change in changes]
            notice = f"this run is now the baseline in {self._path}"
        return changes, replace(result.run, notices=[*result.run.notices, notice])


def _kinds(check: Check, rows: list[Tightness]) -> set[Kind]:
    searched = [it for row in rows if row.subject == check.subject for it in row.findings]
    return {finding.kind for finding in (*check.findings, *searched)}


def _with_caveats(check: Check, entry: Entry | None, widths: Widths) -> Check:
    """A gate that compared nothing must not pass."""
    gaps, notices = [*check.gaps, *widths.gaps], list(check.notices)
    unmatched = [str(mark.n) for mark, now in widths.compared if now is None]
    known = [mark.params for mark, now in widths.compared if now is not None]
    if entry is None:
        gaps.append("the baseline does not list this subject; --update-baseline adds it")
    elif not widths.gaps and any(mark.params not in known for mark in widths.marks):
        gaps.append("the baseline has no widths for these parameters; --update-baseline adds them")
    elif unmatched:
        notices.append(
            f"widths at n = {listed(dict.fromkeys(unmatched), 8)} were not compared, as the "
            "baseline's instances could not be labeled again; --update-baseline renews them"
        )
    gaps = list(dict.fromkeys(gaps))
    verdict = verdict_of(check.findings, gaps, check.pairs)
    return replace(check, verdict=verdict, gaps=gaps, notices=notices)


def _excused(check: Check, entry: Entry | None, subject: Subject) -> Check:
    if entry is None or check.expected_failure:
        return check
    if entry.verdict == "fail" and subject.known_defect and not check.findings:
        return replace(check, expected_failure=subject.known_defect)
    if check.findings and not baseline.new_kinds(entry, {it.kind for it in check.findings}):
        return replace(check, expected_failure=subject.known_defect or _LISTED)
    return check


def _excused_row(row: Tightness, entry: Entry | None) -> Tightness:
    if entry and row.findings and not baseline.new_kinds(entry, {it.kind for it in row.findings}):
        return replace(row, expected_failure=row.expected_failure or _LISTED)
    return row
