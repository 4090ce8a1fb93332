"""The command that replays a finding."""

import json
import shlex
from pathlib import Path
from typing import Any

import msgspec

from labelcheck.gates.witnesses import save_witness
from labelcheck.reports.records import Check, Finding
from labelcheck.running.cache import cache_folder

_LONGEST_INLINE = 1200
_KEYS = ("kind", "instance", "pair", "params", "other_instance", "other_pair", "history", "earlier")
_CONDITIONS = ("cause", "seed", "hash_seeds")


def replay_command(check: Check, finding: Finding, saved: Path | None = None) -> str:
    """A small finding is written out in the command, which then works on any machine."""
    whole: dict[str, Any] = msgspec.to_builtins(finding)
    # The conditions make a long command, and matter only where state or a seed could.
    keys = _KEYS + _CONDITIONS * (
        finding.kind == "inconsistent" or finding.cause == "compiled" or bool(finding.seed)
    )
    brief = {"subject": check.subject} | {key: whole[key] for key in keys if whole[key]}
    argument = json.dumps(brief, separators=(",", ":"))
    if len(argument) > _LONGEST_INLINE:
        file = saved or save_witness(check, finding, cache_folder() / "witnesses")
        argument = str(file or argument)
    named = [check.subject] if ":" in check.subject else []
    return shlex.join(["labelcheck", "replay", argument, *named])


def inline_check(text: str) -> Check:
    """The finding that `replay_command` wrote out. Raises ValueError for anything else."""
    try:
        document = json.loads(text)
    except RecursionError:
        raise ValueError("it is nested too deeply") from None
    finding = msgspec.convert(document, Finding)
    subject = document.get("subject")
    if not isinstance(subject, str):
        raise ValueError('it has no "subject"')
    return Check(subject=subject, verdict="fail", instances=1, pairs=0, findings=[finding])
