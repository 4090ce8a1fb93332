"""Distances in connected proper interval graphs, in 2z bits, where z = max(1, ceil(lg n)).

    depth | postorder           z bits each; the length gives z

Source: Bazzaro and Gavoille, Lemma 3.1, which cites the two fields as lambda and sigma and does
not construct them. They are the depth and the postorder rank in the distance tree. For x no deeper
than y, the distance is lambda(y) - lambda(x) + 1, less one if y is deeper and sigma(y) < sigma(x).
With keys lambda LEVEL + sigma, that is their difference over LEVEL, rounded up.

>>> from labelcheck.generators.models import ProperInterval
>>> labels = encode(ProperInterval([(0, 2), (1, 4), (3, 5)]))
>>> labels, SCHEME.decode(labels[0], labels[2])
(['0010', '0101', '1000'], 2)
"""

from labelcheck.generators.models import ProperInterval
from labelcheck.schemes.assembly import parsed_by
from labelcheck.schemes.bits import Reader, ceil_lg
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.intervals.distance_tree import by_vertex, distance_forest
from labelcheck.schemes.intervals.triples import LEVEL, MAX_WIDTH, field_width
from labelcheck.schemes.rows import Row


def encode(model: ProperInterval) -> list[str]:
    forest = distance_forest(model.intervals)
    depths, posts = forest.depths, forest.posts
    width = max(1, ceil_lg(model.n))
    head = 1 << width
    labels = [bin((head | depths[v]) << width | posts[v])[3:] for v in forest.only_component()]
    return by_vertex(forest.vertices, labels)


def read(reader: Reader) -> Row:
    width = field_width(reader.remaining, 2)
    return (reader.fixed(width, "depth") * LEVEL + reader.fixed(width, "postorder"),)


def distance(a: Row, b: Row) -> int:
    return (abs(a[0] - b[0]) + (LEVEL - 1)) >> MAX_WIDTH


SCHEME = Scheme(
    name="proper-interval",
    family="proper-interval",
    query="distance",
    connected=True,
    encode=encode,
    kernel=distance,
    row_length=1,
    **parsed_by(read),
    bound="2*max(1, ceil(lg(n)))",
    about=About(
        summary="Depth and postorder rank in the tree of leftmost neighbours.",
        source="bazzaro, Lemma 3.1",
        claimed="two integers below n",
        departures="The paper only cites lambda and sigma; they are built from the distance tree.",
    ),
)
