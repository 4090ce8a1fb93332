"""A search of a few seconds for a label over its bound, on instances that a check does not list.

It has independent parts, so that they can run side by side.
"""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from labelcheck.generators.families import Family
from labelcheck.generators.families.family import LARGEST_ENUMERATED
from labelcheck.generators.models import Model
from labelcheck.widths.guides import GUIDES, field_value
from labelcheck.widths.local_search import LocalSearch
from labelcheck.widths.meter import Candidate, Meter, Sample, Widths, cost_of, extra_edges
from labelcheck.widths.structure import structural_guides

Measure = Callable[[list[Model]], Sequence[Widths | tuple[int, int | None] | None]]

PARTS = ("members", "small", "medium", "structure")
EFFORT = {"quick": 12_000, "ci": 300_000, "deep": 3_000_000}
"""For each part, by profile."""

_SMALL_SIZES = tuple(range(4, 34))
_MEDIUM_SIZES = (6, 8, 12, 16, 20, 24, 28, 32, 36, 40, 48, 56, 63, 64, 65, 80, 100, 127, 128)
LARGEST_SEARCHED = _MEDIUM_SIZES[-1]
_SHAPES_AT = (16, 32, 12, 24, 64)
_ROUNDS = 4


class ShortSearch(NamedTuple):
    """`over` is the first instance found with a label over its bound. `measured` counts the
    instances encoded, and `largest` is the greatest n among them."""

    over: Candidate | None
    measured: int
    largest: int


class _Meter(Meter):
    def __init__(self, family: Family, connected: bool, max_n: int | None, measure: Measure):
        super().__init__(family, connected, max_n)
        self._measure = measure
        self.over: Candidate | None = None

    def encode(self, candidates: Sequence[Candidate]) -> list[Sample | None]:
        replies = self._measure([candidate.model for candidate in candidates])
        samples: list[Sample | None] = [None] * len(candidates)
        unlisted = 0 if self.family.lists_edges else extra_edges(self.family, candidates[0].model)
        for i, (candidate, reply) in enumerate(zip(candidates, replies, strict=False)):
            widths = reply and Widths(*reply)
            cost = cost_of(
                candidate.model, widths.width * candidate.model.n if widths else 0, unlisted
            )
            self.spent += cost
            if widths:
                samples[i] = Sample(*candidate, widths, widths.width, cost)
                if (widths.slack or 0) < 0:
                    self.over = self.over or candidate
        self.halted = bool(self.over) or len(replies) < len(candidates)
        return samples


def short_search(
    family: Family,
    measure: Measure,
    rng: Random,
    *,
    part: str,
    effort: int,
    connected: bool = False,
    max_n: int | None = None,
    listed_to: int = 0,
) -> ShortSearch:
    """Run one of `PARTS`, until a label is over its bound or the effort is spent.

    measure: for each model its `Widths`, or just (width, bound), or None if it is left out. It
        gets members only. A reply that is shorter than the list of models ends the search.
    effort: see `EFFORT`.
    connected, max_n: limits on the instances.
    listed_to: the size up to which every member has been measured already.
    """
    meter = _Meter(family, connected, max_n, measure)
    search = LocalSearch(meter, rng, (*GUIDES, field_value(rng)))
    if listed_to < (max_n or listed_to + 1):
        if part == "members":
            _list_members(search, listed_to + 1, effort)
        elif part == "structure":
            _follow_structure(search, effort)
        else:
            sizes = {"small": _SMALL_SIZES, "medium": _MEDIUM_SIZES}[part]
            _grow_and_press(search, _within(sizes, max_n), listed_to, effort)
    return ShortSearch(meter.over, meter.measured, max(meter.widest, default=0))


def _within(sizes: Sequence[int], max_n: int | None) -> list[int]:
    return sorted({min(n, max_n or n) for n in sizes})


def _list_members(search: LocalSearch, first: int, effort: int) -> None:
    """Whole sizes while they fit, and then the next few by local search from the widest."""
    meter, n = search.meter, first
    last = min(meter.max_n or LARGEST_ENUMERATED, LARGEST_ENUMERATED)
    cost_each = cost_of(search.fresh(n).model)
    # Listing an instance takes half the time of making one by an edit.
    while n <= last and meter.spent + meter.family.count(n) * cost_each <= 2 * effort:
        spent = meter.spent
        for batch in meter.members(n):
            search.offer([Candidate(model, "a member") for model in batch])
        cost_each = (meter.spent - spent) // max(1, meter.family.count(n)) or cost_each
        n += 1
    if meter.spent < 2 * effort and n <= last:
        search.grow(range(n, min(n + 4, last) + 1), effort - meter.spent // 2)


def _grow_and_press(search: LocalSearch, sizes: list[int], listed_to: int, effort: int) -> None:
    meter = search.meter
    search.try_shapes([n for n in _SHAPES_AT if n <= sizes[-1]], effort // 10)
    search.grow(sizes, effort // 2)
    tried: list[int] = []
    for rounds_left in range(_ROUNDS, 0, -1):
        open_sizes = [n for n in meter.slack if n > listed_to]
        if meter.spent >= effort or not open_sizes:
            return
        # The tightest size, but one that a round has not improved gives way to an equal.
        n = min(
            open_sizes,
            key=lambda n: (meter.slack[n] + tried.count(n), n not in meter.varied, -n),
        )
        slack = meter.slack[n]
        search.climb(n, (effort - meter.spent) // rounds_left, carry=0.3)
        tried += [n] * (meter.slack[n] == slack)


def _follow_structure(search: LocalSearch, effort: int) -> None:
    """Where labels give no hint, a wider one is likeliest on an irregular instance."""
    meter, rng = search.meter, search.rng
    sizes = _within((6, 9, 12, 14, 16, 20, 24, 31, 32, 48), meter.max_n)
    guides = structural_guides(meter.family, rng) or list(GUIDES)
    for guides_left in range(len(guides), 0, -1):
        if meter.spent < effort:
            guided = LocalSearch(meter, rng, [guides[-guides_left]])
            guided.grow(sizes, (effort - meter.spent) // guides_left)
