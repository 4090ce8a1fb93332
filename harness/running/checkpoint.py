"""A journal of finished units, from which an interrupted run continues.

The first line is a header. A later one is `[key, result]`, or an object that lists what the user's
code depended on, ahead of the results that rest on it. A line cut short by a kill is dropped, and
its unit runs again.
"""

import contextlib
import fcntl
import json
import os
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from typing import Any

import msgspec

from labelcheck.errors import UsageError
from labelcheck.running import dependencies, programs
from labelcheck.running.dependencies import Dependency, Kind, observe, titles
from labelcheck.running.fingerprint import code_digest, code_parts
from labelcheck.running.work import Unit

FORMAT = 1

Observer = Callable[[Collection[Dependency]], set[Dependency]]
"""Gives these dependencies as they stand now, wherever units run."""


class CheckpointInUse(UsageError):
    """Another run is writing this checkpoint."""


def observe_here(stored: Collection[Dependency]) -> set[Dependency]:
    return {observe(dependency.kind, dependency.name) for dependency in stored}


class Checkpoint:
    """`settings` must be the same to resume. `outputs` are the files that the run writes.

    Its journal has dependencies by where they were seen: "loading" in this process's children,
    "running" in the workers, and "beside" around programs whose reads cannot be seen.
    """

    def __init__(
        self,
        path: Path,
        settings: dict[str, Any],
        resume: bool,
        outputs: Collection[str] = (),
        observer: Observer = observe_here,
    ) -> None:
        self.path = path
        self.caveats: list[str] = []
        """What a resumed run takes on trust."""
        self._outputs, self._observer = {*outputs, os.path.abspath(path)}, observer
        self._saved: dict[str, Any] = {}
        self._used: dict[str, set[Dependency]] = {
            place: set() for place in ("loading", "running", "beside")
        }
        header = {"format": FORMAT, "checkpoint": {"code": code_digest(), **settings}}
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._file = path.open("a+b")
        except OSError as error:
            raise UsageError(f"{path}: cannot write a checkpoint: {error.strerror}") from None
        try:
            self._start(json.loads(json.dumps(header)), resume)
        except UsageError:
            self._file.close()
            raise

    def _start(self, header: dict[str, Any], resume: bool) -> None:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CheckpointInUse(f"{self.path}: another run is using this checkpoint") from None
        self._file.seek(0)
        first = self._file.readline()
        stored = self._parse_header(first) if first else None
        if not (stored and resume):
            self._file.truncate(0)
            self._append(header | {"parts": code_parts()})
            return
        if stored["format"] != FORMAT:
            raise self._refusal("this checkpoint is from a run that differs in: format")
        ours, theirs = header["checkpoint"], stored["checkpoint"]
        differing = [key for key in ours if ours[key] != theirs.get(key)]
        if "code" in differing:
            raise self._refusal(
                f"this checkpoint is from a run that differs in: code ({_other_code(stored)})"
            )
        end = len(first) + self._read_journal()
        if "command" not in differing and (changed := self._changed()):
            raise self._refusal(f"changed since this checkpoint was written: {titles(changed)}")
        if differing:
            raise self._refusal(
                f"this checkpoint is from a run that differs in: {', '.join(differing)}"
            )
        self._file.truncate(end)

    def _refusal(self, reason: str) -> UsageError:
        advice = "repeat that run as it was, or drop --resume to start afresh"
        return UsageError(f"{self.path}: {reason}; {advice}")

    def _parse_header(self, line: bytes) -> dict[str, Any]:
        try:
            header = json.loads(line)
            return {
                "format": header["format"],
                "checkpoint": dict(header["checkpoint"]),
                "parts": dict(header.get("parts", {})),
            }
        except (ValueError, TypeError, KeyError, RecursionError):
            raise UsageError(f"{self.path}:1: not a labelcheck checkpoint") from None

    def _read_journal(self) -> int:
        """Returns the length of its whole lines."""
        length = 0
        for line in self._file:
            try:
                entry = json.loads(line if line.endswith(b"\n") else b"")
                if isinstance(entry, dict):
                    for place, rows in entry.items():
                        self._used[place] |= dependencies.parsed(rows)
                else:
                    key, result = entry
                    self._saved[key] = result
            except (ValueError, TypeError, KeyError, RecursionError):
                break
            length += len(line)
        return length

    @property
    def used(self) -> set[Dependency]:
        """All that the journalled results depend on."""
        return set().union(*self._used.values())

    def _changed(self) -> set[Dependency]:
        used = self.used
        inputs = set(dependencies.inputs(used))
        here, there = inputs - self._used["running"], inputs & self._used["running"]
        here |= inputs & self._used["loading"]
        changed = (here - observe_here(here)) | (there - self._observer(there))
        if read := [one for one in used - inputs if one.kind is Kind.FILE]:
            self.caveats.append(f"not compared, as the subject writes there itself: {titles(read)}")
        return changed | self._new_beside({one for one in used if one.kind is Kind.PROGRAM})

    def _new_beside(self, started: set[Dependency]) -> set[Dependency]:
        """Files and variables that have appeared around programs since the run stopped."""
        if not started:
            return set()
        now = programs.surroundings(started, self._outputs)
        names = ", ".join(sorted({programs.name_of(program) for program in started}))
        limit = "" if now.is_whole else ", as far as the nearest ones: there are too many for all"
        self.caveats.append(
            f"what {names} reads cannot be seen. The files beside it and in the working folder "
            f"were compared{limit}. If anything else that it uses has changed, drop --resume"
        )
        known = {dependency.name for dependency in self.used}
        new = {dependency for dependency in now.found if dependency.name not in known}
        stopped = os.fstat(self._file.fileno()).st_mtime
        if during := {one for one in new if one.kind is Kind.FILE and _touched(one) <= stopped}:
            self.caveats.append(f"not compared, as written during the run: {titles(during)}")
        return new - during

    def __len__(self) -> int:
        return len(self._saved)

    def __contains__(self, unit: Unit) -> bool:
        return unit.key in self._saved

    def result(self, unit: Unit) -> Any:
        try:
            return msgspec.convert(self._saved[unit.key], unit.returns, str_keys=True)
        except msgspec.ValidationError as error:
            raise UsageError(f"{self.path}: damaged checkpoint: {error}") from None

    def record(self, unit: Unit, result: Any) -> None:
        self._append([unit.key, msgspec.to_builtins(result)])

    def depend_on(self, used: Iterable[Dependency], place: str = "running") -> None:
        """Journal these, before the results that rest on them."""
        new = set(used) - self._used[place]
        if not new:
            return
        started = {one for one in new if one.kind is Kind.PROGRAM and one not in self.used}
        entry = {place: new}
        if started:
            found = programs.surroundings(started, self._outputs).found
            # A file that has changed since this run began is the program's own output.
            entry["beside"] = {one for one in found if _touched(one) < dependencies.STARTED}
        for where, added in entry.items():
            self._used[where] |= added
        self._append({where: sorted(added) for where, added in entry.items()})

    def _append(self, value: Any) -> None:
        try:
            self._file.write(json.dumps(value, separators=(",", ":")).encode() + b"\n")
            self._file.flush()
        except OSError as error:
            raise UsageError(f"{self.path}: cannot write a checkpoint: {error.strerror}") from None

    def close(self, *, keep: bool) -> None:
        with contextlib.suppress(OSError):
            if keep:
                os.utime(self.path)  # marks when the run stopped
            else:
                self.path.unlink()
        with contextlib.suppress(OSError):
            self._file.close()


def _touched(dependency: Dependency) -> float:
    try:
        return os.stat(dependency.name).st_ctime if dependency.kind is Kind.FILE else 0
    except OSError:
        return 0


def _other_code(header: dict[str, Any]) -> str:
    ours, theirs = code_parts(), header["parts"]
    names = [name for name in ours | theirs if ours.get(name) != theirs.get(name)]
    if not theirs or not 0 < len(names) <= 5:
        return "another version of labelcheck wrote it, and other code never resumes a run"
    return ", ".join(names)
