"""The `bounds` command."""

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.naming import load_subjects, param_words
from labelcheck.cli.options import ParamOption, RunOptions, SubjectsArgument

# Enough for every witness of two series that reach n = 2^20.
_MOST_VERTICES_SPELLED_OUT = 3_000_000


def bounds(
    options: RunOptions, subjects: SubjectsArgument = None, param: ParamOption = None
) -> None:
    """Search for the widest labels at each size, by default of every working built-in scheme."""
    from labelcheck import schemes
    from labelcheck.bounds.job import bounds_job, require_widths
    from labelcheck.bounds.recipes import spelled_out
    from labelcheck.gates.saving import save_row_findings

    campaign = Campaign(options, ["bounds", *(subjects or ()), *param_words(param)])
    working = [name for name, scheme in schemes.catalogue().items() if not scheme.about.defect]
    loaded = load_subjects(subjects or working, param, campaign.settings)
    for subject in loaded:
        require_widths(subject)
    searched = campaign.share(loaded)
    jobs = [bounds_job(subject, campaign.settings) for subject in searched]
    reports = campaign.run(jobs, [subject.key for subject in loaded])
    rows = spelled_out([row for found in reports for row in found.rows], _MOST_VERTICES_SPELLED_OUT)
    tightness = [
        save_row_findings(series, subject)
        for subject, report in zip(searched, reports, strict=True)
        for series in report.tightness
    ]
    campaign.finish(campaign.result(bounds=rows, tightness=tightness))
