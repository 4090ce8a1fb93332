"""Numbers in labels: reading them within int64, monotone sequences, and the cost of each.

A monotone sequence is written as in Lemma 2.2 of Freedman et al.: the Elias gamma codes of its
differences. The lemma's indexes for constant-time access are left out, as `unpack` expands the
whole sequence once for each label.

>>> monotone([0, 2, 2])
'10111'
>>> read_monotone(Reader("10111"), 3, "heights")
[0, 2, 2]
"""

from collections.abc import Iterable

from labelcheck.schemes.bits import LabelError, Reader, gamma

WIDEST = 48
"""Bits in the largest size or distance that a label may hold; sums of them stay within int64."""

_SMALL_GAMMAS = [gamma(value) for value in range(256)]


def at_most(limit: int, value: int, name: str) -> int:
    if value > limit:
        raise LabelError(f"the label's {name} field holds a number above {limit}")
    return value


def read_number(reader: Reader, name: str, length_name: str = "") -> int:
    """An Elias delta code, whose length part may be counted as a field of its own."""
    width = at_most(WIDEST, reader.gamma(length_name or name), name)
    return (1 << width | reader.fixed(width, name)) - 1


def read_width(reader: Reader, name: str) -> int:
    """An Elias gamma code of something that is at most lg n."""
    return at_most(WIDEST, reader.gamma(name), name)


def monotone(values: Iterable[int]) -> str:
    bits = ""
    previous = 0
    for value in values:
        step = value - previous
        bits += _SMALL_GAMMAS[step] if 0 <= step < len(_SMALL_GAMMAS) else gamma(step)
        previous = value
    return bits


def read_monotone(reader: Reader, count: int, name: str, limit: int = WIDEST) -> list[int]:
    values = []
    value = 0
    for _ in range(count):
        value += reader.gamma(name)
        values.append(value)
    at_most(limit, value, name)
    return values


def monotone_bits(count: int, largest: int) -> int:
    """The most bits that `monotone` writes for `count` numbers in [0, largest].

    That is at most count * (2 lg(1 + largest/count) + 1). A difference's code grows by two bits
    at 1, 3, 7, ..., each step dearer than the last, so the worst case takes the cheap steps first.
    """
    bits, price = count, 1
    while steps := min(count, largest // price):
        bits += 2 * steps
        largest -= steps * price
        price *= 2
    return bits
