"""`labelcheck replay`."""

from pathlib import Path
from typing import Annotated, Any

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.naming import load_subjects
from labelcheck.cli.options import RunOptions, SubjectsArgument
from labelcheck.cli.parameters import Argument
from labelcheck.errors import UsageError
from labelcheck.reports.records import FORMAT, Check, Finding
from labelcheck.reports.result import Result, load_result
from labelcheck.reports.values import shorten
from labelcheck.running.work import Job
from labelcheck.subjects.subject import Subject


def replay(
    options: RunOptions,
    file: Annotated[
        str,
        Argument(
            metavar="FILE", help="A result or witness file, or one finding written out as JSON."
        ),
    ],
    subjects: SubjectsArgument = None,
) -> None:
    """Run again the findings of a result file; exit 1 if any still shows.

    A subject that is not built in must be named after FILE: a file never chooses code to run.
    """
    from labelcheck.checking.replaying import replay_job
    from labelcheck.checking.reproducing import cases_of
    from labelcheck.claims import deciding as claim_jobs
    from labelcheck.gates.saving import save_findings
    from labelcheck.papers.jobs import saved_refutations

    name = "the finding" if file.lstrip().startswith("{") else file
    stored = _read(file, name)
    campaign = Campaign(options, ["replay", file, *(subjects or ())])
    settings = campaign.settings
    # What follows FILE is lemmas if the file is a ledger alone, and otherwise schemes.
    is_ledger = bool(stored.claims) and not stored.checks
    named = [] if is_ledger else load_subjects(subjects or (), None, settings)
    rows = [row for row in stored.claims or () if is_ledger or not row.expected_refuted]
    refuted = saved_refutations(rows, (subjects or ()) if is_ledger else (), settings)
    failed = _failed_checks(stored)
    work: dict[str, tuple[Subject, list[Finding]]] = {}
    for check in failed:
        subject = _match(check, named, failed)
        if subject is None and ":" in check.subject:
            raise UsageError(
                f"{name} has findings of {shorten(check.subject, 200)!r}, which is not built in; "
                "to run that code, name it after the file"
            )
        subject = subject or load_subjects([check.subject], None, settings)[0]
        for finding in check.findings:
            try:
                cases_of(subject, finding)
            except (ValueError, TypeError, ZeroDivisionError) as error:
                raise UsageError(f"{name}: cannot replay a {finding.kind}: {error}") from None
        work.setdefault(subject.spec, (subject, []))[1].extend(check.findings)
    if unused := [subject.spec for subject in named if subject.spec not in work and failed]:
        raise UsageError(f"{name} has no finding for the family and query of {unused[0]}")
    jobs: list[Job[Any]] = [
        replay_job(subject, settings, findings) for subject, findings in work.values()
    ]
    code = [subject.key for subject, _ in work.values()] + [entry.digest for entry, _ in refuted]
    jobs, claims = campaign.share(jobs), campaign.share(refuted)
    again = [claim_jobs.replay_job(entry, row, settings) for entry, row in claims]
    records: list[Any] = campaign.run([*jobs, *again], code)
    checks, shown = records[: len(jobs)], records[len(jobs) :]
    if not work and not refuted:
        campaign.notices.append(f"{name} holds no finding, so nothing was run")
    campaign.finish(campaign.result(checks=list(map(save_findings, checks)), claims=shown or None))


def _read(file: str, name: str) -> Result:
    from labelcheck.gates.replay_commands import inline_check

    if name == file:
        return load_result(Path("/dev/stdin" if file == "-" else file))
    try:
        return Result(format=FORMAT, checks=[inline_check(file)])
    except ValueError as error:
        raise UsageError(f"cannot read {name}: {error}") from None


def _failed_checks(result: Result) -> list[Check]:
    searches = [
        Check(subject=row.subject, verdict="fail", instances=0, pairs=0, findings=row.findings)
        for row in result.tightness or ()
    ]
    return [check for check in (*(result.checks or ()), *searches) if check.findings]


def _match(check: Check, named: list[Subject], failed: list[Check]) -> Subject | None:
    """The named subject that these findings are for. One that the file does not know, such as
    a mended copy, takes the findings of its family and query."""
    for subject in named:
        if subject.spec == check.subject:
            return subject
    known = {other.subject for other in failed}
    strangers = [
        subject
        for subject in named
        if subject.spec not in known and subject.is_of_family(check.findings[0])
        if check.query in ("", subject.query.name)
    ]
    strangers.sort(key=lambda subject: subject.name != check.name)
    return strangers[0] if strangers else None
