"""Options that commands share, alone and in groups."""

import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from labelcheck.cli.parameters import Argument, Option
from labelcheck.errors import UsageError
from labelcheck.running.work import LARGEST_SHRINK, Settings

_RUNNING, _WRITING = "Running", "Output"


class ProfileName(StrEnum):
    quick = "quick"
    ci = "ci"
    deep = "deep"


SUBJECT_HELP = "A built-in name, file.py:variable, module:variable or exec:COMMAND."
SubjectArgument = Annotated[str, Argument(metavar="SUBJECT", help=SUBJECT_HELP)]
SubjectsArgument = Annotated[list[str] | None, Argument(metavar="[SUBJECT]...", help=SUBJECT_HELP)]
ParamOption = Annotated[
    list[str] | None,
    Option("--param", metavar="NAME=VALUE", help="A parameter's value, as k=3. Repeats."),
]
SeedOption = Annotated[int, Option(help="Decides all random choices.")]
ProfileOption = Annotated[ProfileName, Option(help="How much to try.")]
JsonOption = Annotated[
    Path | None,
    Option(
        "--json",
        metavar="FILE",
        help="Write the result as JSON; - puts it, and nothing else, on standard output.",
        section=_WRITING,
    ),
]


def _option(section: str, text: str, *names: str, **details: Any) -> Any:
    return Option(*names, help=text, section=section, **details)


@dataclass(frozen=True)
class Outputs:
    json: JsonOption = None
    junit: Annotated[Path | None, _option(_WRITING, "Write JUnit XML.", metavar="FILE")] = None
    markdown: Annotated[
        Path | None, _option(_WRITING, "Write a Markdown summary.", metavar="FILE")
    ] = None
    html: Annotated[Path | None, _option(_WRITING, "Write the report.", metavar="FILE")] = None
    csv: Annotated[Path | None, _option(_WRITING, "Write the table of widths.", metavar="FILE")] = (
        None
    )


@dataclass(frozen=True)
class Limits:
    timeout: Annotated[
        float,
        _option(_RUNNING, "Seconds until a silent subject counts as hung.", min=0.01, max=10**6),
    ] = Settings.timeout
    memory: Annotated[
        int, _option(_RUNNING, "Megabytes that a subject's process may use.", min=64, max=1 << 30)
    ] = Settings.memory_mb

    def settings(self) -> Settings:
        return Settings(timeout=self.timeout, memory_mb=self.memory)


@dataclass(frozen=True)
class RunOptions(Outputs, Limits):
    profile: ProfileOption = ProfileName.ci
    seed: SeedOption = 0
    shrink: Annotated[
        float,
        _option(
            _RUNNING,
            "Multiply the budget for shrinking a finding; 0 reports it as first seen.",
            metavar="FACTOR",
        ),
    ] = Settings.shrink
    jobs: Annotated[
        int | None, _option(_RUNNING, "Worker processes; by default one a core.", min=1, max=1024)
    ] = None
    scheduler: Annotated[
        str | None, _option(_RUNNING, "Run on this Dask scheduler.", metavar="ADDRESS")
    ] = None
    shard: Annotated[
        str | None, _option(_RUNNING, "Do part I of N, counted from 1.", metavar="I/N")
    ] = None
    resume: Annotated[bool, _option(_RUNNING, "Continue an interrupted run.", "--resume")] = False
    checkpoint: Annotated[
        Path | None, _option(_RUNNING, "Where to keep finished work meanwhile.", metavar="FILE")
    ] = None

    def settings(self) -> Settings:
        if not 0 <= self.shrink <= LARGEST_SHRINK:
            raise UsageError(f"--shrink is from 0 to {LARGEST_SHRINK:,}, not {self.shrink:g}")
        return Settings(self.profile.value, self.seed, self.timeout, self.memory, self.shrink)


def parse_shard(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    match = re.fullmatch(r"(\d{1,6})/(\d{1,6})", text.strip())
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise UsageError(f"--shard is I/N with 1 <= I <= N, as 2/4, not {text!r}")
    return int(match[1]), int(match[2])
