"""What each profile tries, in waves of growing size. Nothing here depends on a scheme's code."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count, cycle
from typing import NamedTuple

from labelcheck.checking.sources import Built, Members, Recipe, Source
from labelcheck.generators.enumeration import count_members
from labelcheck.generators.sampling import distributions, is_dense
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import spellings
from labelcheck.running.work import Settings
from labelcheck.subjects.subject import Subject


@dataclass(frozen=True, kw_only=True)
class Budget:
    exhaustive: int  # vertices in all members, summed over the sizes
    respelled: int  # the same, for the members that are also tried in other spellings
    small_random: int  # instances of 5 to 32 vertices
    examples: int  # for Hypothesis
    every_size_to: int
    every_shape_at: tuple[int, ...]
    some_shapes_at: tuple[int, ...]
    random_at: tuple[int, ...]
    explicit_dense_to: int  # where the edges, or routing tables, are quadratic
    dense_to: int
    pairs: int  # of an instance, for a decoder that is not compiled
    pairs_per_vertex: int
    sampled_at: tuple[int, ...] = ()  # too large for all pairs, even compiled


def _around(*exponents: int) -> tuple[int, ...]:
    return tuple(2**e + step for e in exponents for step in (-1, 0, 1))


BUDGETS = {
    "quick": Budget(
        exhaustive=5_500,
        respelled=700,
        small_random=80,
        examples=0,
        every_size_to=48,
        every_shape_at=(7, 12, 16, 33, 129),
        some_shapes_at=(*_around(6, 7, 8), 513, 1025),
        random_at=(100,),
        explicit_dense_to=65,
        dense_to=257,
        pairs=2_500,
        pairs_per_vertex=4,
    ),
    "ci": Budget(
        exhaustive=70_000,
        respelled=5_500,
        small_random=400,
        examples=60,
        every_size_to=260,
        every_shape_at=(*range(5, 15), *_around(4, 5, 6), 128, 129, 256, 257, 4097),
        some_shapes_at=(*_around(7, 8, 9, 10, 11), 4095, 4096),
        random_at=(40, 70, 100, 300, 1100),
        explicit_dense_to=257,
        dense_to=4097,
        pairs=4_500,
        pairs_per_vertex=6,
    ),
    "deep": Budget(
        exhaustive=700_000,
        respelled=70_000,
        small_random=3_000,
        examples=1_000,
        every_size_to=600,
        every_shape_at=(*range(5, 15), *_around(4, 5, 6, 7, 8, 10), 4097, 8193),
        some_shapes_at=(*_around(9, 11, 12, 13), 16385, 32769),
        random_at=(40, 70, 100, 150, 200, 300, 500, 1100, 5000),
        explicit_dense_to=513,
        dense_to=4097,
        pairs=20_000,
        pairs_per_vertex=16,
        sampled_at=(2**16 + 1,),
    ),
}

_FIRST_WAVE = 350  # vertices, as in `Budget.exhaustive`
_SMALL = 32
_MEDIUM = 300
_DENSE_PICKS_TO = 1100
_TWO_PICKS_TO = 2048
_UNIT = 4_000  # vertices


class Plan(NamedTuple):
    """`tiny` and `members` run with every value of the parameters; the others take turns."""

    tiny: list[Source]
    members: list[Source]
    small: list[Source]
    medium: list[Source]
    large: list[Source]
    huge: list[Source]
    too_large: int


def plan_for(subject: Subject, settings: Settings) -> Plan:
    budget = BUDGETS[settings.profile]
    # With several values of the parameters, each gets its share of the exhaustive budget.
    shares = min(len(subject.param_sets()), 3)
    tiny = exhausted_sizes(subject, _FIRST_WAVE)
    sizes = exhausted_sizes(subject, budget.exhaustive // shares)
    members = [part for n in sizes[len(tiny) :] for part in _members(subject, n, "exhaustive", 0)]
    respelled = [
        part
        for n in exhausted_sizes(subject, budget.respelled)
        for part in _members(subject, n, "respelled", 6 if n in tiny else 1)
    ]
    planned = sorted(_recipes(subject, settings, budget), key=lambda it: it.n)
    recipes = [it for it in planned if it.n <= (subject.max_n or it.n)]
    huge: list[Source] = [
        Built("huge", (recipe,))
        for n in budget.sampled_at
        for recipe in (Recipe(True, "path", n), Recipe(False, "thin", n, "mixed"))
        if n <= (subject.max_n or n)
    ]
    return Plan(
        tiny=[Members("exhaustive", n) for n in tiny],
        members=members,
        small=[*respelled, *_units((it for it in recipes if it.n <= _SMALL), subject)],
        medium=_units((it for it in recipes if _SMALL < it.n <= _MEDIUM), subject),
        large=_units((it for it in recipes if it.n > _MEDIUM), subject)[::-1],
        huge=huge,
        too_large=len(planned) - len(recipes),
    )


def exhausted_sizes(subject: Subject, vertices: int) -> list[int]:
    sizes = []
    for n in count(1):
        vertices -= n * count_members(subject.family, n)
        if vertices < 0 or n > (subject.max_n or n):
            break
        sizes.append(n)
    return sizes


def _members(subject: Subject, n: int, heading: str, respelled: int) -> list[Source]:
    shards = 1 + n * count_members(subject.family, n) // (2 * _UNIT)
    return [Members(heading, n, (index, shards), respelled) for index in range(shards)]


def _recipes(subject: Subject, settings: Settings, budget: Budget) -> Iterator[Recipe]:
    family, rng = subject.family, settings.rng("plan", subject.family)
    explicit = family in ("graph", "chordal") or subject.query == "routing"
    dense_to = budget.explicit_dense_to if explicit else budget.dense_to
    catalogue = shapes(family)
    named = [Recipe(True, name, 0) for name in catalogue]
    usable = [it for it in named if catalogue[it.name].connected or not subject.connected]
    drawn = [Recipe(False, name, 0) for name in distributions(family)]
    ways = cycle(("mixed", *spellings(family)))

    def is_too_dense(kind: Recipe, n: int, most: int = dense_to) -> bool:
        dense = catalogue[kind.name].dense if kind.is_shape else is_dense(family, kind.name)
        return dense and n > most

    def pick(kinds: list[Recipe], n: int, spelling: str) -> Recipe:
        fitting = [
            kind for kind in kinds if not is_too_dense(kind, n, min(dense_to, _DENSE_PICKS_TO))
        ]
        return rng.choice(fitting)._replace(n=n, spelling=spelling)

    top = min(max(budget.every_shape_at), subject.max_n or max(budget.every_shape_at))
    for shape in usable:
        sizes = {*budget.every_shape_at, top}
        for turn, n in enumerate(
            sorted({dense_to if is_too_dense(shape, n) else n for n in sizes})
        ):
            yield shape._replace(n=n, spelling=next(ways) if turn % 3 == 1 else "")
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


def _units(recipes: Iterable[Recipe], subject: Subject) -> list[Source]:
    """Recipes dealt into units of like cost, enough for each value of the parameters."""
    units: list[Source] = []
    listed = list(recipes)
    for heading, is_shape in (("shapes", True), ("random", False)):
        chosen = [it for it in listed if it.is_shape == is_shape]
        wanted = max(len(subject.param_sets()), sum(it.n for it in chosen) // _UNIT)
        hands = min(wanted, len(chosen))
        units += [Built(heading, tuple(chosen[hand::hands]), hand) for hand in range(hands)]
    return units
