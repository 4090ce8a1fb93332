"""Permutations made from others, and the pass that shrinks circular ones."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from labelcheck.generators.families.coordinates import lower_points
from labelcheck.generators.families.model import Model, values_of
from labelcheck.generators.families.permutations.model import CircularPermutation
from labelcheck.generators.families.search import Search
from labelcheck.generators.families.segments import Segment
from labelcheck.generators.layouts import rank_of, ranks

_LARGEST_UNWOUND = 32

Chords = TypeVar("Chords", bound=Model)


def connect(model: Chords) -> Chords:
    """Swap neighbouring targets of different components, which adds just that edge."""
    if len(components := model.components()) == 1:
        return model
    targets, n = values_of(model), model.n
    component_of = {v: i for i, members in enumerate(components) for v in members}
    holders = sorted(range(n), key=lambda v: targets[v] % n)
    result = list(targets)
    joined = {component_of[holders[0]]}
    for place in range(1, n):
        u, v = holders[place - 1], holders[place]
        if component_of[v] not in joined:
            joined.add(component_of[v])
            result[u] += 1
            result[v] -= 1
            holders[place] = u
    return model.trusted(tuple(result))


def turned(targets: Sequence[int], cut: int) -> tuple[int, ...]:
    """The same chords on a cylinder, numbered from vertex `cut`."""
    return (*(t - cut for t in targets[cut:]), *(t + len(targets) - cut for t in targets[:cut]))


def permutation_of(segments: list[Segment], bipartite: bool) -> tuple[int, ...]:
    segments = sorted(segments)
    values = [b for _, b in segments]
    if bipartite:
        # Neither the segments that lean right nor those that lean left cross each other.
        sides = [iter(sorted(b for a, b in segments if (b > a) == right)) for right in (0, 1)]
        values = [next(sides[b > a]) for a, b in segments]
    return ranks(values)


def circular_permutation_of(segments: list[Segment], span: float) -> Model:
    placed = sorted((a % span, *divmod(b - a // span * span, span)) for a, b in segments)
    n, places = len(placed), ranks([rest for _, _, rest in placed])
    targets = [rank + n * int(turns) for rank, (_, turns, _) in zip(places, placed, strict=True)]
    return CircularPermutation.trusted(tuple(targets))


def circular_segments(model: CircularPermutation) -> list[Segment]:
    # Targets two turns apart are adjacent however many more lie between them.
    n, turns = model.n, sorted({target // model.n for target in model.targets})
    fewer = {turns[0]: -(len(turns) > 1)}
    for low, high in pairwise(turns):
        fewer[high] = fewer[low] + min(2, high - low)
    return [(v, f % n + n * fewer[f // n]) for v, f in enumerate(model.targets)]


def least_wound(targets: Sequence[int]) -> tuple[int, ...]:
    """The targets from 0 up; for a small model, with no more turns than its graph needs."""
    unwound = _unwound(targets) if len(targets) <= _LARGEST_UNWOUND else targets
    lowest = min(unwound)
    return tuple(target - lowest for target in unwound)


def _unwound(targets: Sequence[int]) -> list[int]:
    """Undo crossings for as long as the two chords cross more than once."""
    n = len(targets)
    result = list(targets)
    rising = sorted(range(n), key=targets.__getitem__)
    for lower, higher in pairwise(rising):
        gap = targets[higher] - targets[lower]
        result[higher] = result[lower] + min(gap, n + gap % n)
    while True:
        holders = sorted(range(n), key=lambda v: result[v] % n)
        for u, v in pairwise([*holders, holders[0]]):
            # How far the chord that ends at the next target starts to the left of u.
            if u - v - (result[u] + 1 - result[v]) > n:
                result[u] += 1
                result[v] -= 1
                break
        else:
            return result


def lower_targets(search: Search) -> None:
    """Where the fault needs large targets, move them to 0 and together as far as it lets."""
    targets = values_of(search.best)
    place = rank_of(targets)
    lower_points(search, sorted(targets), len(targets), lambda to: [to[place[t]] for t in targets])
