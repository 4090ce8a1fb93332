"""The `bounds` command."""

from typing import Annotated

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.naming import load_subjects, param_words
from labelcheck.cli.options import ParamOption, RunOptions, SubjectsArgument
from labelcheck.cli.parameters import Option

# Enough for every witness of two series that reach n = 2^20.
_MOST_VERTICES_SPELLED_OUT = 3_000_000


def bounds(
    options: RunOptions,
    subjects: SubjectsArgument = None,
    param: ParamOption = None,
    steps_to: Annotated[
        int | None,
        Option(
            metavar="N",
            min=0,
            max=2**20,
            help="Count the decoder's steps up to this many vertices, whatever the profile; "
            "0 counts none.",
        ),
    ] = None,
) -> None:
    """Search for the widest labels and the slowest queries at each size, and compare schemes.

    With no SUBJECT, every working built-in scheme is searched.
    """
    from labelcheck import schemes
    from labelcheck.bounds.job import bounds_job, require_widths
    from labelcheck.bounds.recipes import spelled_out
    from labelcheck.gates.saving import save_row_findings

    words = [] if steps_to is None else [f"--steps-to={steps_to}"]
    campaign = Campaign(options, ["bounds", *(subjects or ()), *param_words(param), *words])
    working = [name for name, scheme in schemes.catalogue().items() if not scheme.about.defect]
    loaded = load_subjects(subjects or working, param, campaign.settings, campaign.workers)
    for subject in loaded:
        require_widths(subject)
    searched = campaign.share(loaded)
    jobs = [bounds_job(subject, campaign.settings, steps_to != 0, steps_to) for subject in searched]
    reports = campaign.run(jobs, [subject.key for subject in loaded])
    rows = spelled_out([row for found in reports for row in found.rows], _MOST_VERTICES_SPELLED_OUT)
    tightness = [
        save_row_findings(series, subject)
        for subject, report in zip(searched, reports, strict=True)
        for series in report.tightness
    ]
    campaign.finish(campaign.result(bounds=rows, tightness=tightness))
