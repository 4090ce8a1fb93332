"""Intervals on several lines, such as chromosomes, laid out along one."""

from collections.abc import Sequence

from labelcheck.generators.models import Interval
from labelcheck.generators.readers.wording import counted

Span = tuple[str, int, int]  # the line that it lies on, its start, its end


def lay_out(spans: Sequence[Span], half_open: bool) -> tuple[Interval, tuple[str, ...]]:
    """The model and its notices. The first line keeps its coordinates; the others follow it."""
    extent: dict[str, tuple[int, int]] = {}
    for group, start, end in spans:
        low, high = extent.get(group, (start, end))
        extent[group] = (min(low, start), max(high, end))
    shift = {}
    free = extent[spans[0][0]][0]
    for group, (low, high) in extent.items():
        shift[group] = free - low
        free += high - low + 1
    intervals = []
    empty = 0
    for group, start, end in spans:
        if half_open and start == end:
            intervals.append((free + empty, free + empty))
            empty += 1
        else:
            intervals.append((start + shift[group], end - half_open + shift[group]))
    notice = f"{counted(empty, 'zero-length feature')} kept as isolated, sharing no base"
    return Interval.trusted(tuple(intervals)), (notice,) if empty else ()
