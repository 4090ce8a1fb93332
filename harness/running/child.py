"""A supervised child process: it cannot hang, flood or outlive the process that started it."""

import contextlib
import fcntl
import json
import os
import pickle
import resource
import select
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

from labelcheck.running import dependencies, programs
from labelcheck.running.cache import cache_folder, subjects_numba_folder
from labelcheck.running.stopwatch import Stopwatch

_REPLY_LIMIT = 1 << 30
_TAIL = 600
_OUTPUT_KEPT = 2000
_LONGEST_IMPORT = 120
# Leads the child's process group, and kills the group when our end of its input closes,
# which happens however we die.
_GUARD = ("/bin/sh", "-c", "read _; kill -KILL 0")
# These would change what Python code does, or prints, for one user and not for the next.
NOT_INHERITED = (
    "PYTHONBREAKPOINT",
    "PYTHONDEVMODE",
    "PYTHONINSPECT",
    "PYTHONINTMAXSTRDIGITS",
    "PYTHONOPTIMIZE",
    "PYTHONPROFILEIMPORTTIME",
    "PYTHONTRACEMALLOC",
    "PYTHONVERBOSE",
    "PYTHONWARNDEFAULTENCODING",
    "PYTHONWARNINGS",
)

Cause = Literal["start", "exit", "timeout", "flood", "stray"]


class ChildError(Exception):
    """The child broke off or broke the rules, and has been stopped."""

    def __init__(self, cause: Cause, message: str) -> None:
        super().__init__(message)
        self.cause = cause


class Child:
    """A process that answers requests, over its standard streams or over `channel`.

    `seconds` is how long the last request took, by a `Stopwatch`. With a channel, `output` is the
    end of what the process printed meanwhile.
    """

    any_started = False

    def __init__(
        self,
        command: Sequence[str],
        *,
        folder: str | None = None,
        memory_mb: int | None = None,
        env: dict[str, str] | None = None,
        channel: tuple[int, ...] = (),
    ) -> None:
        Child.any_started = True
        pipe, null = subprocess.PIPE, subprocess.DEVNULL
        self._guard = subprocess.Popen(
            _GUARD, stdin=pipe, stdout=null, stderr=null, process_group=0
        )
        try:
            start_in = folder if folder and os.path.isdir(folder) else None
            self._process = self._launch(command, start_in, env, channel, self._guard.pid)
        except (OSError, ValueError) as error:
            self._guard.communicate()
            cause = getattr(error, "strerror", error)
            raise ChildError("start", f"cannot start {command[0]!r}: {cause}") from None
        self._memory_mb = memory_mb
        self._watch = Stopwatch(self._process.pid, _LONGEST_IMPORT)
        if memory_mb and hasattr(resource, "prlimit"):
            with contextlib.suppress(OSError, ValueError):
                resource.prlimit(self._process.pid, resource.RLIMIT_DATA, (memory_mb << 20,) * 2)
        assert self._process.stdout and self._process.stderr
        self._stdout, self._stderr = self._process.stdout.fileno(), self._process.stderr.fileno()
        self._requests = self._process.stdin.fileno() if self._process.stdin else -1
        self._replies = self._stdout
        self._imports = -1
        self._errors = self.output = b""
        self.seconds = 0.0
        self.alive = True
        self._has_answered = False
        if not channel:
            programs.note_command(command, folder or os.getcwd())

    def _launch(
        self,
        command: Sequence[str],
        folder: str | None,
        env: dict[str, str] | None,
        channel: tuple[int, ...],
        group: int,
    ) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL if channel else subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder,
            env=env,
            pass_fds=channel,
            process_group=group,
        )

    def exchange_line(self, request: bytes, timeout: float, most_errors: int | None) -> bytes:
        """Send a line and return the line that answers it. More than `most_errors` bytes on
        standard error are a flood."""
        request += b"\n"
        reply = self._exchange(request, timeout, lambda _, chunk: b"\n" in chunk, most_errors)
        if not self._has_answered:
            self._has_answered = True
            programs.note_loaded_libraries(self._process.pid)
        line, _, rest = bytes(reply).partition(b"\n")
        if rest.strip():
            shown = _excerpt(rest if line.lstrip().startswith(b"{") else line)
            raise self._stop("stray", f"wrote more than one line to standard output: {shown!r}")
        return line

    def _exchange(
        self,
        request: bytes,
        timeout: float | None,
        complete: Callable[[bytearray, bytes], bool],
        most_errors: int | None,
    ) -> bytearray:
        watch = self._watch
        watch.start()
        os.set_blocking(self._requests, False)
        poller = select.poll()
        poller.register(self._requests, select.POLLOUT)
        for stream in {self._replies, self._stdout, self._stderr, self._imports} - {-1}:
            poller.register(stream, select.POLLIN)
        unsent, reply = memoryview(request), bytearray()
        self._errors, self.output, error_bytes, done = b"", b"", 0, False
        looks = 64  # a thread that never stops printing must not hold the reply back
        while True:
            # Once the reply is in, more looks collect what was written just before it.
            events = poller.poll(0 if done else 200)
            if done and (not events or (looks := looks - 1) < 0):
                self.seconds = watch.seconds()
                return reply
            if not events and self._process.poll() is not None and not poller.poll(0):
                raise self._exited()
            if timeout is not None and not done and watch.is_past(timeout):
                self.seconds = timeout
                raise self._stop("timeout", f"gave no answer within {timeout:.3g} s")
            for stream, _ in events:
                if stream == self._requests:
                    unsent = self._send(unsent)
                    if not unsent:
                        poller.unregister(stream)
                elif not (chunk := os.read(stream, 1 << 16)):
                    poller.unregister(stream)
                    if stream == self._replies and not done:
                        raise self._exited()
                elif stream == self._replies:
                    if done and len(reply) > 1 << 16 and chunk.strip():
                        return reply + chunk
                    reply += chunk
                    done = done or complete(reply, chunk)
                    if len(reply) > _REPLY_LIMIT and stream == self._stdout:
                        raise self._stop("stray", "wrote over 1 GiB without ending the line")
                elif stream == self._imports:
                    watch.pause(bool(chunk[-1]))
                elif stream == self._stdout:
                    self.output = (self.output + chunk)[-_OUTPUT_KEPT:]
                else:
                    self._errors = (self._errors + chunk)[-_TAIL:]
                    error_bytes += len(chunk)
                    if most_errors is not None and error_bytes > most_errors:
                        flood = f"flooded standard error with over {most_errors >> 20} MiB"
                        raise self._stop("flood", flood)

    def _send(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[os.write(self._requests, unsent) :]
        except BlockingIOError:
            return unsent
        except BrokenPipeError:
            return unsent[:0]

    def _exited(self) -> ChildError:
        try:
            status = self._process.wait(2)
        except subprocess.TimeoutExpired:
            return self._stop("exit", "closed its output without answering")
        os.set_blocking(self._stderr, False)
        with contextlib.suppress(BlockingIOError):
            self._errors = (self._errors + os.read(self._stderr, 1 << 20))[-_TAIL:]
        if status >= 0:
            message = f"exited with status {status}"
        else:
            message = f"was killed by signal {-status} ({signal.strsignal(-status)})"
            if self._memory_mb:
                message += f", by a fault of its own or past its {self._memory_mb} MB of memory"
        if last_lines := self._errors.decode(errors="replace").strip().splitlines()[-2:]:
            message += f"; its last words: {' '.join(line.strip() for line in last_lines)}"
        return self._stop("exit", message)

    def _stop(self, cause: Cause, message: str) -> ChildError:
        self.close()
        return ChildError(cause, message)

    def kill(self) -> None:
        """Stop the child and all that it started. Safe to call from another thread."""
        if self.alive:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._guard.pid, signal.SIGKILL)
            self._process.kill()

    def close(self) -> None:
        self.kill()
        self.alive = False
        self._watch.close()
        for process in (self._process, self._guard):
            process.wait()
            for stream in (process.stdin, process.stdout, process.stderr):
                if stream:
                    stream.close()


class PythonChild(Child):
    """A fresh interpreter that calls the functions sent to it; see `serve`.

    `used` is what the user's code has depended on there. This process takes that as its own,
    unless the child `is_worker`, whose dependencies belong to one run.
    """

    def __init__(
        self,
        *,
        folder: str | None = None,
        memory_mb: int | None = None,
        hash_seed: int = 0,
        variables: Mapping[str, str] | None = None,
        is_worker: bool = False,
    ) -> None:
        self.used: frozenset[dependencies.Dependency] = frozenset()
        self._is_worker, self._log, self._log_read = is_worker, _new_log(), 0
        their_requests, requests = os.pipe()
        replies, their_replies = os.pipe()
        imports, their_imports = os.pipe()
        channel = (their_requests, their_replies, their_imports, os.dup(self._log))
        self._pipes = [requests, replies, imports, self._log]
        try:
            super().__init__(
                [sys.executable, "-P", "-m", "labelcheck.running.serve", *map(str, channel)],
                folder=folder,
                memory_mb=memory_mb,
                env=_environment(hash_seed) | dict(variables or {}),
                channel=channel,
            )
        finally:
            for end in channel:
                os.close(end)
        self._requests, self._replies, self._imports = requests, replies, imports

    def call(
        self,
        function: Callable[..., Any],
        *args: Any,
        timeout: float | None = None,
        most_errors: int | None = None,
    ) -> Any:
        """Run `function(*args)` there. The time that it spends on imports is not counted."""
        body = pickle.dumps((function, args), pickle.HIGHEST_PROTOCOL)
        reply = self._exchange(len(body).to_bytes(8) + body, timeout, _frame_is_whole, most_errors)
        self._read_log()
        succeeded, value = pickle.loads(memoryview(reply)[8:])
        if not succeeded:
            raise RuntimeError(value)
        return value

    def _read_log(self) -> None:
        unread = os.fstat(self._log).st_size - self._log_read
        if not unread:
            return
        text = os.pread(self._log, unread, self._log_read)
        text = text[: text.rfind(b"\n") + 1]
        self._log_read += len(text)
        new = dependencies.parsed(map(json.loads, text.splitlines()))
        self.used |= new
        for dependency in () if self._is_worker else new:
            dependencies.note(dependency)

    def finish(self) -> None:
        """Let an idle child stop its own children, so that none is left for init to reap."""
        if self.alive:
            with contextlib.suppress(ChildError):
                self.call(sys.exit, timeout=5)
        self.close()

    def close(self) -> None:
        super().close()
        if self._pipes:
            self._read_log()
        while self._pipes:
            os.close(self._pipes.pop())


def _new_log() -> int:
    """A nameless file to which a child, and any process that it forks, appends."""
    with tempfile.TemporaryFile() as file:
        fcntl.fcntl(file, fcntl.F_SETFL, os.O_APPEND)
        return os.dup(file.fileno())


def _frame_is_whole(reply: bytearray, _: bytes) -> bool:
    return len(reply) >= 8 + int.from_bytes(reply[:8])


def _environment(hash_seed: int) -> dict[str, str]:
    cache = cache_folder()
    inherited = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}
    return inherited | {
        "PYTHONIOENCODING": "utf-8:backslashreplace",
        "LABELCHECK_CACHE": str(cache),
        "NUMBA_CACHE_DIR": str(subjects_numba_folder()),
        "HYPOTHESIS_STORAGE_DIRECTORY": str(cache / "hypothesis"),
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": str(hash_seed),
        # What a subject printed just before it died must not be lost in a buffer.
        "PYTHONUNBUFFERED": "1",
    }


def _excerpt(output: bytes) -> str:
    return output.decode(errors="replace").strip()[:120]
