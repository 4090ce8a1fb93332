"""Arcs on a circle, and their edges."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from labelcheck.generators.edges import Edges, without_repeats
from labelcheck.generators.families.intervals.model import overlaps, spanning_overlaps
from labelcheck.generators.families.model import Model, Pairs, as_pairs


@dataclass(frozen=True)
class CircularArc(Model):
    """Closed arcs [start, end]; start > end passes through the origin."""

    family: ClassVar[str] = "circular-arc"
    arcs: Pairs

    def __post_init__(self) -> None:
        object.__setattr__(self, "arcs", as_pairs("arcs", self.arcs))

    @property
    def n(self) -> int:
        return len(self.arcs)

    def iter_edges(self) -> Iterator[tuple[int, int]]:
        return without_repeats(overlaps_of_pieces(self.arcs))

    def _spanning_edges(self) -> Iterator[tuple[int, int]]:
        return overlaps_of_pieces(self.arcs, spanning_overlaps)


def _cut_at_origin(arcs: Pairs) -> tuple[list[tuple[int, int]], list[int]]:
    """The arcs as intervals, two for an arc over the origin, and the arc that owns each."""
    low, high = min(map(min, arcs)), max(map(max, arcs))
    pieces, owners = [], []
    for v, (start, end) in enumerate(arcs):
        for piece in [(start, end)] if start <= end else [(start, high), (low, end)]:
            pieces.append(piece)
            owners.append(v)
    return pieces, owners


def overlaps_of_pieces(
    arcs: Pairs, meeting: Callable[[Sequence[tuple[int, int]]], Edges] = overlaps
) -> Edges:
    """The arcs whose pieces meet. A pair may come more than once, and an arc with itself."""
    pieces, owners = _cut_at_origin(arcs)
    return ((owners[i], owners[j]) for i, j in meeting(pieces))
