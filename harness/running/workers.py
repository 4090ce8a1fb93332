"""Worker processes, which run units. The local pool and a cluster's threads both use them."""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.work import Lost, Unit

Submit = Callable[[Unit], Future[Any]]


class Workers:
    """Runs each unit in an idle worker process, starting one if all are busy."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[PythonChild] = []
        self._busy: set[PythonChild] = set()
        self._closed = False

    def run(self, unit: Unit) -> Any:
        reason = "interrupted"
        for _attempt in range(2):
            with self._lock:
                if self._closed:
                    break
                worker = self._idle.pop() if self._idle else PythonChild()
                self._busy.add(worker)
            try:
                return worker.call(unit.function, *unit.args)
            except ChildError as error:
                reason = f"a worker {error}"
            except RuntimeError as error:
                return Lost(f"a worker failed: {error}")
            finally:
                with self._lock:
                    self._busy.discard(worker)
                    if self._closed:
                        worker.close()
                    elif worker.alive:
                        self._idle.append(worker)
        return Lost(reason)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.kill()
            while self._idle:
                self._idle.pop().finish()


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_pool(size: int | None = None) -> Iterator[Submit]:
    workers = Workers()
    threads = ThreadPoolExecutor(size or usable_cores())
    try:
        yield lambda unit: threads.submit(workers.run, unit)
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)
