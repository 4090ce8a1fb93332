"""How long a subject takes, so that a slow one gets fewer and smaller instances.

Only how much is tried rests on the clock, and the result counts what was left out.
"""

import math
from collections.abc import Callable

Timings = dict[int, tuple[int, int, float]]
"""For each bit length of an instance's size: how many instances, their sizes, and their seconds."""

_MEASURABLE = 0.02  # seconds; less says little about growth
_ASSUMED_GROWTH, _STEEPEST_GROWTH = 1.5, 3.0
_PROBES = 8


def add_timing(timings: Timings, size: int, seconds: float) -> None:
    merge_timings(timings, {size.bit_length(): (1, size, seconds)})


def merge_timings(timings: Timings, more: Timings) -> None:
    for bits, (count, sizes, seconds) in more.items():
        before = timings.get(bits, (0, 0, 0.0))
        timings[bits] = before[0] + count, before[1] + sizes, before[2] + seconds


def forecast(timings: Timings, size: int) -> tuple[float, float]:
    """The seconds that an instance of this size should take, and the power that they grow with."""
    known = [bits for bits in timings if bits <= size.bit_length()]
    if not known:
        return 0.0, 1.0
    top = max(known)
    count, sizes, seconds = timings[top]
    growth = _ASSUMED_GROWTH
    lower = [bits for bits in known if bits <= top - 3 and timings[bits][2] > 0]
    if lower and seconds / count >= _MEASURABLE:
        few, small, quick = timings[max(lower)]
        power = math.log(seconds / count / (quick / few)) / math.log(sizes / count / (small / few))
        growth = min(max(power, 1.0), _STEEPEST_GROWTH)
    return seconds / count * (size * count / sizes) ** growth, growth


def is_only_slow(n: int, timeout: float, seconds_for: Callable[[int], float | None]) -> bool:
    """Whether silence on an instance of size n is what smaller parts of it lead one to expect.

    `seconds_for(k)` times the part of size k: None if it is left out, infinite if it gets no
    answer. Time that grows towards the time-out is slowness. Time that leaps there is a hang.
    """
    before: tuple[int, float] | None = None
    for k in sorted({n * step // _PROBES for step in range(1, _PROBES)} | {n - 1} - {0}):
        seconds = seconds_for(k) if k else None
        if seconds == math.inf:
            return False
        if not seconds:
            continue
        if before and seconds >= timeout / 50:
            power = math.log(seconds / before[1]) / math.log(k / before[0])
            if math.log(seconds) + max(power, 0) * math.log(n / k) >= math.log(timeout / 4):
                return True
        before = k, seconds
    return False
