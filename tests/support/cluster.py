"""A Dask cluster on this machine's loopback address."""

import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack

_LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def wait_until(condition, what):
    deadline = time.monotonic() + 200
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)


class LocalCluster(ExitStack):
    """A scheduler at `address`, with one worker. All its processes end with the `with` block."""

    def __init__(self, folder):
        super().__init__()
        self._folder = folder
        contact = folder / "scheduler.json"
        self._start("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().endswith("}"), "a scheduler")
        self.address = json.loads(contact.read_text())["address"]
        self.worker = self.start_worker()

    def start_worker(self):
        return self._start("worker", self.address, "--nthreads", "1", "--no-nanny")

    def _start(self, *words):
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", *words, *_LOCAL],
            cwd=self._folder,
            env=os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self._folder)},
            stderr=subprocess.DEVNULL,
        )
        self.callback(process.wait)
        self.callback(process.kill)
        return process
