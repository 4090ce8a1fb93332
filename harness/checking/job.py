"""The job that checks one subject: plan, run and compare, shrink, record."""

from collections.abc import Sequence

from labelcheck.checking.excuses import Excuses
from labelcheck.checking.plan import plan_for
from labelcheck.checking.run import Run, Shard
from labelcheck.checking.step_search import step_tasks
from labelcheck.reports.records import Check, Finding
from labelcheck.running.work import Job, Settings
from labelcheck.subjects.subject import Subject


def check_job(
    subject: Subject,
    settings: Settings,
    shard: Shard = None,
    witnesses: Sequence[Finding] = (),
    excuses: Excuses | None = None,
) -> Job[Check]:
    return check_in(Run(subject, settings, shard, excuses), witnesses)


def check_in(run: Run, witnesses: Sequence[Finding] = ()) -> Job[Check]:
    """Saved witnesses first, then waves of growing size, until one shows a fault."""
    plan = plan_for(run.subject, run.settings)
    yield from run.try_witnesses(witnesses)
    for wave in plan.waves:
        yield from run.try_wave(wave)
    yield from run.try_wave(step_tasks(run.subject, run.settings))
    run.leave_out("past max_n", plan.too_large)
    findings = yield from run.confirm_and_shrink()
    findings += yield from run.search_collisions(plan.waves, findings)
    return run.record(findings)
