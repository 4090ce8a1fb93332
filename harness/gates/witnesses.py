"""The folder of witnesses: a result file for each finding, under a folder for each subject."""

import contextlib
import re
from pathlib import Path

from msgspec.structs import replace

from labelcheck.checking.reproducing import cases_of
from labelcheck.reports.files import FileError, write_atomically
from labelcheck.reports.records import FORMAT, Check, Finding
from labelcheck.reports.result import Result, load_result
from labelcheck.reports.values import finding_size
from labelcheck.running.fingerprint import digest
from labelcheck.subjects.subject import Subject

DEFAULT_FOLDER = Path("labelcheck-witnesses")


def witness_folder(subject: Subject, chosen: Path | None) -> Path | None:
    """Where this subject's witnesses are kept. Built-in schemes keep none unless asked to."""
    if chosen is None and subject.built_in:
        return None
    name = re.sub(r"[^A-Za-z0-9_@-]", "_", subject.name)[:80]
    if name != subject.name:
        name += f"-{digest(subject.name)[:8]}"
    return (chosen or DEFAULT_FOLDER) / name


def load_witnesses(subject: Subject, folder: Path | None) -> list[Finding]:
    """The saved findings, the smallest first. Raises `FileError` for one that is damaged.

    Those from when the subject had another family are passed over, and those of another query
    lose their pairs.
    """
    witnesses = []
    for file in sorted(folder.glob("*.json")) if folder else ():
        for check in load_result(file).checks or ():
            for finding in check.findings:
                if check.kind != subject.kind or not subject.is_of_family(finding):
                    continue
                if check.query not in ("", subject.query.name):
                    finding = Finding(kind="crash", **subject.stored(subject.restored(finding)))
                try:
                    cases_of(subject, finding)
                except (ValueError, TypeError, ZeroDivisionError) as error:
                    raise FileError(f"{file}: {error}") from None
                witnesses.append(replace(finding, origin=f"the saved witness {file.name}"))
    return sorted(witnesses, key=finding_size)


def witness_result(check: Check, finding: Finding) -> Result:
    """A result that holds this one finding, and no claim about coverage."""
    bare = Check(
        subject=check.subject,
        verdict="fail",
        instances=1,
        pairs=0,
        findings=[replace(finding, replay="")],
        kind=check.kind,
        name=check.name,
        family=check.family,
        query=check.query,
    )
    return Result(format=FORMAT, checks=[bare])


def save_witness(check: Check, finding: Finding, folder: Path) -> Path | None:
    """The file that now holds the finding; None if the folder cannot be written."""
    conditions = finding.pair, finding.history, finding.earlier, finding.cause
    name = digest(finding.instance, finding.params, finding.other_instance, conditions)[:12]
    file = folder / f"{finding.kind}-{name}.json"
    with contextlib.suppress(FileError, OSError):
        if not file.exists():
            write_atomically(file, witness_result(check, finding).to_json())
        return file
    return None
