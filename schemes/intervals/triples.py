"""The three fields of He and Wu's interval labels, and Algorithm 3, which decodes them.

    depth(v) | post(v) | post(last(v))          all of one width

A row is (component, key, reach). The *key* of v is depth(v) LEVEL + post(v), so keys grow in level
order, and the *reach* of v is the key of last(v), which is one level down exactly when its
postorder rank is the smaller. For u left of v, the four branches of Algorithm 3 all return

    1 + ceil((key(v) - reach(u)) / LEVEL)

and with u and v exchanged this is at most 1, so the larger of the two needs no comparison first.
"""

from collections.abc import Callable

from labelcheck.schemes.bits import Fields, LabelError
from labelcheck.schemes.intervals.distance_tree import DistanceForest
from labelcheck.schemes.rows import Row

MAX_WIDTH = 31
LEVEL = 1 << MAX_WIDTH
ROW_LENGTH = 3

LastRule = Callable[[DistanceForest], list[int]]


def write_triples(
    forest: DistanceForest, lasts: list[int], component: range, width: int, prefix: str = ""
) -> list[str]:
    """The labels of one component, by place: `prefix`, then three fields of `width` bits."""
    depths, posts = forest.depths, forest.posts
    head = int("1" + prefix, 2) << width  # the 1 keeps leading zeros, and is cut off with "0b"
    return [
        bin(((head | depths[v]) << width | posts[v]) << width | posts[lasts[v]])[3:]
        for v in component
    ]


def field_width(bits: int, count: int) -> int:
    """The width of each of `count` equal fields that take `bits` in all."""
    width, spare = divmod(bits, count)
    if spare or not 1 <= width <= MAX_WIDTH:
        raise LabelError(f"{bits} bits are not {count} equal fields of 1 to {MAX_WIDTH} bits")
    return width


def triple_row(label: str, width: int, strict: bool = False) -> Row:
    """The row of a label that ends in three fields of `width` bits.

    That width and the bits before the fields name the component together.
    `strict` is line 11 as printed, which counts last(u) itself out when it is a level down.
    """
    value, mask = int("1" + label, 2), (1 << width) - 1
    level = (value >> 2 * width & mask) << MAX_WIDTH
    post, last = value >> width & mask, value & mask
    component = (value >> 3 * width) * (MAX_WIDTH + 1) + width
    return component, level + post, level + last + (LEVEL - strict) * (last < post)


def triple_fields(width: int, *prefix: tuple[str, int]) -> Fields:
    fields = [*prefix, ("depth", width), ("postorder", width), ("last neighbour", width)]
    return [(name, bits) for name, bits in fields if bits]


def steps(gap: int) -> int:
    """The distance between two vertices when one's key is `gap` past the other's reach."""
    return (gap + (2 * LEVEL - 1)) >> MAX_WIDTH


def distance(a: Row, b: Row) -> int:
    apart = steps(max(b[1] - a[2], a[1] - b[2]))
    return (apart * (a[1] != b[1])) | -int(a[0] != b[0])
