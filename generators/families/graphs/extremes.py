"""Graphs with a chosen degree, diameter or number of paths. Most come from narrower families."""

from collections.abc import Iterable

from labelcheck.generators.families.extreme import Extreme, ends_and_middle, of_shape, widened
from labelcheck.generators.families.graphs.model import Graph
from labelcheck.generators.families.graphs.shapes import CHORDAL, GRAPH
from labelcheck.generators.families.intervals.extremes import INTERVAL_EXTREMES
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.permutations.extremes import BIPARTITE_EXTREMES


def _diamonds(k: int) -> tuple[Model, Iterable[int]]:
    """Horner's rule: a diamond doubles the paths, and an edge from a lone path beside adds one."""
    edges: list[tuple[int, int]] = []
    joint = lone = 0
    for bit in f"{k:b}"[1:]:
        left, right, halfway, beside, after = range(joint + 1, joint + 6)
        edges += [(joint, left), (joint, right), (left, after), (right, after)]
        edges += [(lone, halfway), (halfway, beside), *[(halfway, after)] * (bit == "1")]
        joint, lone = after, beside
    return Graph.trusted(joint + 1, tuple(edges)), [*ends_and_middle(joint + 1), joint - 5]


_OF_INTERVALS = {
    name: extreme
    for name, extreme in INTERVAL_EXTREMES.items()
    if name not in ("coordinates", "greatest-coordinate", "nesting")
}
CHORDAL_EXTREMES = widened(_OF_INTERVALS, "chordal") | {
    "vertices": of_shape("k vertices", CHORDAL.shapes["suns"], lambda k: 2 * k),
}
GRAPH_EXTREMES = {
    **widened(_OF_INTERVALS, "graph"),
    **widened({"common-neighbours": BIPARTITE_EXTREMES["common-neighbours"]}, "graph"),
    "vertices": of_shape("k vertices", GRAPH.shapes["de-bruijn"], lambda k: 2 * k),
    "cycle": of_shape("a chordless cycle of k vertices", GRAPH.shapes["cycle"], lambda k: k, 4),
    "shortest-paths": Extreme(
        "two vertices joined by k shortest paths",
        _diamonds,
        lambda k: 5 * k.bit_length() - 4,
        lambda k: 7 * k.bit_length(),
        exact=True,
    ),
}
