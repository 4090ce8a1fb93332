"""Baselines: accepted verdicts and widths, and how a run differs from them."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from labelcheck.gates.yardstick import Mark, Reading, measure
from labelcheck.generators.models import InvalidInstance, from_json
from labelcheck.reports.files import FileError, read_versioned, write_atomically
from labelcheck.reports.records import Change, Check, Kind, Verdict
from labelcheck.reports.values import counted, listed, show_params
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.subject import Subject, params_to_json

FORMAT = 1
_LARGEST_INSTANCE_KEPT = 300
_RANK = {"pass": 0, "inconclusive": 1, "fail": 2}


class Entry(Struct, frozen=True, kw_only=True):
    """One subject as it was accepted. `kinds` are those of its findings."""

    subject: str
    name: str
    family: str
    query: str
    verdict: Verdict
    kinds: list[Kind] = []
    widths: list[Mark] = []


class Baseline(Struct, frozen=True):
    format: int
    subjects: list[Entry]

    def entry_for(self, subject: Subject) -> Entry | None:
        """By the subject as named, or else by the scheme's name, so that a file may move."""
        fitting = [
            it for it in self.subjects if (it.family, it.query) == (subject.family, subject.query)
        ]
        by_name = [it for it in fitting if it.name == subject.name and ":" in it.subject]
        found = [it for it in fitting if it.subject == subject.spec]
        if not found and len(by_name) == 1 and not subject.built_in:
            return by_name[0]
        return found[0] if found else None


class Widths(Struct, frozen=True):
    """Today's marks; each earlier one with today's width on the same instances; lost work."""

    marks: list[Mark]
    compared: list[tuple[Mark, int | None]]
    gaps: list[str]


def load_baseline(path: Path) -> Baseline:
    baseline = read_versioned(path, Baseline, "baseline", FORMAT)
    for entry in baseline.subjects:
        for mark in entry.widths:
            try:
                if mark.instance and from_json(mark.instance).family != entry.family:
                    raise InvalidInstance(f"it is not of the family {entry.family}")
            except InvalidInstance as error:
                raise FileError(f"{path}: {entry.subject} at n = {mark.n}: {error}") from None
    return baseline


def save_baseline(path: Path, entries: Sequence[Entry]) -> None:
    """A line for each width, so that a change reads well in a diff."""
    blocks = []
    for entry in sorted(entries, key=lambda it: it.subject):
        head = msgspec.to_builtins(entry)
        marks = [json.dumps(mark, separators=(",", ":")) for mark in head.pop("widths")]
        blocks.append(json.dumps(head)[:-1] + ', "widths": [\n  ' + ",\n  ".join(marks) + "]}")
    write_atomically(path, f'{{"format": {FORMAT}, "subjects": [\n' + ",\n".join(blocks) + "]}\n")


def widths_job(subject: Subject, settings: Settings, entry: Entry | None) -> Job[Widths]:
    units, earlier = [], []
    for params in subject.param_sets():
        marks = [
            it for it in (entry.widths if entry else ()) if it.params == params_to_json(params)
        ]
        key = f"baseline/{subject.key}/{digest(params, marks)}"
        units.append(Unit(key, measure, (subject, settings, params, marks), Reading))
        earlier.append(marks)
    widths = Widths([], [], [])
    for marks, reading in zip(earlier, (yield units), strict=True):
        if isinstance(reading, Lost):
            widths.gaps.append(reading.reason)
            continue
        widths.marks.extend(reading.marks)
        widths.compared.extend(zip(marks, reading.comparable, strict=True))
    return widths


def accepted(check: Check, widths: Widths, kinds: set[Kind], before: Entry | None) -> Entry:
    """The entry for this run. Values of the parameters that it did not try keep their widths."""
    marks = [
        replace(mark, instance=None) if mark.n > _LARGEST_INSTANCE_KEPT else mark
        for mark in widths.marks
    ]
    tried = check.params or [{}]
    marks += [it for it in (before.widths if before else ()) if it.params not in tried]
    return Entry(
        subject=check.subject,
        name=check.name,
        family=check.family,
        query=check.query,
        verdict=check.verdict,
        kinds=sorted(kinds),
        widths=marks,
    )


def new_kinds(entry: Entry, kinds: set[Kind]) -> set[Kind]:
    # A collision only says more of a failure, and a longer search may find it later.
    return kinds - set(entry.kinds) - ({"collision"} if entry.verdict == "fail" else set())


def verdict_changes(entry: Entry, check: Check) -> Iterator[Change]:
    def change(what: str, before: str, after: str, worse: bool) -> Change:
        return Change(subject=check.subject, what=what, before=before, after=after, worse=worse)

    kinds = {finding.kind for finding in check.findings}
    if check.verdict != entry.verdict:
        worse = _RANK[check.verdict] > _RANK[entry.verdict] and bool(
            not kinds or new_kinds(entry, kinds)
        )
        yield change("verdict", entry.verdict, check.verdict, worse)
    elif new_kinds(entry, kinds):
        yield change("findings", ", ".join(entry.kinds), ", ".join(sorted(kinds)), True)


def width_changes(subject: str, widths: Widths) -> Iterator[Change]:
    """A change for each series and each difference in bits, shown at its largest size."""

    def series(row: tuple[Mark, int]) -> tuple[str, str, int]:
        return row[0].part, show_params(row[0].params), row[1] - row[0].width

    differing = [(it, now) for it, now in widths.compared if now is not None and now != it.width]
    for (part, params, growth), group in groupby(sorted(differing, key=series), series):
        *smaller, (mark, now) = group
        what = f"widest {part} at n = {mark.n}" + (f", {params}" if params else "")
        if smaller:
            what += f" (likewise at n = {listed((str(it.n) for it, _ in smaller), 4)})"
        before, after = counted(mark.width, "bit"), counted(now, "bit")
        yield Change(subject=subject, what=what, before=before, after=after, worse=growth > 0)
