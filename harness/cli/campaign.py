"""One command's run: its workers, checkpoint, interruption and result."""

import contextlib
import os
import shlex
import signal
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar

import typer

from labelcheck.cli.options import RunOptions, parse_shard
from labelcheck.cli.output import STANDARD_OUTPUT, destinations, emit, require_writable, say
from labelcheck.cli.progress import showing_progress
from labelcheck.errors import UsageError
from labelcheck.reports.records import FORMAT, Run
from labelcheck.reports.result import Result
from labelcheck.running.cache import cache_folder
from labelcheck.running.checkpoint import Checkpoint, CheckpointInUse
from labelcheck.running.cluster import cluster_pool
from labelcheck.running.driver import Driver
from labelcheck.running.fingerprint import code_digest, digest, versions
from labelcheck.running.work import Job, Settings
from labelcheck.running.workers import local_pool

T = TypeVar("T")
_MOST_LOSSES_SHOWN = 5


class Campaign:
    """`words` are the command's name and those arguments, shared ones aside, that decide its
    result. `folder` is where an audit writes."""

    def __init__(
        self, options: RunOptions, words: Sequence[str], folder: Path | None = None
    ) -> None:
        self.options, self.folder = options, folder
        self.settings = options.settings()
        self.shard = parse_shard(options.shard)
        self.notices: list[str] = []
        self.complete = True
        self._words = list(words)
        self._fingerprint = ""
        self._checkpoint: Checkpoint | None = None
        require_writable(*(path for _, path in destinations(options)))
        if folder:
            require_writable(folder / "result.json", folder / "report.html")

    def share(self, items: Sequence[T]) -> list[T]:
        """This shard's part of a list of independent jobs."""
        index, count = self.shard or (1, 1)
        return list(items[index - 1 :: count])

    def run(self, jobs: Sequence[Job[T]], code: Sequence[object] = ()) -> list[T]:
        """`code` identifies the users' code and data in the run, such as each subject's key."""
        identity = {"command": self._command(), "subjects or inputs": digest(*code)}
        self._fingerprint = digest(code_digest(), identity)
        self._checkpoint = self._open_checkpoint(identity | {"shard": self.shard})
        options = self.options
        pool = cluster_pool(options.scheduler) if options.scheduler else local_pool(options.jobs)
        try:
            with pool as submit, showing_progress(self._words[0]) as progress:
                driver = Driver(submit, self._checkpoint, progress)
                with _interrupts_to(driver):
                    records = driver.run(jobs)
        except UsageError:
            if self._checkpoint is not None:
                self._checkpoint.close(keep=options.resume)
            raise
        self.complete = not (driver.interrupted or driver.losses)
        self.notices += driver.losses[:_MOST_LOSSES_SHOWN]
        return records

    def result(self, **keys: Any) -> Result:
        run = Run(
            command=self._command(),
            profile=self.settings.profile,
            seed=self.settings.seed,
            versions=versions(),
            fingerprint=self._fingerprint,
            complete=self.complete,
            shard=self.shard,
            notices=self.notices,
        )
        return Result(format=FORMAT, run=run, **keys)

    def finish(self, result: Result) -> NoReturn:
        emit(result, self.options, self.folder)
        if self._checkpoint is not None:
            self._checkpoint.close(keep=not self.complete)
            if not self.complete:
                say("The run is incomplete. Repeat the command with --resume to continue it.")
        raise typer.Exit(result.exit_status())

    def _command(self) -> str:
        settings = self.settings
        words = [*self._words, "--profile", settings.profile, "--seed", str(settings.seed)]
        if settings.timeout != Settings.timeout:
            words += ["--timeout", f"{settings.timeout:g}"]
        if settings.memory_mb != Settings.memory_mb:
            words += ["--memory", str(settings.memory_mb)]
        return shlex.join(["labelcheck", *words])

    def _open_checkpoint(self, identity: dict[str, Any]) -> Checkpoint | None:
        path, resume = self._checkpoint_path(), self.options.resume
        try:
            checkpoint = Checkpoint(path, identity, resume)
        except CheckpointInUse:
            if resume or self.options.checkpoint:
                raise
            return None  # the same command is running beside this one
        if resume:
            done = len(checkpoint)
            say(f"Resuming after {done} units of work." if done else "Nothing to resume; starting.")
        return checkpoint

    def _checkpoint_path(self) -> Path:
        options = self.options
        if options.checkpoint:
            return options.checkpoint
        if self.folder:
            return self.folder / "result.json.checkpoint"
        json = options.json
        if json and json != STANDARD_OUTPUT and not str(json).startswith("/dev/"):
            return json.with_name(f"{json.name}.checkpoint")
        name = digest(os.getcwd(), self._words, self.settings.profile, self.shard)
        return cache_folder() / "checkpoints" / name


@contextlib.contextmanager
def _interrupts_to(driver: Driver) -> Iterator[None]:
    signals = (signal.SIGINT, signal.SIGTERM)
    before = [signal.signal(number, lambda *_: driver.interrupt()) for number in signals]
    try:
        yield
    finally:
        for number, handler in zip(signals, before, strict=True):
            signal.signal(number, handler)
