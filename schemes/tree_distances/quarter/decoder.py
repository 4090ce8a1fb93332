"""The decoder of `tree-distance`.

A row is the nca row, four slots for each light edge, the depth, and the domination number. The
slots are the depth of the edge's upper end but for the pushed bits; the shift and mask that cut
those bits from the accumulator of a dominated vertex; and this vertex's own accumulator.
"""

from collections.abc import Callable

from labelcheck.schemes.bits import Fields, Reader
from labelcheck.schemes.rows import Row
from labelcheck.schemes.tree_distances.integers import WIDEST, at_most, read_number
from labelcheck.schemes.tree_distances.nca import read_nca, shared_light_depth

KNOWN, SHIFT, MASK, ACCUMULATOR, STRIDE = range(5)
_ROOM = 63  # an accumulator has at most 1.3 lg(2n) bits

Alignment = Callable[[int, int, int], tuple[int, int]]
"""From an accumulator, its length and a count of pushed bits: its slot, and the shift."""


def as_prefix(accumulator: int, length: int, pushed: int) -> tuple[int, int]:
    """A dominated vertex's accumulator starts with this one, and the pushed bits come next."""
    return accumulator << _ROOM - length, _ROOM - length - pushed


def as_suffix(accumulator: int, length: int, pushed: int) -> tuple[int, int]:
    return accumulator, length


def _parse(reader: Reader, align: Alignment) -> list[int]:
    row = read_nca(reader, "nca label")
    fragment_depth = 0
    for _ in range(row[0]):
        if reader.fixed(1, "flags"):
            fragment_depth = read_number(reader, "fragment distances")
        length = at_most(_ROOM, reader.gamma("lengths"), "lengths")
        accumulator = reader.fixed(length, "accumulators")
        known = pushed = 0
        if not reader.fixed(1, "flags"):
            weight = reader.fixed(1, "flags")
            pushed = at_most(min(WIDEST, _ROOM - length), reader.gamma("lengths"), "lengths")
            truncated = read_number(reader, "truncated distances", "lengths")
            distance = at_most(1 << WIDEST, truncated << pushed, "truncated distances")
            known = fragment_depth + distance - weight
        aligned, shift = align(accumulator, length, pushed)
        row += known, shift, (1 << pushed) - 1, aligned
    row += read_number(reader, "depth"), read_number(reader, "domination")
    reader.finish()
    return row


def unpack(label: str, *, align: Alignment = as_prefix) -> Row:
    return _parse(Reader(label), align)


def fields(label: str) -> Fields:
    _parse(reader := Reader(label), as_prefix)
    return reader.fields


def kernel(a: Row, b: Row) -> int:
    if b[len(b) - 1] < a[len(a) - 1]:
        a, b = b, a
    level = shared_light_depth(a, b)
    if level == a[0]:  # no leaf is above another, so the two are one
        return 0
    at_a, at_b = 2 * a[0] + 2 + STRIDE * level, 2 * b[0] + 2 + STRIDE * level
    pushed_bits = b[at_b + ACCUMULATOR] >> a[at_a + SHIFT] & a[at_a + MASK]
    return a[len(a) - 2] + b[len(b) - 2] - 2 * (a[at_a + KNOWN] + pushed_bits)
