"""Which processes a run has left behind."""

import psutil


def still_running(pids):
    """Those of `pids` that have not ended. One that nobody has reaped yet has ended."""
    running = (it.pid for it in psutil.process_iter(["status"]) if it.info["status"] != "zombie")
    return set(pids).intersection(running)
