"""What each profile tries, in waves of growing size."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle, pairwise
from typing import NamedTuple, TypeVar

from labelcheck.checking import limits
from labelcheck.checking.budgets import Budget, budget_of, time_share
from labelcheck.checking.checker import Task
from labelcheck.checking.sources import AtLimits, Built, Limit, Members, Recipe, Source
from labelcheck.checking.steered import HypothesisExamples, OtherHashSeeds, WidthSearch
from labelcheck.generators.families.family import LARGEST_ENUMERATED
from labelcheck.generators.families.subfamily import SAMPLE
from labelcheck.queries.answers import Answer
from labelcheck.running.work import Settings
from labelcheck.subjects.outcomes import ALWAYS_SCALAR, PairBudget
from labelcheck.subjects.subject import Subject
from labelcheck.widths.short_search import PARTS

_FIRST_WAVE = 350  # vertices, as in `Budget.exhaustive`
_SMALL = 32
_MEDIUM = 300
_DENSE_PICKS_TO = 1100
_TWO_PICKS_TO = 2048
_UNIT = 4_000  # vertices
_LARGE = 4_200
_LARGER = 25_000
_LARGEST = 300_000
_IMPLICIT_EDGES = 600_000

Sized = TypeVar("Sized", Recipe, Limit)


class Plan(NamedTuple):
    """The tasks of a wave run side by side. `too_large` counts instances that `max_n` took out."""

    waves: list[list[Task]]
    too_large: int

    @property
    def tasks(self) -> list[Task]:
        return [task for wave in self.waves for task in wave]


def plan_for(subject: Subject, settings: Settings) -> Plan:
    """Members run with every value of the parameters; for all else the values take turns."""
    budget = budget_of(subject, settings.profile)
    tasks = _Tasks(subject, budget)
    scalar = PairBudget(budget.pairs, budget.pairs_per_vertex)
    swept = replace(scalar, sweep_above=ALWAYS_SCALAR, in_bulk=budget.pairs_in_bulk)
    tiny, members, respelled = _all_members(subject, budget)
    recipes = sorted(_recipes(subject, settings, budget), key=lambda recipe: recipe.n)
    small, medium, large = (
        _in_units(subject, tasks.fitting(r for r in recipes if low < r.n <= high))
        for low, high in ((0, _SMALL), (_SMALL, _MEDIUM), (_MEDIUM, _LARGEST))
    )
    edges = budget.explicit_dense_to**2 * 2 // 3 if _is_explicit(subject) else _IMPLICIT_EDGES
    fixed = limits.at_and_past(subject, budget.round_numbers, edges)
    fixed += [limit for k in budget.wraps_at for limit in limits.just_past(subject, k, edges)]
    own = [
        one for one in limits.around_constants(subject, budget.constants, edges) if one not in fixed
    ]

    def at_limits(low: int, high: int, pairs: PairBudget) -> list[Task]:
        found = []
        for heading, chosen in (("constants", own), ("limits", fixed)):
            fitting = tasks.fitting(one for one in chosen if low < one.n <= high)
            sources = _limits_in_units(heading, fitting)
            found += tasks.in_turns(sources, pairs, planned=chosen is fixed)
        return [replace(task, optional=low >= _LARGE) for task in found]

    listed_to = max((source.n for source in [*tiny, *members]), default=0)
    steered = _steered(subject, budget, listed_to)
    compiled = [replace(source, heading="compiled") for source in tiny[-2:] if subject.fast]
    waves = [
        tasks.each_value(tiny, scalar),
        tasks.each_value(members, scalar) + tasks.in_turns([*small, *respelled], scalar),
        [
            *tasks.in_turns(_other_hash_seeds(subject, budget), scalar, planned=False),
            *at_limits(0, _MEDIUM, swept),
            *tasks.in_turns(medium, swept),
            *tasks.each_value(steered, PairBudget(), planned=False),
            *tasks.in_turns(compiled, replace(swept, sweep_above=0), planned=False),
        ],
        at_limits(_MEDIUM, _LARGE, swept) + tasks.in_turns(large, swept),
        at_limits(_LARGE, _LARGER, PairBudget(budget.pairs, 2)),
        at_limits(_LARGER, _LARGEST, PairBudget(budget.pairs)),
    ]
    waves = [
        [replace(task, until=time_share(subject, i, task.source.heading)) for task in wave]
        for i, wave in enumerate(waves)
    ]
    return Plan(waves, tasks.too_large)


class _Tasks:
    def __init__(self, subject: Subject, budget: Budget) -> None:
        self._subject, self._values = subject, subject.param_sets()
        # What built-in subjects cost is known, and an audit must be the same on every machine.
        self._seconds = math.inf if subject.built_in else budget.seconds
        # A subject's constants must not shift the turns of the planned tasks.
        self._turns = {planned: cycle(self._values) for planned in (True, False)}
        self.too_large = 0

    def each_value(
        self, sources: Sequence[Source], pairs: PairBudget, planned: bool = True
    ) -> list[Task]:
        return [
            Task(source, params, pairs, seconds=self._seconds, planned=planned)
            for source in sources
            for params in self._values
        ]

    def in_turns(
        self, sources: Sequence[Source], pairs: PairBudget, planned: bool = True
    ) -> list[Task]:
        turns = self._turns[planned]
        # A user's sampler is part of the subject's code.
        own = "random" if self._subject.instances.within else None
        return [
            Task(
                source,
                next(turns),
                pairs,
                seconds=self._seconds,
                planned=planned and source.heading != own,
            )
            for source in sources
        ]

    def fitting(self, recipes: Iterable[Sized]) -> list[Sized]:
        every = list(recipes)
        kept = [one for one in every if one.n <= (self._subject.largest or one.n)]
        self.too_large += len(every) - len(kept)
        return kept


def _all_members(subject: Subject, budget: Budget) -> tuple[list[Members], ...]:
    """The first wave's members, the other members, and members in other variants."""
    # With several values of the parameters, each gets its share of the exhaustive budget.
    shares = min(len(subject.param_sets()), 3)
    tiny = exhausted_sizes(subject, _FIRST_WAVE)
    sizes = exhausted_sizes(subject, budget.exhaustive // shares)
    varied = exhausted_sizes(subject, budget.respelled) if subject.instances.variants else []
    return (
        [Members("exhaustive", n) for n in tiny],
        [part for n in sizes[len(tiny) :] for part in _members(subject, n, "exhaustive", 0)],
        [part for n in varied for part in _members(subject, n, "respelled", 6 if n in tiny else 1)],
    )


def _other_hash_seeds(subject: Subject, budget: Budget) -> list[Source]:
    if subject.built_in or not subject.has_labels:
        return []
    names = list(subject.instances.distributions)
    sizes = (min(n, subject.largest or n) for n in (6, 20, 70))
    recipes = tuple(Recipe(False, name, n) for n in sizes for name in names[:2])
    return [OtherHashSeeds("hash seeds", recipes, 0, budget.hash_turns, budget.seconds / 2)]


def _steered(subject: Subject, budget: Budget, listed_to: int) -> list[Source]:
    examples = max(10, budget.examples // len(subject.param_sets()))
    sources: list[Source] = [HypothesisExamples("hypothesis", examples)] * bool(budget.examples)
    if subject.bound is not None or subject.table_bound is not None:
        sources += [WidthSearch("width search", part, listed_to) for part in PARTS]
    return sources


def _is_explicit(subject: Subject) -> bool:
    """Whether a dense instance has quadratic size, in its edges or in its ports."""
    return subject.instances.lists_edges or subject.query.answer is Answer.PORT


def exhausted_sizes(subject: Subject, vertices: int) -> list[int]:
    sizes = []
    for n in range(1, LARGEST_ENUMERATED + 1):
        vertices -= n * subject.instances.count(n)
        if vertices < 0 or n > (subject.largest or n):
            break
        sizes.append(n)
    return sizes


def _members(subject: Subject, n: int, heading: str, respelled: int) -> list[Members]:
    shards = 1 + n * subject.instances.count(n) // (2 * _UNIT)
    return [Members(heading, n, (index, shards), respelled) for index in range(shards)]


def _recipes(subject: Subject, settings: Settings, budget: Budget) -> Iterator[Recipe]:
    family, rng = subject.instances, settings.rng("plan", subject.instances.name)
    dense_to = budget.explicit_dense_to if _is_explicit(subject) else budget.dense_to
    shapes = family.shapes
    usable = [
        Recipe(True, name, 0) for name in shapes if shapes[name].connected or not subject.connected
    ]
    drawn = [Recipe(False, name, 0) for name in family.distributions]
    if family.within and SAMPLE in family.distributions:
        # Few other instances are in a user's family, so half of all come from its own sampler.
        usable += [Recipe(False, SAMPLE, 0)] * 2
        drawn = [kind for other in drawn[1:] for kind in (drawn[0], other)]
    ways = cycle(("mixed", *family.variants))

    def is_too_dense(kind: Recipe, n: int, most: int = dense_to) -> bool:
        dense = (shapes[kind.name] if kind.is_shape else family.distributions[kind.name]).dense
        return dense and n > most

    def pick(kinds: list[Recipe], n: int, spelling: str) -> Recipe:
        fitting = [
            kind for kind in kinds if not is_too_dense(kind, n, min(dense_to, _DENSE_PICKS_TO))
        ]
        return rng.choice(fitting or kinds)._replace(n=n, spelling=spelling)

    top = min(max(budget.every_shape_at), subject.largest or max(budget.every_shape_at))
    for shape in usable:
        sizes = {*budget.every_shape_at, top}
        for turn, n in enumerate(
            sorted({dense_to if is_too_dense(shape, n) else n for n in sizes})
        ):
            yield shape._replace(n=n, spelling=next(ways) if turn % 3 == 1 else "")
    if family.within and SAMPLE in family.distributions:
        counts = (k + step for k in (*budget.round_numbers, *subject.constants) for step in (0, 1))
        for n in sorted(
            {
                *budget.some_shapes_at,
                *(k for k in counts if k <= max(top, *budget.some_shapes_at, 0)),
            }
        ):
            yield Recipe(False, SAMPLE, n)
    for n in budget.some_shapes_at:
        picks = pick(usable, n, ""), pick(usable + drawn, n, "mixed")
        yield from picks if n <= _TWO_PICKS_TO else [picks[n % 2]]
    for n in range(1, budget.every_size_to + 1):
        yield pick(usable if n % 2 else drawn, n, next(ways))
    for turn in range(budget.small_random):
        n = 5 + min(rng.randrange(_SMALL - 4), rng.randrange(_SMALL - 4))
        yield drawn[turn % len(drawn)]._replace(n=n, spelling=next(ways))
    for n in budget.random_at:
        for kind in drawn:
            if not is_too_dense(kind, n):
                yield kind._replace(n=n, spelling=next(ways))


def _in_units(subject: Subject, recipes: list[Recipe]) -> list[Source]:
    """Recipes dealt into units of like cost, enough for each value of the parameters."""
    units: list[Source] = []
    for heading, is_shape in (("shapes", True), ("random", False)):
        chosen = [recipe for recipe in recipes if recipe.is_shape == is_shape]
        wanted = max(len(subject.param_sets()), sum(recipe.n for recipe in chosen) // _UNIT)
        hands = min(wanted, len(chosen))
        if subject.stepwise and len(subject.param_sets()) == 1:
            # In order of size, so that a slow subject meets every shape before its time is up.
            cuts = pairwise(len(chosen) * hand // max(hands, 1) for hand in range(hands + 1))
            units += [Built(heading, tuple(chosen[a:b]), a) for a, b in cuts]
            continue
        units += [Built(heading, tuple(chosen[hand::hands]), hand) for hand in range(hands)]
    return units


def _limits_in_units(heading: str, chosen: list[Limit]) -> list[Source]:
    """The smallest first."""
    units: list[list[Limit]] = []
    room = 0
    for limit in sorted(chosen):
        if room <= 0:
            units.append([])
            room = _UNIT
        units[-1].append(limit)
        room -= limit.n
    return [AtLimits(heading, tuple(unit)) for unit in units]
