"""Distances in all interval graphs, in the 3z bits of connected ones; z = max(1, ceil(lg n)).

Components are ranked by decreasing size.

    component       nothing for rank 1; for rank r >= 2, a prefix-free code of 2 floor(lg r) bits,
                    and a 0 after it if that is a multiple of 3
    depth | postorder | last neighbour          ceil(lg size) bits each; at least 1 for rank 1

So a label has rank 1 exactly when its length is a multiple of 3. Rank r has size <= n / r, which
takes floor(lg r) bits off each of the three fields, and that pays for the prefix.

Source: this project. It removes the lg lg n term of He and Wu's Theorem 7; the proof is in
docs/interval-tight.md.

>>> from labelcheck.generators.models import Interval
>>> encode(Interval([(1, 3), (2, 4), (7, 8)]))
['010', '100', '10']
"""

from labelcheck.generators.models import Interval
from labelcheck.schemes.bits import LabelError, Reader, ceil_lg
from labelcheck.schemes.contract import About, Scheme
from labelcheck.schemes.intervals import triples
from labelcheck.schemes.intervals.assembly import parsed_by
from labelcheck.schemes.intervals.connected import LOWER_BOUND
from labelcheck.schemes.intervals.distance_tree import (
    Intervals,
    distance_forest,
    last_in_closed_neighbourhood,
)
from labelcheck.schemes.intervals.ranks import rank_code, ranks_by_size, read_rank
from labelcheck.schemes.rows import Row


def component_prefix(rank: int) -> str:
    code = rank_code(rank)
    return code + "0" if code and len(code) % 3 == 0 else code


def label_intervals(intervals: Intervals) -> list[str]:
    forest = distance_forest(intervals)
    lasts = last_in_closed_neighbourhood(forest)
    ranks = ranks_by_size([len(component) for component in forest.components])
    labels: list[str] = []
    for component, rank in zip(forest.components, ranks, strict=True):
        width = max(ceil_lg(len(component)), int(rank == 1))
        labels += triples.write_triples(forest, lasts, component, width, component_prefix(rank))
    return forest.by_vertex(labels)


def encode(model: Interval) -> list[str]:
    return label_intervals(model.intervals)


def read(reader: Reader) -> Row:
    rank = 1
    if len(reader.label) % 3:
        rank = read_rank(reader, "component")
        if reader.fixed(int(reader.position % 3 == 0), "component"):
            raise LabelError("the bit that pads the component's rank must be 0")
    return triples.read_triple(reader, rank)


SCHEME = Scheme(
    name="interval-tight",
    family="interval",
    query="distance",
    encode=encode,
    kernel=triples.distance,
    row_length=triples.ROW_LENGTH,
    **parsed_by(read),
    bound="3*max(1, ceil(lg(n)))",
    about=About(
        summary="The connected label, after a code for the component's rank by size.",
        source="this project, after he-wu, Theorem 7",
        claimed="3 ceil(lg n)",
        departures="Components are named by rank, which removes the lg lg n term.",
        lower_bound=LOWER_BOUND,
        simple="interval",
    ),
)
