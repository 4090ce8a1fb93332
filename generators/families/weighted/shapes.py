"""Shapes and extremes with weights: an unweighted structure, and a rule that weighs its edges."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count, cycle, pairwise, repeat
from random import Random
from typing import Any, NamedTuple

from labelcheck.generators.families.edgewise.triples import from_triples
from labelcheck.generators.families.edgewise.weights import AROUND_LIMITS, WeightRange, even_parts
from labelcheck.generators.families.extreme import Extreme
from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.shape import Shape
from labelcheck.generators.families.weighted.samplers import WEIGHTS

Rule = Callable[[WeightRange, Model], Iterable[int]]  # a weight for each edge, before clamping


class Weighing(NamedTuple):
    """A shape of the unweighted family, and its weights."""

    structure: str
    rule: Rule
    summary: str


def weighed(
    kind: type[Model], allowed: WeightRange, structure: Model, weights: Iterable[int]
) -> Model:
    """The structure with these weights in the order of its edges, each brought into the range."""
    pairs = zip(structure.iter_edges(), map(allowed.clamp, weights), strict=False)
    return from_triples(kind, structure.n, ((u, v, weight) for (u, v), weight in pairs))


def _random(way: str, *structures: str) -> dict[str, Weighing]:
    """The same stream at every size, so that a fault that shows at one shows at the next."""
    return {
        name: Weighing(
            name,
            lambda allowed, structure: WEIGHTS[way](allowed, Random(way)),
            f"{{}}; weights: {way}",
        )
        for name in structures
    }


def _sums_at_limits(allowed: WeightRange, path: Model) -> Iterator[int]:
    total = 0
    for target in AROUND_LIMITS:
        while total + allowed.low <= target and total < target and allowed.high:
            gap = target - total
            # Leave enough for one more edge to land on the target.
            weight = gap if gap <= allowed.high else allowed.clamp(gap - allowed.low)
            total += weight
            yield weight
    yield from repeat(allowed.high)


def _squares(allowed: WeightRange, structure: Model) -> Iterator[int]:
    return (allowed.unit * (u - v) ** 2 for u, v in structure.iter_edges())


def _one_more_than_the_way_round(allowed: WeightRange, structure: Model) -> Iterator[int]:
    """Edges between consecutive vertices are heavy, and any other loses to them by 1."""
    spans = [abs(u - v) for u, v in structure.iter_edges()]
    step = allowed.clamp((allowed.high - 1) // max(spans, default=1))
    return (step * span + (span > 1) for span in spans)


_EVERYWHERE = {
    "heavy-path": Weighing(
        "path",
        lambda allowed, _: cycle([allowed.high, allowed.high - 1, allowed.high]),
        "the greatest sums, odd and even",
    ),
    "zero-path": Weighing(
        "path", lambda allowed, _: repeat(allowed.low), "every edge has the least weight"
    ),
    "doubling-path": Weighing(
        "path",
        lambda allowed, _: (1 << i % (allowed.high.bit_length() + 1) for i in count()),
        "weights 1, 2, 4, ...: sums that need every bit",
    ),
    "limit-sums": Weighing(
        "path", _sums_at_limits, "distances from one end on both sides of each limit"
    ),
    "limit-weights": Weighing(
        "star",
        lambda allowed, _: cycle(reversed(allowed.boundaries)),
        "weights on both sides of each limit",
    ),
    "heavy-then-light": Weighing(
        "path",
        lambda allowed, path: (
            allowed.high if v <= path.n // 2 else allowed.unit for _, v in path.iter_edges()
        ),
        "short distances far from the start, which rounding loses",
    ),
    **_random("light", "path"),
    **_random("all-scales", "star"),
    **_random("zeros", "complete"),
}

_WITH_CYCLES = {
    "zero-cycle": Weighing(
        "cycle", lambda allowed, _: repeat(allowed.low), "a cycle of the least weight"
    ),
    "long-way": Weighing("cycle", _squares, "a cycle with one edge that outweighs all the others"),
    "squares": Weighing(
        "clique", _squares, "every further vertex on the way makes it lighter: the most updates"
    ),
    "near-tie": Weighing(
        "clique", _one_more_than_the_way_round, "heavy ways that differ by 1, the longest winning"
    ),
    **_random("equal", "grid", "isolated"),
    **_random("limits", "cycle", "halving-components"),
    **_random("all-scales", "de-bruijn", "harmonic-components"),
    **_random("uniform", "clique"),
}

TREE_WEIGHINGS = {
    **_EVERYWHERE,
    **_random("light-and-heavy", "broom", "path-from-middle"),
    **_random("limits", "comb", "spider"),
    **_random("ties", "binomial"),
    **_random("heavy", "long-legs"),
    **_random("uniform", "fork8", "hm-tree"),
}
GRAPH_WEIGHINGS = {
    **_EVERYWHERE,
    **_WITH_CYCLES,
    **_random("light-and-heavy", "wheel", "lollipop"),
    **_random("zeros", "apollonian"),
    **_random("ties", "hypercube"),
    **_random("heavy", "ladder"),
    **_random("light", "biclique"),
}
DIGRAPH_WEIGHINGS = {
    **_EVERYWHERE,
    **_WITH_CYCLES,
    "late-improvements": Weighing(
        "shortcuts", _squares, "a heavy edge reaches each vertex before the light way does"
    ),
    **_random("light-and-heavy", "two-way-path", "nested-cycles", "long-and-short"),
    **_random("zeros", "cycle-chain", "two-way-clique"),
    **_random("ties", "braid"),
    **_random("heavy", "diamonds"),
    **_random("light", "two-way-grid", "in-star", "overlapping-cycles"),
}


@dataclass(frozen=True)
class _WeightedShape(Shape):
    owner: Family  # which has the range of weights

    def __reduce__(self) -> tuple[Any, ...]:
        return _shape_of, (self.owner, self.name)


def _shape_of(family: Family, name: str) -> Shape:
    return family.shapes[name]


def weighted_shapes(
    family: Family, allowed: WeightRange, plain: Family, weighings: Mapping[str, Weighing]
) -> dict[str, Shape]:
    def shape(name: str, weighing: Weighing) -> Shape:
        base = plain.shapes[weighing.structure]

        def layout(n: int) -> Model:
            structure = base.build(n)
            return weighed(family.model, allowed, structure, weighing.rule(allowed, structure))

        summary = weighing.summary.format(base.summary)
        return _WeightedShape(
            name, family.name, summary, base.dense, base.connected, layout, family
        )

    return {name: shape(name, weighing) for name, weighing in weighings.items()}


@dataclass(frozen=True)
class _WithinRange(Extreme):
    """An extreme that the range of weights allows for some k only."""

    fits: Callable[[int], bool] = bool

    def admits(self, k: int) -> bool:
        return self.fits(k)


def weight_extremes(kind: type[Model], allowed: WeightRange) -> dict[str, Extreme]:
    def path(weights: list[int], *others: tuple[int, int, int]) -> tuple[Model, list[int]]:
        end = len(weights)
        steps = zip(pairwise(range(end + 1)), weights, strict=True)
        model = from_triples(kind, end + 1, [*others, *((u, v, w) for (u, v), w in steps)])
        return model, [0, end, 1, end - 1, end // 2]

    def edges(k: int) -> int:
        return allowed.edges_for(k) or 0

    table: dict[str, Extreme] = {
        "weight": _WithinRange(
            "an edge that weighs k",
            lambda k: path([k, allowed.unit]),
            lambda k: 3,
            lambda k: 2,
            exact=True,
            fits=allowed.__contains__,
        ),
        "sum": _WithinRange(
            "a path that weighs k, in as few edges as it can and at least two",
            lambda k: path(even_parts(k, edges(k))),
            lambda k: edges(k) + 1,
            edges,
            exact=True,
            fits=lambda k: edges(k) > 0,
        ),
        "heavy-depth": Extreme(
            "a path of k edges of the greatest odd weight",
            lambda k: path([allowed.clamp(allowed.high - 1 | 1)] * k),
            lambda k: k + 1,
            lambda k: k,
        ),
    }
    if not kind.acyclic:
        table["detour"] = _WithinRange(
            "an edge that weighs k, beside two that together weigh 1 less",
            lambda k: path(even_parts(k - 1, 2), (0, 2, k)),
            lambda k: 3,
            lambda k: 3,
            exact=True,
            fits=lambda k: k in allowed and edges(k - 1) == 2,
        )
    return table
