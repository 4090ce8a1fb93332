"""The decoder of `k-distance`, built from steps that the printed forms replace one at a time.

A row is a header; then three slots for each heavy path within reach, from the top ancestor's down:
the path's identifier, the distance up to it, and how far below its head that lands; then the
rounded gaps ahead and those behind.
"""

from collections.abc import Callable

from labelcheck.schemes.bits import Fields, LabelError, Reader
from labelcheck.schemes.rows import NONE, Row
from labelcheck.schemes.tree_distances.bounded.encoder import residue_width
from labelcheck.schemes.tree_distances.bounded.identifiers import range_id
from labelcheck.schemes.tree_distances.integers import WIDEST, at_most, read_monotone, read_width

K, TOP_LEVEL, LEVEL, SMALL, TOP_ID, RESIDUE, AHEAD, BEHIND, HEADER = range(9)
PATH_ID, DISTANCE, OFFSET, STRIDE = range(4)


def _parse(reader: Reader, k: int, omitted: int, offset_error: int) -> list[int]:
    k = min(k, 1 << WIDEST)
    level = read_width(reader, "light depth")
    count = at_most(level, reader.gamma("ancestor count"), "ancestor count")
    heights = read_monotone(reader, count + 1, "heights")
    distances = [0, *read_monotone(reader, max(0, count - omitted), "distances", k)]
    distances.append(distances[-1] + 1)  # the least that an omitted distance can be
    small = reader.fixed(1, "regime")
    top_offset = at_most(1 << WIDEST, reader.gamma("offset"), "offset") - offset_error
    top_height = residue = 0
    ahead: list[int] = []
    behind: list[int] = []
    if small:
        top_height = read_width(reader, "heights")
        residue = reader.fixed(residue_width(k), "residue")
        ahead = read_monotone(reader, read_width(reader, "gaps"), "gaps")
        behind = read_monotone(reader, read_width(reader, "gaps"), "gaps")
    if reader.remaining > WIDEST:
        raise LabelError(f"the label's preorder field is longer than {WIDEST} bits")
    pre = reader.fixed(reader.remaining, "preorder")
    reader.finish()

    top_id = range_id(pre, top_height)
    row = [k, level - count, level, small, top_id, residue, len(ahead), len(behind)]
    row += range_id(pre, heights[count]), distances[count], top_offset
    for i in reversed(range(count)):
        row += range_id(pre, heights[i]), distances[i], distances[i + 1] - distances[i] - 1
    return row + ahead + behind


def unpack(label: str, k: int, *, omitted: int = 0, offset_error: int = 0) -> Row:
    """The paper compares the top ancestor's distance from the head with the other's from the
    head's parent, which is an `offset_error` of 1.
    """
    return _parse(Reader(label), k, omitted, offset_error)


def fields(label: str, k: int, *, omitted: int = 0) -> Fields:
    _parse(reader := Reader(label), k, omitted, 0)
    return reader.fields


def _slot(row: Row, level: int) -> int:
    return HEADER + STRIDE * (level - row[TOP_LEVEL])


def _first_difference(a: Row, b: Row, level: int, last: int) -> int:
    while level <= last and a[_slot(a, level) + PATH_ID] == b[_slot(b, level) + PATH_ID]:
        level += 1
    return level


def common_path(a: Row, b: Row, first: int, last: int) -> int:
    """The light depth of the deepest heavy path that both reach; below `first` if there is none."""
    return _first_difference(a, b, first, last) - 1


def printed_common_path(a: Row, b: Row, first: int, last: int) -> int:
    """The level below the nearest common significant ancestor, or else the highest that both
    reach. The two vertices may be on different heavy paths there, and their labels cannot tell.
    """
    return min(_first_difference(a, b, first, last), last)


def kernel_from(
    find_path: Callable[[Row, Row, int, int], int], find_steps: Callable[[int, int, int], int]
) -> Callable[[Row, Row], int]:
    def steps_between_tops(a: Row, b: Row) -> int:
        """Lemma 4.5: the distance along the heavy path, or k + 1 for anything above k."""
        if a[TOP_ID] == b[TOP_ID]:
            return 0
        if a[TOP_ID] > b[TOP_ID]:
            a, b = b, a
        steps = find_steps(a[RESIDUE], b[RESIDUE], a[K])
        gap = b[TOP_ID] - a[TOP_ID]
        matches = (
            0 < steps <= min(a[AHEAD], b[BEHIND])
            and gap >> a[len(a) - a[BEHIND] - a[AHEAD] + steps - 1] == 1
            and gap >> b[len(b) - b[BEHIND] + steps - 1] == 1
        )
        return steps if matches else a[K] + 1

    def kernel(a: Row, b: Row) -> int:
        first = max(a[TOP_LEVEL], b[TOP_LEVEL])
        level = find_path(a, b, first, min(a[LEVEL], b[LEVEL]))
        if level < first:
            return NONE
        at_a, at_b = _slot(a, level), _slot(b, level)
        if a[SMALL] and at_a == HEADER and at_b == HEADER:
            along = steps_between_tops(a, b)
        else:
            along = abs(a[at_a + OFFSET] - b[at_b + OFFSET])
        distance = a[at_a + DISTANCE] + along + b[at_b + DISTANCE]
        return distance if distance <= a[K] else NONE

    return kernel
