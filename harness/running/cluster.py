"""Running units on a Dask distributed cluster.

A worker may lack the user's files, or have other versions of them. So what each unit depended on
is held against this machine. Files from the subject's folders are sent and the unit runs again;
any other difference loses it.
"""

import contextlib
import logging
import os
import secrets
import threading
from collections import Counter
from collections.abc import Collection, Iterator
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from labelcheck.errors import UsageError
from labelcheck.running import dependencies
from labelcheck.running.checkpoint import observe_here
from labelcheck.running.dependencies import ABSENT, Dependency, Kind, is_within, observe, titles
from labelcheck.running.fingerprint import code_digest
from labelcheck.running.supplies import Supplies
from labelcheck.running.work import Lost, Unit
from labelcheck.running.workers import Done, Workers

_CONNECT_SECONDS = 20
_MOST_BYTES_SENT = 1 << 28

# On a cluster's worker: the processes that it keeps for each run and each version of its supplies.
_runs: dict[tuple[str, int], Workers] = {}
_runs_lock = threading.Lock()


def _run_remotely(
    run_id: str, code: str, unit: Unit, version: int, supplies: Supplies | None
) -> Done | None:
    """None asks for the supplies, which are too large to travel with every unit."""
    if code != code_digest():
        return Done(Lost("a cluster worker has another version of labelcheck or of its libraries"))
    with _runs_lock:
        if (run_id, version) not in _runs:
            if version and supplies is None:
                return None
            for (other_id, _), older in _runs.items():
                if other_id == run_id:
                    older.stop_idle()
            _runs[run_id, version] = Workers(supplies)
        workers = _runs[run_id, version]
    return workers.perform(unit)


def _end_run(run_id: str) -> None:
    with _runs_lock:
        for key in [key for key in _runs if key[0] == run_id]:
            _runs.pop(key).close()


class Cluster:
    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._run_id = secrets.token_hex(8)
        self._lock = threading.Lock()
        self._supplies: Supplies = {}
        # What loading read travels with the subject, even if it is edited here meanwhile.
        self._compared = set(dependencies.noted)

    def submit(self, unit: Unit) -> Future[Done]:
        outcome: Future[Done] = Future()
        self._send(unit, outcome, with_supplies=False)
        return outcome

    def observe(self, stored: Collection[Dependency]) -> set[Dependency]:
        """What is the same on all machines as it is here, and the rest as the workers see it."""
        theirs = [dependency for dependency in stored if not dependency.is_portable]
        remote = self._client.run(observe_here, theirs, on_error="ignore").values()
        ours = {dependency for dependency in stored if dependency.is_portable}
        missing = [one for one in ours if observe(one.kind, one.name).state == ABSENT]
        remote_only = self._client.run(observe_here, missing, on_error="ignore").values()
        return observe_here(ours).union(*remote, *remote_only)

    def close(self) -> None:
        with contextlib.suppress(Exception):  # the scheduler may be what was lost
            self._executor.shutdown(wait=False)
            self._client.run(_end_run, self._run_id, on_error="ignore")

    def _send(self, unit: Unit, outcome: Future[Done], with_supplies: bool) -> None:
        supplies = self._supplies
        sent = (self._run_id, code_digest(), unit, len(supplies))

        def finished(future: Future[Done | None]) -> None:
            try:
                done = future.result()
                with self._lock:
                    done = done and self._accepted(done, supplies)
                if done is None:
                    self._send(unit, outcome, with_supplies=True)
                else:
                    outcome.set_result(done)
            except Exception as error:
                outcome.set_exception(error)

        future = self._executor.submit(_run_remotely, *sent, supplies if with_supplies else None)
        future.add_done_callback(finished)

    def _accepted(self, done: Done, had: Supplies) -> Done | None:
        """None if the unit must run again, with more supplies than it `had`."""
        unseen = done.used - self._compared
        if not unseen:
            return done
        folders = [one.name for one in dependencies.noted if one.kind is Kind.SOURCE_FOLDER]
        inputs = dependencies.inputs(done.used)
        versions = Counter(one.name for one in inputs if one.kind is Kind.FILE)
        differing = [one for one in inputs if one in unseen and _differs(one, folders)]
        differing = [one for one in differing if not _is_in_flux(one, versions[one.name])]
        ours = [one for one in differing if any(is_within(one.name, at) for at in folders)]
        wanted = [path for one in ours for path in _paths_behind(one) if path not in had]
        size = sum(map(os.path.getsize, {*wanted, *self._supplies})) if wanted else 0
        if wanted and size <= _MOST_BYTES_SENT:
            self._supplies = {path: _contents(path) for path in wanted} | self._supplies
            return None
        # A file that is only looked for may be a signal, which comes and goes.
        signals = [one for one in ours if one.kind is Kind.PRESENCE and not wanted]
        if differing := [one for one in differing if one not in signals]:
            return Done(Lost(f"not the same on a cluster worker as here: {titles(differing)}"))
        self._compared |= unseen
        return done


def _differs(dependency: Dependency, folders: list[str]) -> bool:
    if not dependency.is_portable:
        return False
    here = observe(dependency.kind, dependency.name)
    if os.path.isabs(here.name) and not any(is_within(here.name, at) for at in folders):
        # Data may be on the workers alone, and each machine has its own settings in hidden files.
        return here != dependency and here.state != ABSENT and "/." not in here.name
    return here != dependency


def _is_in_flux(dependency: Dependency, versions: int) -> bool:
    """Whether it is data that has changed during the run, as a subject's own database does."""
    if dependency.kind is not Kind.FILE or dependency.is_code:
        return False
    name = dependency.name
    return versions > 1 or (os.path.isfile(name) and os.path.getmtime(name) > dependencies.STARTED)


def _paths_behind(dependency: Dependency) -> list[str]:
    """The files and folders that give a dependency its state here."""
    name = dependency.name
    paths = [name]
    if dependency.kind is Kind.MODULE:
        paths = [name + ending for ending in dependencies.MODULE_ENDINGS]
    elif dependency.kind is Kind.LISTING and os.path.isdir(name):
        paths += [os.path.join(name, entry) for entry in dependencies.listing(name)]
    return [path for path in paths if os.path.isfile(path) or os.path.isdir(path)]


def _contents(path: str) -> bytes | None:
    return None if os.path.isdir(path) else Path(path).read_bytes()


@contextlib.contextmanager
def cluster_at(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
        from distributed.comm.addressing import resolve_address
    except ImportError:
        raise UsageError("--scheduler needs Dask: install labelcheck's `cluster` extra") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        resolve_address(address)  # a client that fails on this can no longer be closed
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise UsageError(f"the Dask scheduler at {address} has no workers") from None
        with contextlib.closing(Cluster(client)) as cluster:
            yield cluster
