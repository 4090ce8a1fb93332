"""The baseline file: accepted verdicts, failures, widths and coverage."""

import json
from collections.abc import Sequence
from pathlib import Path

import msgspec
from msgspec import Struct

from labelcheck.checking.excuses import Failing
from labelcheck.gates.pool import Mark, Part
from labelcheck.generators.models import InvalidInstance
from labelcheck.reports.files import FileError, read_versioned, write_atomically
from labelcheck.reports.records import Json, Kind, Verdict
from labelcheck.subjects.subject import Subject

FORMAT = 1


class Scope(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What a subject declares that it handles."""

    promises: list[str]
    max_n: int | None = None
    weights: tuple[int, int] | None = None


class Series(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The widest label or table that a check saw at each size, as (n, width)."""

    widths: list[tuple[int, int]]
    part: Part = "label"
    params: Json = {}


class Tried(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What a check covered. Checks with the same `members` enumerate the same instances, and those
    with the same `plan` share all planned ones. `sources` has, for each planned source that was
    run in full, its instances and the questions that were refused on them."""

    members: str
    plan: str
    exhaustive_to: int
    largest: int
    sources: dict[str, tuple[int, int]] = {}
    series: list[Series] = []


class Entry(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One subject as it was accepted. `kinds` are those of its findings, and `failures` every
    instance on which it failed. An older baseline has no `scope`, `tried` or `failures`."""

    subject: str
    name: str
    family: str
    query: str
    verdict: Verdict
    kinds: list[Kind] = []
    scope: Scope | None = None
    tried: Tried | None = None
    failures: list[Failing] | None = None
    widths: list[Mark] = []


class Baseline(Struct, frozen=True):
    format: int
    subjects: list[Entry]

    def entry_for(self, subject: Subject) -> Entry | None:
        """By the subject as named, or else by its own name, so that a file may move."""
        topic = subject.family.name, subject.query.name
        fitting = [entry for entry in self.subjects if (entry.family, entry.query) == topic]
        by_name = [
            entry for entry in fitting if entry.name == subject.name and ":" in entry.subject
        ]
        found = [entry for entry in fitting if entry.subject == subject.spec]
        if not found and len(by_name) == 1 and not subject.built_in:
            return by_name[0]
        return found[0] if found else None


def load_baseline(path: Path, subjects: Sequence[Subject]) -> Baseline:
    """Raises `FileError` unless the file is a baseline, with valid instances for these subjects."""
    baseline = read_versioned(path, Baseline, "baseline", FORMAT)
    for subject in subjects:
        entry, model = baseline.entry_for(subject), subject.instances.model
        for mark in entry.widths if entry else ():
            try:
                if mark.instance and mark.instance.get("family") != model.family:
                    raise InvalidInstance(f"it is not of the family {model.family}")
                if mark.instance:
                    model.from_json(mark.instance)
            except InvalidInstance as error:
                raise FileError(f"{path}: {subject.spec} at n = {mark.n}: {error}") from None
    return baseline


def save_baseline(path: Path, entries: Sequence[Entry]) -> None:
    """A line for each width, so that a change reads well in a diff."""

    def compact(value: object) -> str:
        return json.dumps(value, separators=(",", ":"))

    blocks = []
    for entry in sorted(entries, key=lambda entry: entry.subject):
        head = msgspec.to_builtins(entry)
        marks = ",\n  ".join(map(compact, head.pop("widths", ())))
        long = [
            f' "{key}": {compact(head.pop(key))}' for key in ("tried", "failures") if key in head
        ]
        blocks.append(",\n".join([json.dumps(head)[:-1], *long, f' "widths": [\n  {marks}]}}']))
    write_atomically(path, f'{{"format": {FORMAT}, "subjects": [\n' + ",\n".join(blocks) + "]}\n")
