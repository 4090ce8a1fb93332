"""Checking a subject on instances that a user brought, under the user's own vertex names."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.checking.job import Shard, given_job
from labelcheck.checking.sources import Case
from labelcheck.generators.readers import Loaded, Selection
from labelcheck.reports.records import Check, Coverage, Finding
from labelcheck.running.work import Job, Settings
from labelcheck.subjects.subject import Subject


def inputs_job(
    subject: Subject,
    settings: Settings,
    selections: Sequence[Selection],
    sample: int | None = None,
    shard: Shard = None,
) -> Job[Check]:
    instances = [loaded for selection in selections for loaded in selection.instances]
    cases = [Case(loaded.model, loaded.origin) for loaded in instances]
    check = yield from given_job(subject, settings, cases, sample, shard)
    coverage = list(check.coverage)
    skipped = sum(selection.skipped for selection in selections)
    if skipped and (shard is None or shard[0] == 1):
        coverage.append(Coverage(source="input, not in the family", left_out=skipped))
    notices = [notice for selection in selections for notice in selection.notices]
    return replace(
        check,
        findings=[_named(finding, instances, subject) for finding in check.findings],
        coverage=coverage,
        notices=list(dict.fromkeys([*notices, *check.notices])),
    )


def _named(finding: Finding, instances: list[Loaded], subject: Subject) -> Finding:
    for loaded in instances:
        if loaded.origin == finding.origin and loaded.model.to_json() == finding.instance:
            vertices = (finding.pair or ())[: 1 if subject.query == "level-ancestor" else 2]
            return replace(finding, names=[loaded.names[v] for v in vertices])
    return replace(finding, origin=f"{finding.origin}, then shrunk")
