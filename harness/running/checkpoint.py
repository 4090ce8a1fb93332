"""A journal of finished units, from which an interrupted run continues.

The first line is a header; each later one is `[key, result]`. A line cut short by a kill is
dropped, and its unit runs again.
"""

import fcntl
import json
from pathlib import Path
from typing import Any

import msgspec

from labelcheck.errors import UsageError
from labelcheck.running.fingerprint import code_digest
from labelcheck.running.work import Unit

FORMAT = 1


class CheckpointInUse(UsageError):
    """Another run is writing this checkpoint."""


class Checkpoint:
    def __init__(self, path: Path, settings: dict[str, Any], resume: bool) -> None:
        self.path = path
        self._saved: dict[str, Any] = {}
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
            self._append(header)
            return
        if stored["format"] != FORMAT or stored["checkpoint"] != header["checkpoint"]:
            ours, theirs = header["checkpoint"], stored["checkpoint"]
            changed = ", ".join(key for key in ours if ours[key] != theirs.get(key)) or "format"
            raise UsageError(
                f"{self.path}: this checkpoint is from a run that differs in: {changed}; "
                "repeat that run's command, or drop --resume to start afresh"
            )
        end = len(first)
        for line in self._file:
            try:
                key, result = json.loads(line if line.endswith(b"\n") else b"")
                self._saved[key] = result
            except (ValueError, TypeError):
                break
            end += len(line)
        self._file.truncate(end)

    def _parse_header(self, line: bytes) -> dict[str, Any]:
        try:
            header = json.loads(line)
            return {"format": header["format"], "checkpoint": dict(header["checkpoint"])}
        except (ValueError, TypeError, KeyError):
            raise UsageError(f"{self.path}:1: not a labelcheck checkpoint") from None

    def __len__(self) -> int:
        return len(self._saved)

    def __contains__(self, unit: Unit) -> bool:
        return unit.key in self._saved

    def result(self, unit: Unit) -> Any:
        try:
            return msgspec.convert(self._saved[unit.key], unit.returns)
        except msgspec.ValidationError as error:
            raise UsageError(f"{self.path}: damaged checkpoint: {error}") from None

    def record(self, unit: Unit, result: Any) -> None:
        self._append([unit.key, msgspec.to_builtins(result)])

    def _append(self, value: Any) -> None:
        self._file.write(json.dumps(value, separators=(",", ":")).encode() + b"\n")
        self._file.flush()

    def close(self, *, keep: bool) -> None:
        if not keep:
            self.path.unlink(missing_ok=True)
        self._file.close()
