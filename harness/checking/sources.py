"""Recipes for instances. A worker builds the instances, so a recipe is all that travels."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from labelcheck.generators.families import Family
from labelcheck.generators.models import Model
from labelcheck.running.work import Settings
from labelcheck.subjects.outcomes import Case
from labelcheck.subjects.subject import Subject

if TYPE_CHECKING:
    from labelcheck.checking.checker import InstanceChecker

Wanted = Callable[[int], bool]
"""Says whether an instance of this n is worth building."""


@dataclass(frozen=True)
class Source:
    """`heading` is the row of the coverage table that the instances count under.

    A source lists its `cases`, or overrides `run` to choose them by what earlier ones showed.
    Those of a `given` source come from the user, so each one counts, in the family or not.
    """

    given: ClassVar[bool] = False

    heading: str

    def cases(
        self, subject: Subject, settings: Settings, wanted: Wanted = lambda n: True
    ) -> Iterator[Case]:
        return iter(())

    def run(self, checker: "InstanceChecker") -> None:
        checker.check_all(self.cases(checker.subject, checker.settings, checker.has_time_for))


@dataclass(frozen=True)
class Members(Source):
    """A shard of all members of size n, as enumerated or each in `variants` other forms."""

    n: int
    shard: tuple[int, int] = (0, 1)
    variants: int = 0

    def run(self, checker: "InstanceChecker") -> None:
        if not self.variants and self.shard[0] == 0:
            checker.exhausts = checker.subject.instances.lists_all(self.n)
        super().run(checker)

    def cases(
        self, subject: Subject, settings: Settings, wanted: Wanted = lambda n: True
    ) -> Iterator[Case]:
        family, rng = subject.instances, settings.rng(self.heading, self.n, self.shard)
        size = subject.size_in_words(self.n)
        for model in family.members(self.n, self.shard):
            if not self.variants and wanted(self.n):
                yield Case(model, f"all members on {size}")
            for _ in range(self.variants):
                if wanted(self.n):
                    yield Case(family.vary(model, None, rng), f"a respelled member on {size}")


class Recipe(NamedTuple):
    """A named shape or a random distribution at one size. `spelling` is "", "mixed" or the name
    of a variant. Seeds are derived from its fields and their names, so those must not change."""

    is_shape: bool
    name: str
    n: int
    spelling: str = ""

    def __str__(self) -> str:
        made = self.name if self.is_shape else f"random {self.name}"
        return f"{made}, n = {self.n}" + (f", spelling: {self.spelling}" if self.spelling else "")

    def build(
        self, family: Family, connected: bool, settings: Settings, index: object = 0
    ) -> Model:
        rng = settings.rng(family.name, self, index)
        if self.is_shape:
            model = family.shapes[self.name].build(self.n)
        else:
            model = family.random(self.name, self.n, rng, connected)
        if not self.spelling:
            return model
        varied = family.vary(
            model, self.spelling if self.spelling in family.variants else None, rng
        )
        # A user's family may hold only one way of writing its members.
        return varied if family.within is None or family.contains(varied) else model


@dataclass(frozen=True)
class Built(Source):
    recipes: tuple[Recipe, ...]
    serial: int = 0

    def cases(
        self, subject: Subject, settings: Settings, wanted: Wanted = lambda n: True
    ) -> Iterator[Case]:
        for index, recipe in enumerate(self.recipes):
            if wanted(recipe.n):
                serial = self.serial, index
                model = recipe.build(subject.instances, subject.connected, settings, serial)
                yield Case(model, str(recipe))


class Limit(NamedTuple):
    """The instance of size n in which the count that one of the family's extremes names is k."""

    n: int
    extreme: str
    k: int


@dataclass(frozen=True)
class AtLimits(Source):
    limits: tuple[Limit, ...]

    def cases(
        self, subject: Subject, settings: Settings, wanted: Wanted = lambda n: True
    ) -> Iterator[Case]:
        for n, extreme, k in self.limits:
            if wanted(n):
                model, vertices = subject.instances.extremes[extreme].build(k)
                yield Case(model, f"{extreme} = {k}", vertices=vertices, extreme=extreme)


@dataclass(frozen=True)
class Given(Source):
    """Instances from a file. `identity` tells them from others in a unit's key."""

    given = True

    identity: str
    instances: tuple[Case, ...] = field(repr=False)

    def cases(
        self, subject: Subject, settings: Settings, wanted: Wanted = lambda n: True
    ) -> Iterator[Case]:
        return iter(self.instances)
