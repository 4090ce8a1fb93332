"""Section 1, and the normal form of Section 2.2."""

import itertools
from collections.abc import Sequence

from labelcheck.claims import BitVectors, Calculate, Claim, Each, Exhaust, Let, Sequences, Vertices
from labelcheck.generators.models import Interval
from labelcheck.oracles.plain import adjacent
from labelcheck.papers.kit import Defect, NotCheckable, Repair, behind


def half_lg_3_rounds_to(thousandths: int) -> bool:
    """lg(3)/2 lies within half a thousandth of the value; all is raised to the power 2000."""
    return bool(2 ** (2 * thousandths - 1) <= 3**1000 <= 2 ** (2 * thousandths + 1))


def split_graph_is_chordal(n: int, rows: Sequence[int]) -> bool:
    import networkx as nx

    graph = nx.complete_graph(n)
    graph.add_edges_from((n + i, j) for i, row in enumerate(rows) for j in range(n) if row >> j & 1)
    return nx.is_chordal(graph)


def with_distinct_ends(intervals: Sequence[tuple[int, int]]) -> Interval:
    ends = sorted(
        (interval[side], side, v) for v, interval in enumerate(intervals) for side in (0, 1)
    )
    place = {(v, side): i for i, (_, side, v) in enumerate(ends, 1)}
    return Interval(tuple((place[v, 0], place[v, 1]) for v in range(len(intervals))))


CLAIMS = [
    Claim(
        "he-wu/section-1.1:cited-bounds",
        "The bounds quoted for general and planar graphs, permutation graphs, and five queries on "
        "trees.",
        NotCheckable("asymptotic results of other papers", "he-wu/section-1.1:constant"),
    ),
    Claim(
        "he-wu/section-1.1:constant",
        "The constant lg(3)/2 of distance labels for general graphs is about 0.795.",
        Calculate(),
        for_all={"thousandths": Each([795])},
        then=("lg(3)/2 rounds to it at three decimals", half_lg_3_rounds_to),
        defect=Defect(
            "misprint",
            "The last decimal is off. Nothing in the paper depends on it.",
            Repair("The constant lg(3)/2 is about 0.792.", for_all={"thousandths": Each([792])}),
        ),
    ),
    *behind(
        "interval-connected interval interval-tight",
        Claim(
            "he-wu/section-1.2:interval-lower-bound",
            "Distance labels of interval graphs need 3 lg n - O(lg lg n) bits.",
            NotCheckable("an asymptotic result of Gavoille and Paul"),
        ),
        Claim(
            "he-wu/section-2.2:distinct-ends",
            "Sorting the ends, left ends first in a tie, gives the same graph on distinct ends.",
            Exhaust(up_to=(3, 3, 4), covers="ends in 0..3, ties and points included"),
            for_all={
                "intervals": Sequences(Each(itertools.combinations_with_replacement(range(4), 2))),
                "tied": Let(lambda intervals: Interval(tuple(intervals))),
                "distinct": Let(with_distinct_ends),
                "u": Vertices(),
                "v": Each(lambda u: range(u)),
            },
            then=(
                "u and v meet afterwards iff they did before",
                lambda tied, distinct, u, v: adjacent(tied, u, v) == adjacent(distinct, u, v),
            ),
        ),
    ),
    *behind(
        "chordal",
        Claim(
            "he-wu/section-1.2:chordal-lower-bound",
            "By counting, distance labels of chordal graphs need n/4 - o(n) bits.",
            NotCheckable("an asymptotic, cited count", "he-wu/section-1.2:split-graphs"),
        ),
        Claim(
            "he-wu/section-1.2:split-graphs",
            "Joining n more vertices to a clique of n, in any of the 2^(n²) ways, gives a chordal "
            "graph. On 2n vertices that is the count behind the lower bound.",
            Exhaust(up_to=(2, 3, 4)),
            for_all={"rows": Sequences(BitVectors())},
            then=("the graph is chordal", split_graph_is_chordal),
        ),
    ),
]
