"""Timing a child process fairly, so that a busy machine makes no subject look slow or hung."""

import os
import time


class Stopwatch:
    """Seconds since it was made, less pauses and less what two processes waited for a core.

    Those are this thread and the child `pid`. Pauses count again past `longest_pause` in all.
    """

    def __init__(self, pid: int, longest_pause: float) -> None:
        self._files = (f"/proc/{pid}/schedstat", "/proc/thread-self/schedstat")
        self._longest_pause = longest_pause
        self._ran, self._waited = self._schedule()
        self._started = time.monotonic()
        self._paused = 0.0
        self._paused_at: float | None = None

    def pause(self, paused: bool) -> None:
        now = self._running()
        if self._paused_at is not None:
            self._paused += now - self._paused_at
        self._paused_at = now if paused else None

    def seconds(self) -> float:
        now = self._running()
        paused = self._paused + (0 if self._paused_at is None else now - self._paused_at)
        return max(0.0, now - min(paused, self._longest_pause))

    def is_past(self, seconds: float) -> bool:
        return time.monotonic() - self._started > seconds and self.seconds() > seconds

    def _running(self) -> float:
        ran, waited = self._schedule()
        # This thread may have waited for the very core on which the child ran.
        return max(
            time.monotonic() - self._started - max(0, waited - self._waited), ran - self._ran
        )

    def _schedule(self) -> tuple[float, float]:
        """The seconds that the child has run, and that both have waited for a core."""
        (ran, child_waited), (_, we_waited) = map(_nanoseconds, self._files)
        return ran / 1e9, (child_waited + we_waited) / 1e9


def _nanoseconds(name: str) -> tuple[int, int]:
    """Running and waiting; zero where the system does not tell."""
    try:
        file = os.open(name, os.O_RDONLY)
        try:
            ran, waited, _ = map(int, os.read(file, 128).split())
        finally:
            os.close(file)
    except (OSError, ValueError):
        return 0, 0
    return ran, waited
