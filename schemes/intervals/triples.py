"""The three fields of He and Wu's interval labels, and Algorithm 3, which decodes them.

    depth(v) | post(v) | post(last(v))          all of one width

A row is (component, key, reach). The *key* of v is depth(v) LEVEL + post(v), so keys grow in level
order, and the *reach* of v is the key of last(v), which is one level down exactly when its
postorder rank is the smaller. For u left of v, the four branches of Algorithm 3 all return

    1 + ceil((key(v) - reach(u)) / LEVEL)

and with u and v exchanged this is at most 1, so the larger of the two needs no comparison first.
"""

from collections.abc import Callable

from labelcheck.schemes.bits import LabelError, Reader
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


def field_width(reader: Reader, count: int) -> int:
    """The width of each of `count` equal fields that fill the rest of the label."""
    width, spare = divmod(reader.remaining, count)
    if spare or width > MAX_WIDTH:
        raise LabelError(
            f"{reader.remaining} bits are not {count} equal fields of at most {MAX_WIDTH} bits"
        )
    return width


def read_triple(reader: Reader, component: int, strict: bool = False) -> Row:
    """The row of a label of which only the three fields are left to read.

    `strict` is line 11 as printed, which counts last(u) itself out when it is a level down.
    """
    if not reader.label:
        raise LabelError("the label is empty")
    width = field_width(reader, 3)
    level = reader.fixed(width, "depth") << MAX_WIDTH
    post = reader.fixed(width, "postorder")
    last = reader.fixed(width, "last neighbour")
    reach = level + last + (LEVEL - strict) * (last < post)
    return component, level + post, reach


def steps(gap: int) -> int:
    """The distance between two vertices when one's key is `gap` past the other's reach."""
    return (gap + (2 * LEVEL - 1)) >> MAX_WIDTH


def distance(a: Row, b: Row) -> int:
    apart = steps(max(b[1] - a[2], a[1] - b[2]))
    return (apart * (a[1] != b[1])) | -int(a[0] != b[0])
