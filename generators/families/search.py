"""The state of one shrink, on which a family's passes work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model

LEAST_COST = 16
_REPEAT_DISCOUNT = 8  # a model seen before is not run again, but it had to be built


class _Spent(Exception):
    """The running pass has used up its share of the budget."""


def cost(model: Model, family: Family) -> int:
    return max(LEAST_COST, family.cost(model))


class Search:
    """The best failing model so far, the models already run, and what is left of the budget.

    A model outside the family is never run, and counts as passing.
    """

    def __init__(
        self, family: Family, model: Model, fails: Callable[[Model], bool], budget: int
    ) -> None:
        self.family = family
        self.best = model
        self.budget = self.left = budget
        self._reserve = 0
        self._fails = fails
        self._verdicts = {model: True}

    def fails(self, candidate: Model) -> bool:
        verdict = self._verdicts.get(candidate)
        self.charge(cost(candidate, self.family) // (1 if verdict is None else _REPEAT_DISCOUNT))
        if verdict is None:
            verdict = self.family.contains(candidate) and bool(self._fails(candidate))
            self._verdicts[candidate] = verdict
        return verdict

    def accepts(self, candidate: Model) -> bool:
        """Make the candidate the best model if it fails. Passes offer only simpler ones."""
        if candidate == self.best:
            return True
        if failed := self.fails(candidate):
            self.best = candidate
        return failed

    def charge(self, units: int) -> None:
        if self.left - units < self._reserve:
            raise _Spent
        self.left -= units

    @contextmanager
    def spending(self, numerator: int, denominator: int) -> Iterator[None]:
        """End the block early once it has used this share of what it could."""
        outer = self._reserve
        self._reserve = self.left - (self.left - outer) * numerator // denominator
        try:
            yield
        except _Spent:
            pass
        finally:
            self._reserve = outer


def least_failing(passing: int, failing: int, accepts: Callable[[int], bool]) -> int:
    """Bisect between a number taken to pass and one known to fail."""
    while abs(failing - passing) > 1:
        middle = (passing + failing) // 2
        if accepts(middle):
            failing = middle
        else:
            passing = middle
    return failing


class Pass(NamedTuple):
    """A way to simplify the best model, and the share of the remaining budget that it may use."""

    run: Callable[[Search], None]
    numerator: int
    denominator: int
