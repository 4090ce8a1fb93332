"""Random arcs: mostly random intervals, rolled round a circle."""

from random import Random

from labelcheck.generators.families.arcs.model import CircularArc
from labelcheck.generators.families.distribution import Distribution, Draw, many_components
from labelcheck.generators.families.intervals.samplers import (
    CLUSTERED,
    all_scales,
    dense_intervals,
    few_points,
    sparse_intervals,
    thin_intervals,
    uniform_arcs,
)
from labelcheck.generators.layouts import Spans


def _rolled(intervals: Draw) -> Draw:
    """The intervals on a circle about as long as their line, with its origin anywhere."""

    def draw(n: int, rng: Random) -> Spans:
        spans = tuple(intervals(n, rng))
        lefts, rights = zip(*spans, strict=True)
        longest = max(right - left for left, right in spans)
        circle = max(longest + 1, rng.choice([max(lefts), max(rights) + 2]) - min(lefts))
        turn = rng.randrange(circle)
        return tuple(((left + turn) % circle, (right + turn) % circle) for left, right in spans)

    return draw


ARC_DISTRIBUTIONS = {
    "uniform": Distribution(uniform_arcs, dense=True),
    "sparse": Distribution(_rolled(sparse_intervals)),
    "dense": Distribution(_rolled(dense_intervals), dense=True),
    "thin": Distribution(_rolled(thin_intervals)),
    "clustered": Distribution(_rolled(CLUSTERED.draw)),
    "components": Distribution(_rolled(many_components(CircularArc, thin_intervals).draw)),
    "all-scales": Distribution(_rolled(all_scales)),
    "ties": Distribution(_rolled(few_points), dense=True),
}
