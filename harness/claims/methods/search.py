"""Searching for a counterexample by increasing size, so that the first is a smallest one."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.claims.methods.plain import Reading, Unsettled
from labelcheck.claims.sorts.sort import Call
from labelcheck.reports.claim_records import Hypothesis
from labelcheck.reports.records import Json
from labelcheck.running.work import PROFILES, Profile, Settings

PerProfile = int | Sequence[int]
"""One number, or one each for the quick, ci and deep profiles."""


def per_profile(name: str, value: PerProfile) -> dict[Profile, int]:
    values = list(value) if isinstance(value, list | tuple) else [value] * len(PROFILES)
    numbers = [it for it in values if type(it) is int and it >= 0]
    if not len(numbers) == len(values) == len(PROFILES):
        raise ValueError(f"{name} is a whole number, or three: for quick, ci and deep")
    return dict(zip(PROFILES, numbers, strict=True))


class Searcher:
    """Looks at one claim, one size at a time."""

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        raise NotImplementedError

    def vouch(self, reading: Reading, sizes: range) -> str:
        """Why finding no counterexample means something. Raises Unsettled if it does not."""
        raise NotImplementedError


class Search(Method):
    """`size` says what n measures, and `covers` adds to the scope that the ledger shows."""

    sized = True

    def __init__(
        self, up_to: PerProfile, *, start: int = 1, size: str = "n", covers: str = ""
    ) -> None:
        self.up_to, self.start = per_profile("up_to", up_to), start
        self.size, self.covers = size, covers
        if type(start) is not int or not 0 <= start <= min(self.up_to.values()):
            raise ValueError(f"up_to must be at least the first size, {start!r}")

    def searcher(self, claim: Claim, profile: Profile) -> Searcher:
        raise NotImplementedError

    def sizes(self, profile: Profile) -> range:
        return range(self.start, self.up_to[profile] + 1)

    def validate(self, claim: Claim) -> None:
        if claim.then is None:
            raise ValueError("it needs a conclusion: then=(words, function)")
        names = [name for sort in claim.for_all.values() for name in sort.needs]
        names += [name for _, it in (*claim.given.values(), claim.then) for name in Call(it).names]
        if not self.sized and ("n" in names or any(it.sized for it in claim.for_all.values())):
            raise ValueError(f"{type(self).__name__} is for claims that have no size n")

    def run(self, claim: Claim, settings: Settings, drop: Collection[str]) -> Outcome:
        searcher = self.searcher(claim, settings.profile)
        reading, sizes = Reading(claim, drop), self.sizes(settings.profile)
        outcome = self._search(searcher, reading, sizes)
        if outcome.verdict in ("refuted", "unknown"):
            return outcome
        try:
            outcome = replace(outcome, explanation=searcher.vouch(reading, sizes))
        except Unsettled as reason:
            return Outcome("unknown", outcome.scope, explanation=str(reason))
        sizes = self.sizes("ci" if settings.profile == "deep" else "quick")
        needs = (
            self._need(searcher, claim, drop, it, sizes) for it in claim.given if it not in drop
        )
        return replace(outcome, hypotheses=tuple(needs))

    def _search(self, searcher: Searcher, reading: Reading, sizes: range) -> Outcome:
        for n in sizes:
            try:
                witness = searcher.counterexample(reading, n)
            except Unsettled as reason:
                if n == sizes[0]:
                    return Outcome("unknown", "nothing was settled", explanation=str(reason))
                scope = f"no counterexample with {self._scope(n - 1)}"
                return Outcome("unknown", scope, n - 1, None, f"At {self.size} = {n}: {reason}")
            if witness is not None:
                first = f"first fails at {self.size} = {n}" if self.sized else ""
                scope = "; ".join(filter(None, (first, self.covers)))
                return Outcome("refuted", scope, witness=witness)
        scope = self._scope(sizes[-1])
        if reading.meaningless:
            scope += ", where the statement has a meaning"
        return Outcome("holds-up-to", scope, sizes[-1]) if self.sized else Outcome("proved", scope)

    def _scope(self, top: int) -> str:
        if not self.sized:
            return self.covers or "all values"
        lowest = f"{self.start} <= " if self.start > 1 else ""
        return "; ".join(filter(None, (f"{lowest}{self.size} <= {top}", self.covers)))

    def _need(
        self, searcher: Searcher, claim: Claim, drop: Collection[str], name: str, sizes: range
    ) -> Hypothesis:
        try:
            outcome = self._search(searcher, Reading(claim, [*drop, name]), sizes)
        except (TypeError, AttributeError, AssertionError):
            outcome = Outcome("unknown", explanation="the statement cannot be evaluated")
        if outcome.verdict == "unknown":
            scope = f"not settled ({outcome.explanation.rstrip('.')})"
        else:
            scope = (
                outcome.scope
                if outcome.witness is not None
                else f"no counterexample ({outcome.scope})"
            )
        return Hypothesis(
            name=name, statement=claim.given[name][0], witness=outcome.witness, scope=scope
        )

    def refutes(self, claim: Claim, witness: Json, drop: Collection[str]) -> bool:
        n = witness.get("n") if self.sized else self.start
        if type(n) is not int or not self.start <= n <= max(self.up_to.values()):
            raise ValueError(f"the witness's n is outside the claim's sizes: {n!r:.40}")
        return Reading(claim, drop).refuted_by(witness, n)
