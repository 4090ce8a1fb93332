"""`labelcheck audit`."""

from pathlib import Path
from typing import Annotated, Any

from msgspec.structs import replace

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.gating import GateOptions, open_gate
from labelcheck.cli.naming import load_subjects, param_words
from labelcheck.cli.options import ParamOption, RunOptions, SubjectsArgument
from labelcheck.cli.parameters import Option
from labelcheck.running.work import Job
from labelcheck.schemes import catalogue


def audit(
    options: RunOptions,
    gate: GateOptions,
    subjects: SubjectsArgument = None,
    out: Annotated[
        Path, Option(metavar="DIR", help="Where report.html and result.json go.")
    ] = Path("labelcheck-report"),
    param: ParamOption = None,
    full: Annotated[
        bool, Option("--full", help="List every check, width and refuted statement.")
    ] = False,
) -> None:
    """The main job: check answers, search for the widest labels, and test the papers' claims.

    With no SUBJECT, all built-in schemes are audited, and every claim of their papers. The output
    fits one screen: a verdict on each paper, and anything unexpected.
    """
    from labelcheck.bounds.job import bounds_job
    from labelcheck.checking.warming import warming_job
    from labelcheck.papers.jobs import claim_job, claims_for

    campaign = Campaign(options, ["audit", *(subjects or ()), *param_words(param)], out)
    settings = campaign.settings
    loaded = load_subjects(subjects or list(catalogue()), param, settings, campaign.workers)
    gating = open_gate(gate, campaign, loaded)
    built_in = [subject.name for subject in loaded if subject.built_in]
    claim_ids = claims_for(built_in if subjects else None) if built_in else []
    searched = [subject for subject in loaded if subjects or not subject.known_defect]
    counts_steps = settings.profile != "quick"
    groups: list[list[Job[Any]]] = [
        [warming_job(loaded)],
        [claim_job(claim, settings) for claim in campaign.share(claim_ids)],
        [gating.check_job(subject) for subject in loaded],
        [
            bounds_job(subject, settings, counts_steps, announces=not gate.baseline)
            for subject in campaign.share(searched)
        ],
        [gating.pool_job()],
    ]
    jobs = [job for group in groups for job in group]
    records = iter(campaign.run(jobs, [subject.key for subject in loaded]))
    _, claims, checks, reports, _ = ([next(records) for _ in group] for group in groups)
    defects = {subject.spec: subject.known_defect for subject in loaded}
    result = campaign.result(
        checks=[
            replace(check, expected_failure=defects[check.subject] or check.expected_failure)
            for check in checks
        ],
        claims=claims,
        bounds=[row for report in reports for row in report.rows],
        tightness=[
            replace(row, expected_failure=defects[row.subject])
            for report in reports
            for row in report.tightness
        ],
    )
    campaign.finish(gating.conclude(result), brief=not full)
