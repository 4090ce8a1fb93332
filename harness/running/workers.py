"""Worker processes, which run units. The local pool and a cluster's threads both use them."""

import contextlib
import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple

from labelcheck.running import activity, supplies
from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.dependencies import Dependency
from labelcheck.running.work import Lost, Unit


class Done(NamedTuple):
    """A unit's result, and all that the user's code has depended on in the worker that gave it."""

    result: Any
    used: frozenset[Dependency] = frozenset()


Submit = Callable[[Unit], Future[Done]]


class Workers:
    """Runs each unit in an idle worker process, starting one if all are busy."""

    def __init__(self, supplied: supplies.Supplies | None = None) -> None:
        self._variables = {supplies.VARIABLE: supplies.stored(supplied)} if supplied else {}
        self._lock = threading.Lock()
        self._idle: list[PythonChild] = []
        self._busy: set[PythonChild] = set()
        self._closed = False

    def run(self, unit: Unit) -> Any:
        return self.perform(unit).result

    def perform(self, unit: Unit) -> Done:
        reason = "interrupted"
        for _attempt in range(2):
            with self._lock:
                if self._closed:
                    break
                worker = self._idle.pop() if self._idle else self._start()
                self._busy.add(worker)
            try:
                result = worker.call(activity.watched, unit.title, unit.function, *unit.args)
                return Done(result, worker.used)
            except ChildError as error:
                reason = f"a worker {error}"
            except RuntimeError as error:
                return Done(Lost(f"a worker failed: {error}"), worker.used)
            except KeyboardInterrupt:  # it is still busy, and would not hear a request to end
                worker.close()
                raise
            finally:
                with self._lock:
                    self._busy.discard(worker)
                    if self._closed:
                        worker.close()
                    elif worker.alive:
                        self._idle.append(worker)
        return Done(Lost(reason))

    def activities(self) -> list[str]:
        """What the units that have been running for a while are doing."""
        lines = (activity.latest(worker.output) for worker in self._busy.copy())
        return [line for line in lines if line]

    def fork_first(self) -> None:
        """Where that is safe, start a worker now as a copy of this process, which is quicker.

        It keeps this process's hash seed, so it is not for units whose libraries may order sets of
        strings, as Hypothesis may.
        """
        from labelcheck.running.forking import ForkedChild, can_fork

        if can_fork():
            with contextlib.suppress(ChildError):
                self._idle.append(ForkedChild(variables=self._variables, is_worker=True))

    def _start(self) -> PythonChild:
        return PythonChild(variables=self._variables, is_worker=True)

    def stop_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().finish()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.kill()
        self.stop_idle()
        for path in self._variables.values():
            with contextlib.suppress(OSError):
                os.unlink(path)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextlib.contextmanager
def local_pool(size: int | None = None, workers: Workers | None = None) -> Iterator[Submit]:
    workers = workers or Workers()
    threads = ThreadPoolExecutor(size or usable_cores())
    try:
        yield lambda unit: threads.submit(workers.perform, unit)
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)
