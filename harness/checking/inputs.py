"""Checking a subject on instances that a user brought, under the user's own vertex names."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.checking.checker import Task
from labelcheck.checking.run import Run
from labelcheck.checking.sources import Given
from labelcheck.checking.step_search import step_tasks
from labelcheck.checking.tally import Tally
from labelcheck.errors import UsageError
from labelcheck.generators.readers import Loaded, Selection
from labelcheck.reports.records import Check, Coverage, Finding
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job
from labelcheck.subjects.outcomes import ALWAYS_SCALAR, Case, PairBudget
from labelcheck.subjects.subject import Subject

_HEADING = "input"
_SWEPT_PAIRS_IN_UNIT = 1 << 26
_SCALAR_PAIRS_IN_UNIT = 1 << 21
_MOST_PARTS = 256
_VERTICES_IN_UNIT = 4_000


def require_static(subject: Subject) -> None:
    if subject.stepwise:
        raise UsageError(f"{subject.name} is checked on histories of updates, so it takes no input")


def check_inputs(
    run: Run, selections: Sequence[Selection], sample: int | None = None
) -> Job[Check]:
    """All pairs of each instance, or `sample` of them. A finding is reported shrunk, and also
    on the instance as given."""
    instances = [loaded for selection in selections for loaded in selection.instances]
    cases = [Case(loaded.model, loaded.origin) for loaded in instances]
    yield from _try_all(run, cases, sample)
    yield from run.try_wave(step_tasks(run.subject, run.settings, cases) if cases else [])
    run.leave_out("input, not in the family", sum(selection.skipped for selection in selections))
    for notice in (notice for selection in selections for notice in selection.notices):
        run.ledger.notice(notice)
    findings = yield from run.confirm_and_shrink()
    shrunk = [(finding.kind, finding.instance) for finding in findings]
    as_given = yield from run.confirm_and_shrink(shrinking=False)
    findings += [finding for finding in as_given if (finding.kind, finding.instance) not in shrunk]
    return run.record([_named(finding, instances, run.subject) for finding in findings])


def _try_all(run: Run, cases: list[Case], sample: int | None) -> Job[None]:
    budget = PairBudget(sample)
    is_large = any(case.model.n > ALWAYS_SCALAR for case in cases)
    if sample is None and is_large and (yield from run.compiles()):
        budget = PairBudget(sweep_above=ALWAYS_SCALAR)
    tasks: list[Task] = []
    split: list[slice] = []
    groups = [Given(_HEADING, digest(*group), tuple(group)) for group in _groups(cases)]
    for params in run.subject.param_sets():
        for source in groups:
            (first, *others) = source.instances
            parts = 1 if others else _parts(first.model.n, budget, run.subject)
            split.append(slice(len(tasks), len(tasks) + parts))
            tasks += [Task(source, params, budget, (i, parts)) for i in range(parts)]
    tallies = yield from run.try_tasks(tasks)
    if any(tally and tally.coverage.too_slow for tally in tallies):
        run.ledger.gap("the subject was too slow for an input; raise --timeout to wait for it")
    # The first part of an instance counts it, and has not seen how the others went.
    for counting, *rest in (tallies[parts] for parts in split):
        broken = any(
            not tally or not tally.finished or tally.findings or tally.reasons for tally in rest
        )
        if counting and counting.coverage.complete and broken and not run.shard:
            run.ledger.add(Tally(coverage=Coverage(source=_HEADING, complete=-1)))


def _groups(cases: Sequence[Case]) -> list[list[Case]]:
    groups: list[list[Case]] = []
    vertices = _VERTICES_IN_UNIT
    for case in cases:
        n = case.model.n
        weight = n + n * n // 64
        if vertices + weight > _VERTICES_IN_UNIT:
            groups.append([])
            vertices = 0
        groups[-1].append(case)
        vertices += weight
    return groups


def _parts(n: int, budget: PairBudget, subject: Subject) -> int:
    if budget.sweeps(n):
        return min(_MOST_PARTS // 4, 1 + n * n // _SWEPT_PAIRS_IN_UNIT)
    if budget.scalar_pairs(n) < n * n:
        return 1
    # An index is built again for each part.
    most = _MOST_PARTS if subject.has_labels else _MOST_PARTS // 16
    return min(most, 1 + n * n // _SCALAR_PAIRS_IN_UNIT)


def _named(finding: Finding, instances: list[Loaded], subject: Subject) -> Finding:
    for loaded in instances:
        if loaded.origin == finding.origin and loaded.model.to_json() == finding.instance:
            vertices = (finding.pair or ())[: 1 if subject.query.second else 2]
            return replace(finding, names=[loaded.names[v] for v in vertices])
    return replace(finding, origin=f"{finding.origin}, then shrunk")
