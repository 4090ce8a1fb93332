"""`labelcheck check`."""

from typing import Annotated, Any

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.gating import GateOptions, open_gate
from labelcheck.cli.naming import load_subjects, param_words
from labelcheck.cli.options import ParamOption, RunOptions, SubjectsArgument
from labelcheck.cli.parameters import Option
from labelcheck.cli.reading import Reading, describe_inputs, load_inputs, select_inputs
from labelcheck.errors import UsageError
from labelcheck.reports.records import Input
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job


def check(
    options: RunOptions,
    gate: GateOptions,
    reading: Reading,
    subjects: SubjectsArgument = None,
    inputs: Annotated[
        list[str] | None,
        Option(
            "--input",
            metavar="FILE",
            help="Check this file's instances in place of generated ones; - is standard input. "
            "Repeats.",
        ),
    ] = None,
    sample: Annotated[
        int | None,
        Option(
            metavar="PAIRS", min=1, max=10**7, help="With --input: this many pairs, not all n²."
        ),
    ] = None,
    param: ParamOption = None,
) -> None:
    """Check a subject's answers and widths, on generated instances or on a file's."""
    if not subjects:
        raise UsageError("name a SUBJECT to check; `labelcheck list` shows the built-in ones")
    words = [word for path in inputs or () for word in ("--input", path)]
    details = reading.words() + ([f"--sample={sample}"] if sample else [])
    if details and not inputs:
        raise UsageError(f"{details[0].partition('=')[0]} needs --input")
    campaign = Campaign(options, ["check", *subjects, *words, *details, *param_words(param)])
    if inputs:
        from labelcheck.checking.inputs import require_static

        if campaign.workers:  # after that import, which the worker needs too
            campaign.workers.fork_first()
    loaded = load_subjects(subjects, param, campaign.settings, campaign.workers)
    gating = open_gate(gate, campaign, loaded)
    code = [subject.key for subject in loaded]
    described = None
    jobs: list[Job[Any]]
    if inputs:
        for subject in loaded:
            require_static(subject)
        files = [load_inputs([path], reading) for path in inputs]
        selections = {
            domain: [select_inputs(file, *domain, reading) for file in files]
            for domain in dict.fromkeys((one.family, one.connected) for one in loaded)
        }
        jobs = [
            gating.check_job(subject, selections[subject.family, subject.connected], sample)
            for subject in loaded
        ]
        read = [one for file in files for one in file]
        families = [subject.family for subject in loaded]
        described = [Input(**entry) for entry in describe_inputs(read, families)]
        # What was selected has the directions and weights, which the simple graphs lack.
        chosen = [one for each in selections.values() for part in each for one in part.instances]
        code.append(digest(*{id(one.model): one.model for one in (*read, *chosen)}.values()))
    else:
        jobs = [gating.check_job(subject) for subject in loaded]
    *checks, _ = campaign.run([*jobs, gating.pool_job()], code)
    campaign.finish(gating.conclude(campaign.result(checks=checks, inputs=described)))
