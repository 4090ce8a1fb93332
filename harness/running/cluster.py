"""Running units on a Dask distributed cluster."""

import contextlib
import logging
import secrets
from collections.abc import Iterator
from typing import Any

from labelcheck.errors import UsageError
from labelcheck.running.fingerprint import code_digest
from labelcheck.running.work import Lost, Unit
from labelcheck.running.workers import Submit, Workers

_CONNECT_SECONDS = 20

# On a cluster's worker: the processes that it keeps for each run.
_runs: dict[str, Workers] = {}


def _run_remotely(run_id: str, code: str, unit: Unit) -> Any:
    if code != code_digest():
        return Lost("a cluster worker has another version of labelcheck or of its libraries")
    return _runs.setdefault(run_id, Workers()).run(unit)


def _end_run(run_id: str) -> None:
    if workers := _runs.pop(run_id, None):
        workers.close()


@contextlib.contextmanager
def cluster_pool(address: str) -> Iterator[Submit]:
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
    run_id = secrets.token_hex(8)
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise UsageError(f"the Dask scheduler at {address} has no workers") from None
        executor = client.get_executor(pure=False)
        try:
            yield lambda unit: executor.submit(_run_remotely, run_id, code_digest(), unit)
        finally:
            with contextlib.suppress(Exception):  # the scheduler may be what was lost
                executor.shutdown(wait=False)
                client.run(_end_run, run_id, on_error="ignore")
