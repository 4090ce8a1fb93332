"""Trying every case in plain Python."""

from collections import Counter

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.plain import Reading
from labelcheck.claims.methods.search import Search, Searcher, Unsettled
from labelcheck.reports.records import Json
from labelcheck.reports.values import counted
from labelcheck.running.work import Profile


class Exhaust(Search):
    """Try every case at each size from `start` to `up_to`."""

    name = "exhaustive"

    def validate(self, claim: Claim) -> None:
        super().validate(claim)
        for name, sort in claim.for_all.items():
            if not sort.finite:
                raise ValueError(f"{name} has endless values; use Each, or Solve")

    def searcher(self, claim: Claim, profile: Profile) -> Searcher:
        return _Enumerator(self.sized)


class Calculate(Exhaust):
    """Settle by exact arithmetic a claim that has no size, and finitely many cases in all."""

    name, sized = "exact arithmetic", False

    def __init__(self, *, covers: str = "") -> None:
        super().__init__(1, covers=covers or "every case")


class _Enumerator(Searcher):
    def __init__(self, sized: bool) -> None:
        self._sized = sized
        self._tried: Counter[Reading] = Counter()

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        for case, holds in reading.cases(n):
            if not holds:
                return reading.witness(case, self._sized)
            self._tried[reading] += 1
        return None

    def vouch(self, reading: Reading, sizes: range) -> str:
        if not self._tried[reading]:
            raise Unsettled("No case meets the hypotheses, so nothing was tested.")
        return f"{counted(self._tried[reading], 'case')} met the hypotheses."
