"""A worker that starts as a copy of this process, and so need not import the harness again."""

import atexit
import contextlib
import gc
import os
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Sequence
from typing import Any, NoReturn

from labelcheck.running.cache import subjects_numba_folder
from labelcheck.running.child import NOT_INHERITED, Child, PythonChild
from labelcheck.running.serve import serve


def can_fork() -> bool:
    """Whether a copy would differ from a new worker in its hash seed alone. Only on Linux."""
    has_options = sys.flags.optimize or sys.warnoptions or sys._xoptions
    if has_options or Child.any_started or not os.environ.keys().isdisjoint(NOT_INHERITED):
        return False
    try:
        return len(os.listdir("/proc/self/task")) == 1  # another thread may hold a lock
    except OSError:
        return False


class ForkedChild(PythonChild):
    def _launch(
        self,
        command: Sequence[str],
        folder: str | None,
        env: dict[str, str] | None,
        channel: tuple[int, ...],
        group: int,
    ) -> Any:
        (out, their_out), (err, their_err) = os.pipe(), os.pipe()
        if not (pid := os.fork()):
            _serve_as_new(env or {}, channel, group, their_out, their_err)
        os.close(their_out)
        os.close(their_err)
        return _Fork(pid, out, err)


class _Fork:
    """As much of `subprocess.Popen` as a `Child` uses."""

    stdin = None

    def __init__(self, pid: int, out: int, err: int) -> None:
        self.pid = pid
        self.stdout, self.stderr = os.fdopen(out, "rb"), os.fdopen(err, "rb")
        self._status: int | None = None

    def poll(self, flags: int = os.WNOHANG) -> int | None:
        if self._status is None:
            try:
                ended, status = os.waitpid(self.pid, flags)
                self._status = os.waitstatus_to_exitcode(status) if ended else None
            except ChildProcessError:  # where SIGCHLD is ignored
                self._status = 0
        return self._status

    def wait(self, timeout: float | None = None) -> int:
        deadline = time.monotonic() + (timeout or 0)
        while (status := self.poll(0 if timeout is None else os.WNOHANG)) is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired("a worker", timeout or 0)
            time.sleep(0.002)
        return status

    def kill(self) -> None:
        if self._status is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)


def _serve_as_new(
    env: dict[str, str], channel: tuple[int, ...], group: int, out: int, err: int
) -> NoReturn:
    """Give up what belongs to the parent. This must never return into the parent's code."""
    try:
        os.setpgid(0, group)
        gc.freeze()  # or the collector could close the parent's files by numbers used again
        atexit._clear()
        subjects_numba_folder.cache_clear()
        for number, file in enumerate((os.open(os.devnull, os.O_RDONLY), out, err)):
            os.dup2(file, number)
        for file in set(map(int, os.listdir("/proc/self/fd"))) - {0, 1, 2, *channel}:
            with contextlib.suppress(OSError):  # the listing's own is closed already
                os.close(file)
        os.environ.clear()
        os.environ.update(env)
        if not sys.flags.safe_path and sys.path[0] in ("", os.getcwd()):
            del sys.path[0]  # a user's file must not stand in for a library
        serve(*channel)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)
