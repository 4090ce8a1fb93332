"""One command's run: its workers, checkpoint, interruption and result."""

import atexit
import contextlib
import os
import shlex
import signal
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from labelcheck.cli.options import RunOptions, parse_shard
from labelcheck.cli.output import STANDARD_OUTPUT, destinations, emit, require_writable, say
from labelcheck.cli.progress import Activities, say_aside, showing_progress
from labelcheck.errors import UsageError
from labelcheck.reports.records import FORMAT, Run
from labelcheck.reports.result import Result
from labelcheck.running import dependencies
from labelcheck.running.cache import cache_folder
from labelcheck.running.checkpoint import Checkpoint, CheckpointInUse, Observer, observe_here
from labelcheck.running.dependencies import Dependency, Kind
from labelcheck.running.driver import Driver
from labelcheck.running.fingerprint import code_digest, digest, versions
from labelcheck.running.work import Job, Settings
from labelcheck.running.workers import Submit, Workers, local_pool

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
        self.workers = None if options.scheduler else Workers()
        if self.workers:  # a command may end between loading its subjects and its run
            atexit.register(self.workers.close)
        self.notices: list[str] = []
        self.complete = True
        self._words = list(words)
        self.shared: list[object] = []
        """What else the parts of a split run must have in common, such as a baseline's text."""
        self._fingerprint = ""
        self._used: set[Dependency] = set()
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
        self._fingerprint = digest(code_digest(), identity, *self.shared)
        self._used = set(dependencies.noted)
        if self._used:  # the user's code may open files by relative paths
            self._used.add(dependencies.observe(Kind.WORKING_FOLDER, ""))
        try:
            with self._pool() as (submit, observer, activities):
                self._open_checkpoint(identity | {"shard": self.shard}, observer)
                with showing_progress(self._words[0], activities) as progress:
                    driver = Driver(submit, self._checkpoint, progress, self._used, say_aside)
                    with _interrupts_to(driver):
                        records = driver.run(jobs)
        except UsageError:
            if self._checkpoint is not None:
                self._checkpoint.close(keep=self.options.resume)
            raise
        if outdated := dependencies.outdated(driver.used):
            self.notices.append(
                f"changed during the run: {dependencies.titles(outdated)}; "
                "unless the subject wrote that itself, run again"
            )
        self._used = driver.used if self._checkpoint is None else self._checkpoint.used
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
            used=_comparable(self._used) if self.shard else {},
        )
        return Result(format=FORMAT, run=run, **keys)

    def finish(self, result: Result, brief: bool = False) -> NoReturn:
        emit(result, self.options, self.folder, brief)
        if self._checkpoint is not None:
            self._checkpoint.close(keep=not self.complete)
            if not self.complete:
                say("The run is incomplete. Repeat the command with --resume to continue it.")
        sys.exit(result.exit_status())

    def _command(self) -> str:
        settings = self.settings
        words = [*self._words, "--profile", settings.profile, "--seed", str(settings.seed)]
        if settings.timeout != Settings.timeout:
            words += ["--timeout", f"{settings.timeout:g}"]
        if settings.memory_mb != Settings.memory_mb:
            words += ["--memory", str(settings.memory_mb)]
        if settings.shrink != Settings.shrink:
            words += ["--shrink", f"{settings.shrink:g}"]
        return shlex.join(["labelcheck", *words])

    @contextlib.contextmanager
    def _pool(self) -> Iterator[tuple[Submit, Observer, Activities]]:
        if self.workers:
            with local_pool(self.options.jobs, self.workers) as submit:
                yield submit, observe_here, self.workers.activities
        else:
            from labelcheck.running.cluster import cluster_at

            with cluster_at(str(self.options.scheduler)) as cluster:
                yield cluster.submit, cluster.observe, tuple

    def _open_checkpoint(self, identity: dict[str, Any], observer: Observer) -> None:
        path, resume = self._checkpoint_path(), self.options.resume
        try:
            checkpoint = Checkpoint(path, identity, resume, self._outputs(), observer)
        except CheckpointInUse:
            if resume or self.options.checkpoint:
                raise
            return  # the same command is running beside this one
        if resume:
            done = len(checkpoint)
            say(f"Resuming after {done} units of work." if done else "Nothing to resume; starting.")
        for caveat in checkpoint.caveats if len(checkpoint) else ():
            say(f"note: {caveat}")
        self._checkpoint = checkpoint
        checkpoint.depend_on(self._used, "loading")
        self._used |= checkpoint.used

    def _outputs(self) -> set[str]:
        """The files that this run writes, those that its output is redirected to among them."""
        paths = [path for _, path in destinations(self.options)]
        if self.folder:
            paths += [self.folder / name for name in ("report.html", "bounds.csv")]
        streams = {os.path.realpath(f"/dev/fd/{descriptor}") for descriptor in (1, 2)}
        return streams | set(map(os.path.abspath, paths))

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


def _comparable(used: set[Dependency]) -> dict[str, str]:
    """What the parts of a split run must agree on, wherever each ran. A variable's digest is cut
    so short that it cannot give a secret away."""
    in_flux = {one.name for one in dependencies.outdated(used) if not one.is_code}
    return {
        one.title: one.state[:4] if one.kind is Kind.VARIABLE else one.state
        for one in dependencies.inputs(used)
        if one.is_portable and one.kind in (Kind.FILE, Kind.VARIABLE) and one.name not in in_flux
    }


@contextlib.contextmanager
def _interrupts_to(driver: Driver) -> Iterator[None]:
    signals = (signal.SIGINT, signal.SIGTERM)
    before = [signal.signal(number, lambda *_: driver.interrupt()) for number in signals]
    try:
        yield
    finally:
        for number, handler in zip(signals, before, strict=True):
            signal.signal(number, handler)
