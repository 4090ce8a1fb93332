"""Labels made of two numbers of equal width, so that the length says where the second starts."""

from collections.abc import Iterable

from labelcheck.schemes.bits import Fields, LabelError, Reader, ceil_lg

WIDEST_FIELD = 60
"""No tree that fits in memory needs more, and rows of such fields stay inside int64."""


def field_width(n: int) -> int:
    return max(1, ceil_lg(n))


def join(firsts: Iterable[int], seconds: Iterable[int], width: int) -> list[str]:
    sentinel = 1 << 2 * width
    return [bin(sentinel | x << width | y)[3:] for x, y in zip(firsts, seconds, strict=True)]


def split(label: str, first: str, second: str) -> tuple[tuple[int, int], Fields]:
    width, odd = divmod(len(label), 2)
    if odd or not 1 <= width <= WIDEST_FIELD:
        raise LabelError(
            f"the label has {len(label)} bits, not an even number from 2 to {2 * WIDEST_FIELD}"
        )
    reader = Reader(label)
    return (reader.fixed(width, first), reader.fixed(width, second)), reader.fields
