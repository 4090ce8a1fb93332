"""The options and steps that `check` and `audit` share as regression gates."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.output import require_writable
from labelcheck.cli.parameters import Option
from labelcheck.errors import UsageError
from labelcheck.subjects.subject import Subject

if TYPE_CHECKING:
    from labelcheck.gates.gate import Gate

_SECTION = "Regression gate"


@dataclass(frozen=True)
class GateOptions:
    baseline: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Fail on a new failure, a wider label or less coverage than in this file.",
            section=_SECTION,
        ),
    ] = None
    update_baseline: Annotated[
        bool,
        Option("--update-baseline", help="Accept this run as the baseline.", section=_SECTION),
    ] = False
    witnesses: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="Where witnesses are saved, to run first next time. For your own schemes the "
            "default is labelcheck-witnesses.",
            section=_SECTION,
        ),
    ] = None
    no_witnesses: Annotated[
        bool,
        Option("--no-witnesses", help="Neither read nor save witnesses.", section=_SECTION),
    ] = False


def open_gate(options: GateOptions, campaign: Campaign, subjects: Sequence[Subject]) -> "Gate":
    from labelcheck.gates.gate import Gate
    from labelcheck.gates.witnesses import witness_folder

    baseline, update = options.baseline, options.update_baseline
    if update:
        if baseline is None:
            raise UsageError("--update-baseline needs --baseline FILE")
        if campaign.shard:
            raise UsageError("--update-baseline needs a whole run, not a --shard")
        require_writable(baseline)
    folders = [
        None if options.no_witnesses else witness_folder(subject, options.witnesses)
        for subject in subjects
    ]
    gate = Gate(subjects, campaign.settings, folders, baseline, update, campaign.shard)
    if baseline and campaign.shard:
        campaign.shared.append(baseline.read_bytes().split())
    return gate
