"""Trying every case in plain Python."""

from collections import Counter

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.plain import NeverMet, Reading
from labelcheck.claims.methods.search import PerProfile, Search, Searcher, per_profile
from labelcheck.reports.records import Json
from labelcheck.reports.values import counted
from labelcheck.running.work import Profile

BUDGET = (5_000_000, 20_000_000, 2_000_000_000)


class Exhaust(Search):
    """Try every case at each size from `start` to `up_to`, with `budget` values a size.

    `up_to` and `budget` are one number, or three for the quick, ci and deep profiles. `size` says
    what n measures, and `covers` adds to the scope that the result shows. Raises ValueError for
    sizes or budgets that are not whole numbers in order.
    """

    name = "exhaustive"

    def __init__(
        self,
        up_to: PerProfile,
        *,
        start: int = 1,
        size: str = "n",
        covers: str = "",
        budget: PerProfile = BUDGET,
    ) -> None:
        super().__init__(up_to, start=start, size=size, covers=covers)
        self.budget = per_profile("budget", budget)

    def validate(self, claim: Claim) -> None:
        super().validate(claim)
        for name, sort in claim.for_all.items():
            if not sort.finite:
                raise ValueError(f"{name} has endless values; use Each, or Solve")

    def searcher(self, claim: Claim, profile: Profile) -> Searcher:
        return _Enumerator(self.sized, self.budget[profile])


class Calculate(Exhaust):
    """Decide by exact arithmetic a claim that has no size, and finitely many cases in all.

    `covers` says in words what those cases are.
    """

    name, sized = "exact arithmetic", False

    def __init__(self, *, covers: str = "") -> None:
        super().__init__(1, covers=covers or "every case")


class _Enumerator(Searcher):
    def __init__(self, sized: bool, budget: int) -> None:
        self._sized, self._budget = sized, budget
        self._tried: Counter[Reading] = Counter()
        self._implied: dict[Reading, bool] = {}

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        for case, holds in reading.cases(n, budget=self._budget):
            if not holds:
                return reading.witness(case, self._sized)
            self._tried[reading] += 1
            if case.antecedents and not self._implied.get(reading):
                self._implied[reading] = any(met is True for met in case.antecedents)
        return None

    def evidence(self, reading: Reading, sizes: range) -> str:
        if not self._tried[reading]:
            raise NeverMet
        return f"{counted(self._tried[reading], 'case')} met the hypotheses."

    def implies_nothing(self, reading: Reading, sizes: range) -> bool:
        return self._implied.get(reading) is False
