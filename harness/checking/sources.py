"""Recipes for instances. A worker builds the instances, so a recipe is all that travels."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from labelcheck.generators.enumeration import enumerate_family
from labelcheck.generators.models import Model
from labelcheck.generators.sampling import random_instance
from labelcheck.generators.shapes import shapes
from labelcheck.generators.spellings import respell, respell_randomly, spellings
from labelcheck.running.work import Settings
from labelcheck.subjects.subject import Subject


class Case(NamedTuple):
    model: Model
    origin: str


@dataclass(frozen=True)
class Source(ABC):
    """`heading` is the row of the coverage table that the instances count under."""

    heading: str

    @abstractmethod
    def cases(self, subject: Subject, settings: Settings) -> Iterator[Case]: ...


@dataclass(frozen=True)
class Members(Source):
    """A shard of all members on n vertices, as enumerated or each in another spelling."""

    n: int
    shard: tuple[int, int] = (0, 1)
    respelled: int = 0

    def cases(self, subject: Subject, settings: Settings) -> Iterator[Case]:
        rng = settings.rng(self)
        for model in enumerate_family(subject.family, self.n, self.shard):
            if not self.respelled:
                yield Case(model, f"all members on {self.n} vertices")
            for _ in range(self.respelled):
                yield Case(respell_randomly(model, rng), f"a respelled member on {self.n} vertices")


class Recipe(NamedTuple):
    """A named shape or a random distribution at one size. `spelling` is "", "mixed" or a name."""

    is_shape: bool
    name: str
    n: int
    spelling: str = ""

    def __str__(self) -> str:
        made = self.name if self.is_shape else f"random {self.name}"
        return f"{made}, n = {self.n}" + (f", spelling: {self.spelling}" if self.spelling else "")

    def build(self, family: str, connected: bool, settings: Settings, index: object = 0) -> Model:
        rng = settings.rng(family, self, index)
        if self.is_shape:
            model = shapes(family)[self.name].build(self.n)
        else:
            model = random_instance(family, self.name, self.n, rng, connected)
        if self.spelling in spellings(family):
            return respell(model, self.spelling, rng)
        return respell_randomly(model, rng) if self.spelling else model


@dataclass(frozen=True)
class Built(Source):
    recipes: tuple[Recipe, ...]
    serial: int = 0

    def cases(self, subject: Subject, settings: Settings) -> Iterator[Case]:
        for index, recipe in enumerate(self.recipes):
            model = recipe.build(subject.family, subject.connected, settings, (self.serial, index))
            yield Case(model, str(recipe))


@dataclass(frozen=True)
class Given(Source):
    """Instances from a file. `identity` tells them from others in a unit's key."""

    identity: str
    given: tuple[Case, ...] = field(repr=False)

    def cases(self, subject: Subject, settings: Settings) -> Iterator[Case]:
        return iter(self.given)
