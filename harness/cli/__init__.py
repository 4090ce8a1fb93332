"""The `labelcheck` command. Commands import their heavy parts only when they run."""

import atexit
import gc
import sys

from labelcheck.cli.streams import prepare_streams

__all__ = ["main"]


def main() -> None:
    prepare_streams()
    # Collecting while modules load, and again as the process ends, frees next to nothing.
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)
    from labelcheck.cli.commands import run

    run(sys.argv[1:])
