"""Lemma 8: a circular-arc graph, unrolled twice into an interval graph."""

import itertools
from collections.abc import Iterable
from functools import partial

from labelcheck.claims import Claim, Exhaust, Instances, Let, Vertices
from labelcheck.generators.models import CircularArc, Interval
from labelcheck.papers.kit import PlainGraph, behind, pitfall


class Unrolled(PlainGraph):
    """Arcs, and two copies of each on a line. An arc over the origin runs on past a full turn. The
    sweep meets its end first, and so leaves an `initial_piece` of it at the start of the line."""

    def __init__(self, model: CircularArc, initial_piece: bool = True) -> None:
        super().__init__(model)
        self.arcs = model.arcs
        ends = [end for arc in model.arcs for end in arc]
        turn = max(ends) - min(ends) + 1
        first = [(start, end if start <= end else end + turn) for start, end in model.arcs]
        second = [(start + turn, end + turn) for start, end in first]
        pieces = [(min(ends), end) for start, end in model.arcs if end < start and initial_piece]
        self._line = PlainGraph(Interval.trusted((*first, *second, *pieces)))

    def least_distance(self, u: int, v: int, copies: Iterable[tuple[int, ...]]) -> int:
        """The least distance on the line over these copies, each 0 or 1; -1 if there is none."""
        found = (self._line.distance(u + a * self.n, v + b * self.n) for a, b in copies)
        return min((distance for distance in found if distance >= 0), default=-1)


_PAIR = {
    "g": Instances("circular-arc", Unrolled),
    "u": Vertices(),
    "v": Vertices(),
    "distance": Let(lambda g, u, v: g.distance(u, v)),
}
_TWO = _PAIR | {"least": Let(lambda g, u, v: g.least_distance(u, v, [(0, 0), (1, 0)]))}
_RUN_ON = {"g": Instances("circular-arc", partial(Unrolled, initial_piece=False))}
_FOUR = (
    _PAIR
    | _RUN_ON
    | {"least": Let(lambda g, u, v: g.least_distance(u, v, itertools.product((0, 1), repeat=2)))}
)
_ORDERED = {"ordered": ("u starts before v", lambda g, u, v: g.arcs[u][0] < g.arcs[v][0])}
_EQUAL = ("that least distance is d(u, v)", lambda least, distance: least == distance)
_EXHAUST = Exhaust(up_to=(3, 4, 5))

CLAIMS = behind(
    "circular-arc",
    Claim(
        "he-wu/lemma-8",
        "For arcs u before v, the distance is the lesser of two in the unrolled graph: between "
        "the first copies, and from the first of v to the second of u.",
        _EXHAUST,
        for_all=_TWO,
        given=_ORDERED,
        then=_EQUAL,
        note="A footnote says that arcs over the origin need more work. Each keeps its piece at "
        "the start of the sweep.",
    ),
    Claim(
        "he-wu/lemma-8:no-initial-piece",
        "Lemma 8 still holds if an arc over the origin only runs on past a full turn, and leaves "
        "no piece at the start.",
        _EXHAUST,
        for_all=_TWO | _RUN_ON,
        given=_ORDERED,
        then=_EQUAL,
        defect=pitfall("A shortest path can need that piece.", "he-wu/lemma-8"),
    ),
    Claim(
        "he-wu/lemma-8:repaired",
        "Without those pieces, the distance is the least over all four pairs of copies.",
        _EXHAUST,
        for_all=_FOUR,
        given=_ORDERED,
        then=_EQUAL,
        general=True,
    ),
    Claim(
        "he-wu/lemma-8:free-origin",
        "Lemma 8, where no arc contains the origin.",
        _EXHAUST,
        for_all=_TWO,
        given={
            "free-origin": ("no arc contains the origin", lambda g: all(a <= b for a, b in g.arcs))
        }
        | _ORDERED,
        then=_EQUAL,
    ),
)
