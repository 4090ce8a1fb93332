"""Distances in any graph by hub labels, up to 20,000 vertices. There is no bound on their width.

Each vertex stores its distance to some *hubs*, and the distance of two vertices is the least sum
over the hubs that they share. It is the baseline used in practice: a path or a cycle needs
O(lg n) hubs to a vertex, and a clique up to n. Encoding time grows with the number of hubs.

    widths          gamma codes of p and q, the bits of the largest hub and the largest distance
    hubs            p bits each, in increasing order of their numbers as landmarks
    distances       q bits each, in the same order

The length gives the number of hubs. A vertex is its own last hub, so labels are distinct.

Source: pruned landmark labeling, which is not from the five papers; see `landmarks`.

>>> from labelcheck.generators.models import Graph
>>> labels = encode(Graph(6, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]))
>>> [SCHEME.decode(labels[0], label) for label in labels]
[0, 1, 2, 2, 1, None]
"""

from operator import lt

from labelcheck.generators.models import Graph
from labelcheck.schemes.assembly import parsed_by
from labelcheck.schemes.bits import LabelError, Reader, gamma
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.graphs.inputs import neighbour_lists
from labelcheck.schemes.graphs.landmarks import Hubs, landmark_order, pruned_searches
from labelcheck.schemes.rows import NONE, Row

MAX_N = 20_000

# The first landmarks are hubs of many vertices, so a row starts with a table of the distances to
# them, which needs no search. Slot 0 says where that ends. Each later hub has a slot that holds its
# number above the distance to it.
_SLOTS_PER_HUB = 4
_MAX_WIDTH = (MAX_N - 1).bit_length()
_MASK = (1 << _MAX_WIDTH) - 1
_NO_PATH = 2 << _MAX_WIDTH


def _write(hubs: Hubs) -> str:
    distances = {}
    for distance, members in hubs.items():
        while members:
            hub = members.bit_length() - 1
            distances[hub] = distance
            members ^= 1 << hub
    numbers = sorted(distances)
    p, q = max(1, numbers[-1].bit_length()), max(hubs).bit_length()
    parts = [bin(hub | 1 << p)[3:] for hub in numbers]
    parts += [bin(distances[hub] | 1 << q)[3:] for hub in numbers]
    return gamma(p - 1) + gamma(q) + "".join(parts)


def encode(graph: Graph) -> list[str]:
    neighbours = neighbour_lists(graph, "hub", MAX_N)
    order = landmark_order(neighbours)
    number = {v: i for i, v in enumerate(order)}
    hubs = pruned_searches([[number[w] for w in neighbours[v]] for v in order])
    return [_write(hubs[number[v]]) for v in range(graph.n)]


def _read_array(reader: Reader, count: int, width: int, name: str) -> list[int]:
    bits = reader.bits(count * width, name)
    return [int(bits[i * width : (i + 1) * width] or "0", 2) for i in range(count)]


def read(reader: Reader) -> Row:
    p, q = reader.gamma("widths") + 1, reader.gamma("widths")
    if max(p, q) > _MAX_WIDTH:
        raise LabelError(f"the label is of a graph with more than {MAX_N:,} vertices")
    count = max(1, reader.remaining // (p + q))
    hubs = _read_array(reader, count, p, "hubs")
    distances = _read_array(reader, count, q, "distances")
    if distances[-1] or not all(map(lt, hubs, hubs[1:])):
        raise LabelError("a label's hubs must increase, and end with one at distance 0")
    tabled = max(rank for rank, hub in enumerate([-1, *hubs]) if hub < _SLOTS_PER_HUB * rank)
    end = hubs[tabled - 1] + 2 if tabled else 1
    row = [end] + [_NO_PATH] * (end - 1)
    for hub, distance in zip(hubs, distances, strict=True):
        if hub + 1 < end:
            row[hub + 1] = distance
        else:
            row.append(hub << _MAX_WIDTH | distance)
    return row


def distance(a: Row, b: Row) -> int:
    if a[0] > b[0]:
        a, b = b, a
    least, i, j = _NO_PATH, a[0], b[0]
    for slot in range(1, i):
        least = min(least, a[slot] + b[slot])
    while i < len(a) and (a[i] >> _MAX_WIDTH) + 1 < j:
        least = min(least, (a[i] & _MASK) + b[(a[i] >> _MAX_WIDTH) + 1])
        i += 1
    while i < len(a) and j < len(b):
        mine, theirs = a[i] >> _MAX_WIDTH, b[j] >> _MAX_WIDTH
        least = min(least, (a[i] & _MASK) + (b[j] & _MASK) + _NO_PATH * (mine != theirs))
        i += mine <= theirs
        j += theirs <= mine
    return NONE if least == _NO_PATH else least


SCHEME = Scheme(
    name="hub",
    family="graph",
    query="distance",
    max_n=MAX_N,
    encode=encode,
    kernel=distance,
    **parsed_by(read),
    about=About(
        summary="Distances to hubs, such that any two vertices share one on a shortest path.",
        source="pruned landmark labeling, the baseline used in practice",
        claimed="none",
        departures="Landmarks go by degree class, then by how well they split a spanning tree.",
        lower_bound="Omega(n) (Gavoille, Peleg, Pérennes and Raz, as He and Wu cite it)",
        leading_term="n",
    ),
)
