"""A member of a family under edit. Every edit leaves a member of the same family."""

from abc import ABC, abstractmethod
from random import Random
from typing import Self

from labelcheck.generators.families.model import Model


class Draft(ABC):
    """Edits take time about linear in the size, and favour the surroundings of a focus vertex."""

    rng: Random

    @property
    @abstractmethod
    def n(self) -> int: ...

    @abstractmethod
    def insert(self, count: int) -> None:
        """Add exactly `count` vertices."""

    @abstractmethod
    def delete(self, count: int) -> None:
        """Remove exactly `count` vertices, which is fewer than all."""

    @abstractmethod
    def rearrange(self) -> None:
        """Make a small change that keeps the size."""

    @abstractmethod
    def repeat(self, room: int) -> None:
        """Copy a piece as often as fits in `room` more vertices, and at least once."""

    @abstractmethod
    def join(self, other: Self) -> None:
        """Add all of another draft, and at most one vertex more."""

    @abstractmethod
    def model(self) -> Model: ...

    def mutate(self) -> None:
        """Make a random change that keeps the size, and sometimes several."""
        n = self.n
        while True:
            draw = self.rng.random()
            if draw < 0.4:
                self.rearrange()
            elif draw < 0.85:
                self.insert(self.scale(1 + n // 8) if self.chance(0.4) else 1)
            else:
                self.repeat(0)
            self.fit(n)
            if self.chance(0.8):
                return

    def fit(self, n: int) -> None:
        if self.n < n:
            self.insert(n - self.n)
        elif self.n > n:
            self.delete(self.n - n)

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def below(self, limit: int) -> int:
        return int(self.rng.random() * limit)

    def scale(self, limit: int) -> int:
        """A number from 1 to `limit`, each binary order of magnitude about as likely."""
        return 1 + self.below(min(limit, 1 << self.below(limit.bit_length() + 1)))
