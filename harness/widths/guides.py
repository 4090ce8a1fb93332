"""Orders on encoded instances that break ties in the widest label.

Widths move in whole bits, so most changes leave the widest label as it was. Each guide is one
guess at what a step towards the next bit looks like. A search follows several at once.
"""

from collections.abc import Callable
from random import Random
from typing import Any

from labelcheck.widths.meter import Sample

Guide = Callable[[Sample], Any]


def level(sample: Sample) -> Any:
    """No preference, so the search drifts along a plateau."""
    return sample.top


def sorted_widths(sample: Sample) -> Any:
    """More labels that are widest, then more that are nearly so."""
    return sorted(sample.heights, reverse=True)


def total_width(sample: Sample) -> Any:
    return sample.top, sum(sample.heights)


def value(sample: Sample) -> Any:
    """A label that is a number gains a bit after its value has grown."""
    labeled = zip(sample.widths.labels, sample.heights, strict=False)
    return sample.top, max([label for label, height in labeled if height == sample.top], default="")


def field_value(rng: Random) -> Guide:
    """The same for a field that starts at some place, as one of fixed width overflows."""
    share = rng.random()

    def guide(sample: Sample) -> Any:
        start = int(share * sample.width)
        return sample.top, max([label[start:] for label in sample.widths.labels], default="")

    return guide


GUIDES: tuple[Guide, ...] = (level, sorted_widths, total_width, value)
