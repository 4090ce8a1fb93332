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
        self._waited = self._waiting()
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
        return time.monotonic() - self._started - max(0.0, self._waiting() - self._waited)

    def _waiting(self) -> float:
        """Zero where the system does not tell."""
        nanoseconds = 0
        for name in self._files:
            try:
                file = os.open(name, os.O_RDONLY)
                try:
                    nanoseconds += int(os.read(file, 128).split()[1])
                finally:
                    os.close(file)
            except (OSError, IndexError, ValueError):
                continue
        return nanoseconds / 1e9
