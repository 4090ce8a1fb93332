"""Showing how far a run has come: a bar on a terminal, and a line a minute in a log."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

from labelcheck.cli.output import say
from labelcheck.running.driver import Progress

_UNITS = "units of work planned so far"


def log_lines(title: str, clock: Callable[[], float] = time.monotonic) -> Progress:
    """CI services stop a job that stays silent for long."""
    start, minutes_shown = clock(), 0

    def show(done: int, known: int) -> None:
        nonlocal minutes_shown
        minutes = int(clock() - start) // 60
        if minutes > minutes_shown:
            minutes_shown = minutes
            # A log that nobody reads any more must not end the run.
            with contextlib.suppress(OSError):
                say(f"{title}: {done:,} of {known:,} {_UNITS}, after {minutes} min")

    return show


@contextlib.contextmanager
def showing_progress(title: str) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield log_lines(title)
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn(title),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TextColumn(_UNITS),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, known: bar.update(task, completed=done, total=known)
