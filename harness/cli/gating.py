"""The options and steps that `check` and `audit` share as regression gates."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.output import require_writable
from labelcheck.errors import UsageError
from labelcheck.reports.result import Result
from labelcheck.running.work import Job, together
from labelcheck.subjects.subject import Subject

if TYPE_CHECKING:
    from labelcheck.reports.records import Check

_PANEL = "Regression gate"


@dataclass(frozen=True)
class GateOptions:
    baseline: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Fail if a verdict is worse, or a label wider, than in this file.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    update_baseline: Annotated[
        bool,
        typer.Option(
            "--update-baseline", help="Accept this run as the baseline.", rich_help_panel=_PANEL
        ),
    ] = False
    witnesses: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where witnesses are saved, to run first next time. For your own schemes the "
            "default is labelcheck-witnesses.",
            rich_help_panel=_PANEL,
        ),
    ] = None
    no_witnesses: Annotated[
        bool,
        typer.Option(
            "--no-witnesses", help="Neither read nor save witnesses.", rich_help_panel=_PANEL
        ),
    ] = False


class Gating:
    def __init__(
        self, options: GateOptions, campaign: Campaign, subjects: Sequence[Subject]
    ) -> None:
        from labelcheck.gates.gate import Gate

        self._options, self._campaign, self._subjects = options, campaign, subjects
        if options.update_baseline:
            if options.baseline is None:
                raise UsageError("--update-baseline needs --baseline FILE")
            if campaign.shard:
                raise UsageError("--update-baseline needs a whole run, not a --shard")
            require_writable(options.baseline)
        self._gate = Gate(options.baseline, options.update_baseline) if options.baseline else None
        if options.baseline and campaign.shard:
            campaign.shared.append(options.baseline.read_bytes().split())

    def check_job(self, subject: Subject) -> "Job[Check]":
        from labelcheck.checking.job import check_job
        from labelcheck.gates.witnesses import load_witnesses

        witnesses = load_witnesses(subject, self._folder(subject))
        return check_job(subject, self._campaign.settings, self._campaign.shard, witnesses)

    def widths_job(self) -> Job[list[Any]]:
        gate, campaign = self._gate, self._campaign
        shared = campaign.share(self._subjects)
        return together([gate.job(it, campaign.settings) for it in shared] if gate else [])

    def conclude(self, result: Result, widths: list[Any]) -> Result:
        """Save the witnesses, and hold the result against the baseline."""
        from msgspec.structs import replace

        from labelcheck.gates.keeping import kept, kept_row

        by_spec = {subject.spec: subject for subject in self._subjects}
        # Saved witnesses change what a run does first, so one that may resume saves none.
        folders = {
            spec: self._folder(it) if self._campaign.complete else None
            for spec, it in by_spec.items()
        }
        checks = [kept(check, folders[check.subject]) for check in result.checks or ()]
        rows = result.tightness and [
            kept_row(row, by_spec[row.subject], folders[row.subject]) for row in result.tightness
        ]
        result = replace(result, checks=checks, tightness=rows)
        if self._gate is None:
            return result
        specs = [subject.spec for subject in self._campaign.share(self._subjects)]
        return self._gate.judge(result, self._subjects, dict(zip(specs, widths, strict=True)))

    def _folder(self, subject: Subject) -> Path | None:
        from labelcheck.gates.witnesses import witness_folder

        options = self._options
        return None if options.no_witnesses else witness_folder(subject, options.witnesses)
