"""What happens to findings once a run is over: they are saved, and given a replay command."""

from pathlib import Path

from msgspec.structs import replace

from labelcheck.gates.replay_commands import replay_command
from labelcheck.gates.witnesses import save_witness
from labelcheck.reports.bound_records import Tightness
from labelcheck.reports.records import Check
from labelcheck.subjects.subject import Subject


def save_findings(check: Check, folder: Path | None = None) -> Check:
    """The first of each kind is saved, without the vertex names of a user's file."""
    findings, kinds = [], set()
    notices = list(check.notices)
    for finding in check.findings:
        saved = None
        if folder and finding.kind not in kinds:
            saved = save_witness(
                check, finding if finding.history else replace(finding, names=[]), folder
            )
            notices.append(
                f"witnesses are saved in {folder}; commit them, and they run first next time"
                if saved
                else f"no witness was saved, as {folder} cannot be written"
            )
        kinds.add(finding.kind)
        findings.append(replace(finding, replay=replay_command(check, finding, saved)))
    return replace(check, findings=findings, notices=list(dict.fromkeys(notices)))


def save_row_findings(row: Tightness, subject: Subject, folder: Path | None = None) -> Tightness:
    """The same for what a search for wide labels found."""
    check = Check(
        subject=subject.spec,
        verdict="fail",
        instances=0,
        pairs=0,
        findings=row.findings,
        kind=subject.kind,
        name=subject.name,
        family=subject.family.name,
        query=subject.query.name,
    )
    return replace(row, findings=save_findings(check, folder).findings)
