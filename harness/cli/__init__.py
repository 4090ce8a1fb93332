"""The `labelcheck` command. Commands import their heavy parts only when they run."""

import atexit
import gc
import sys

__all__ = ["main"]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Collecting while modules load, and again as the process ends, frees next to nothing.
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)
    from labelcheck.cli.commands import run

    run(sys.argv[1:])
