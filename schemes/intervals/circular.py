"""Distances in circular-arc graphs, in 6z + 6 bits, where z = max(1, ceil(lg n)).

The circle is cut and unrolled twice, so that each arc gives two intervals.

    first copy | second copy            two `tight` labels of one length

If some point lies on no arc, the cut goes there: the graph is an interval graph, and its label of
at most 3z bits is written twice. Otherwise the cut is at the start of a longest arc. Any arc over
the cut ends inside that one, so the first turn loses nothing by lacking it, the 2n intervals are
connected, and each label has 3(z + 1) bits.

Source: He and Wu, Lemma 8 and Corollary 9. The paper cuts at the origin, and a footnote leaves the
arcs over it open. If they just run on past the end of the turn, the first turn lacks them and
Lemma 8 fails. The printed form does that, on the same repaired interval labels; its two copies may
differ in length, so each is led by zeros and a 1.

>>> from labelcheck.generators.models import CircularArc
>>> labels = encode(CircularArc([(1, 2), (3, 5), (4, 8), (7, 6)]))
>>> SCHEME.decode(labels[0], labels[1])
2
"""

from labelcheck.generators.models import CircularArc
from labelcheck.schemes.bits import LabelError, Reader
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.intervals import tight
from labelcheck.schemes.intervals.assembly import parsed_by, printed_form
from labelcheck.schemes.intervals.distance_tree import Intervals
from labelcheck.schemes.intervals.triples import ROW_LENGTH, steps
from labelcheck.schemes.rows import Row

_UNREACHABLE = 1 << 40


def _circle(arcs: Intervals) -> tuple[int, int]:
    """The first coordinate after the origin, and a circumference that holds them all."""
    low = min(map(min, arcs))
    return low, max(map(max, arcs)) - low + 1


def _one_turn(arcs: Intervals, cut: int, turn: int) -> list[tuple[int, int]]:
    """Each arc as an interval that starts less than a turn after the cut."""
    return [(left := (start - cut) % turn, left + (end - start) % turn) for start, end in arcs]


def _two_turns(intervals: Intervals, turn: int) -> tuple[list[str], list[str]]:
    later = [(left + turn, right + turn) for left, right in intervals]
    labels = tight.label_intervals([*intervals, *later])
    return labels[: len(intervals)], labels[len(intervals) :]


def _start_after_gap(arcs: Intervals, low: int, turn: int) -> int | None:
    """The start of an arc that has an uncovered stretch just before it, if there is one."""
    covered = max((end for start, end in arcs if start > end), default=low - 1)
    for start, end in sorted(arcs):
        if start > covered:
            return start
        covered = max(covered, end if start <= end else end + turn)
    return None


def encode(model: CircularArc) -> list[str]:
    arcs = model.arcs
    low, turn = _circle(arcs)
    cut = _start_after_gap(arcs, low, turn)
    if cut is not None:
        return [2 * label for label in tight.label_intervals(_one_turn(arcs, cut, turn))]
    cut, _ = max(arcs, key=lambda arc: (arc[1] - arc[0]) % turn)
    firsts, seconds = _two_turns(_one_turn(arcs, cut, turn), turn)
    return [first + second for first, second in zip(firsts, seconds, strict=True)]


def encode_as_printed(model: CircularArc) -> list[str]:
    low, turn = _circle(model.arcs)
    labels = []
    for copies in zip(*_two_turns(_one_turn(model.arcs, low, turn), turn), strict=True):
        width = 1 + max(map(len, copies))
        labels.append("".join(("1" + copy).zfill(width) for copy in copies))
    return labels


def read(reader: Reader, padded: bool = False) -> Row:
    half, odd = divmod(len(reader.label), 2)
    if odd:
        raise LabelError(f"{len(reader.label)} bits are not two copies of one length")
    row: list[int] = []
    for name in ("first copy", "second copy"):
        copy = reader.bits(half, name)
        row += tight.read(Reader(copy.partition("1")[2] if padded else copy))
    return row


def _between(a: Row, i: int, b: Row, j: int) -> int:
    """The distance between the copies whose rows start at a[i] and b[j], if they differ."""
    apart = steps(max(b[j + 1] - a[i + 2], a[i + 1] - b[j + 2]))
    return apart + _UNREACHABLE * (a[i] != b[j])


def distance(a: Row, b: Row) -> int:
    """Lemma 8 for both orders at once: the term that it leaves out is never the least."""
    round_the_back = min(_between(a, 0, b, ROW_LENGTH), _between(a, ROW_LENGTH, b, 0))
    least = min(_between(a, 0, b, 0), round_the_back)
    differ = (a[0] != b[0]) | (a[1] != b[1])
    return (least * differ) | -int(least > _UNREACHABLE // 2)


SCHEME = Scheme(
    name="circular-arc",
    family="circular-arc",
    query="distance",
    encode=encode,
    kernel=distance,
    row_length=2 * ROW_LENGTH,
    **parsed_by(read),
    bound="6*max(1, ceil(lg(n))) + 6",
    about=About(
        summary="The interval labels of an arc's two copies on the circle unrolled twice.",
        source="he-wu, Corollary 9",
        claimed="6 lg n + 2 lg lg n + O(1); 6 lg n + O(1) if connected",
        departures=(
            "The circle is cut in a gap, or else at the start of a longest arc; "
            "interval-tight labels remove the lg lg n terms."
        ),
    ),
)

SCHEMES = (
    SCHEME,
    printed_form(
        SCHEME,
        "printed",
        "the circle is cut at the origin, and Lemma 8 fails if the arcs over it, "
        "which a footnote leaves open, run on past the end of the turn",
        encode=encode_as_printed,
        bound="6*max(1, ceil(lg(n))) + 8",
        **parsed_by(read, True),
    ),
)
