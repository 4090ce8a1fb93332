"""Between a check and a baseline's entry: what the entry excuses, and what the check leaves."""

from functools import cache
from pathlib import Path
from typing import get_args

from msgspec.structs import replace

from labelcheck import generators
from labelcheck.checking.excuses import Excuses, Failing
from labelcheck.checking.merging import widest_per_size
from labelcheck.checking.plan import plan_for
from labelcheck.checking.run import Run, failing_in
from labelcheck.gates.baseline import Entry, Scope, Series, Tried
from labelcheck.gates.pool import Mark
from labelcheck.reports.records import Check, Finding, Kind
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Settings
from labelcheck.subjects.subject import Subject

_LARGEST_INSTANCE_KEPT = 129


def scope_of(subject: Subject) -> Scope:
    return Scope(promises=subject.promises(), max_n=subject.max_n, weights=subject.family.weights)


def excuses_for(
    subject: Subject, settings: Settings, entry: Entry | None, updating: bool
) -> Excuses | None:
    """To write a baseline, every failure is passed over, so that all of them are listed. A paper's
    known defect needs no list: no user can change its code."""
    if subject.known_defect:
        return None
    if updating:
        return Excuses(any_of=get_args(Kind))
    if entry is None or not entry.kinds:
        return None
    if entry.failures is None or entry.tried is None:
        return Excuses(any_of=tuple(entry.kinds))
    members, plan, _ = _planned(subject, settings)
    tried = entry.tried
    # Where other values of the parameters are checked, their members are new instances.
    is_known = members == tried.members or not subject.params
    return Excuses(
        entry.failures, tried.exhaustive_to * is_known, tried.largest, plan == tried.plan
    )


def tried_in(run: Run, check: Check, is_generated: bool) -> Tried:
    largest = max((row.max_n for row in check.coverage), default=0)
    if not is_generated:
        return Tried(members="", plan="given", exhaustive_to=0, largest=largest)
    members, plan, headings = _planned(run.subject, run.settings)
    rows = [row for row in check.coverage if row.source in headings]
    is_whole = not (run.shard or run.ledger.should_stop or check.gaps)
    series: dict[tuple[str, str], Series] = {}
    for width in widest_per_size(run.ledger.planned_widths):
        empty = Series(widths=[], part=width.part, params=width.params)
        series.setdefault((width.part, str(width.params)), empty).widths.append(
            (width.n, width.width)
        )
    return Tried(
        members=members,
        plan=plan,
        exhaustive_to=check.exhaustive_to or 0,
        largest=largest,
        sources={
            row.source: (row.instances, row.unsupported_pairs)
            for row in rows
            if is_whole and not (row.too_slow or row.hurried)
        },
        series=list(series.values()),
    )


def ran_in_full(check: Check, tried: Tried) -> bool:
    return bool(tried.sources) and not any(row.too_slow or row.hurried for row in check.coverage)


def accepted(
    run: Run,
    check: Check,
    tried: Tried,
    marks: list[Mark],
    found: list[Finding],
    before: Entry | None,
) -> Entry:
    """The entry for this run, whose findings are `found`. Values of the parameters that it did not
    try keep their widths."""
    marks = [
        replace(mark, instance=None) if mark.n > _LARGEST_INSTANCE_KEPT else mark for mark in marks
    ]
    values = check.params or [{}]
    marks += [mark for mark in (before.widths if before else ()) if mark.params not in values]
    failures: dict[str, Failing] = {}
    for failing in (*run.ledger.failing, *(failing_in(run.subject, finding) for finding in found)):
        failures.setdefault(failing.id, failing)
    is_exact = ran_in_full(check, tried)
    return Entry(
        subject=check.subject,
        name=check.name,
        family=check.family,
        query=check.query,
        verdict=check.verdict,
        kinds=sorted({finding.kind for finding in found}),
        scope=scope_of(run.subject),
        tried=tried if is_exact else replace(tried, plan="", series=[]),
        failures=None if run.subject.known_defect else sorted(failures.values(), key=_by_size),
        widths=marks,
    )


def _by_size(failing: Failing) -> tuple[int, str]:
    return failing.n, failing.id


def _planned(subject: Subject, settings: Settings) -> tuple[str, str, set[str]]:
    """Digests of the enumerated instances and of all planned ones, and the planned sources."""
    tasks = [task for task in plan_for(subject, settings).tasks if task.planned]
    members = [(task.source, task.params) for task in tasks if task.source.heading == "exhaustive"]
    every = [(task.source, task.params, task.budget.pairs) for task in tasks]
    shared = _generators_digest(), subject.instances, subject.connected
    headings = {task.source.heading for task in tasks}
    return digest(shared, members)[:12], digest(shared, settings.seed, every)[:12], headings


@cache
def _generators_digest() -> str:
    files = sorted(Path(generators.__path__[0]).rglob("*.py"))
    return digest(*(file.read_bytes() for file in files if "readers" not in file.parts))
