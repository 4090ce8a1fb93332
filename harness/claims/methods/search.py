"""Searching for a counterexample by increasing size, so that the first is a smallest one."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.claims.methods.plain import Case, NeverMet, NoVerdict, Reading
from labelcheck.claims.sorts.sort import Call, to_json
from labelcheck.reports.claim_records import Hypothesis, Vacuity
from labelcheck.reports.records import Json
from labelcheck.running.work import PROFILES, Profile, Settings

PerProfile = int | Sequence[int]
"""One number, or one each for the quick, ci and deep profiles."""


def per_profile(name: str, value: PerProfile) -> dict[Profile, int]:
    values = list(value) if isinstance(value, list | tuple) else [value] * len(PROFILES)
    numbers = [number for number in values if type(number) is int and number >= 0]
    if not len(numbers) == len(values) == len(PROFILES):
        raise ValueError(f"{name} is a whole number, or three: for quick, ci and deep")
    return dict(zip(PROFILES, numbers, strict=True))


_NO_EVIDENCE: dict[Vacuity, str] = {
    "never-met": "No case meets the condition of any Implies in the conclusion.",
    "idle-hypotheses": "The conclusion holds as far without any of the hypotheses, so it is no "
    "evidence about them. If it is meant to, say general=True.",
    "constant": "The conclusion uses none of the variables.",
}


class Searcher:
    """Looks at one claim, one size at a time."""

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        raise NotImplementedError

    def evidence(self, reading: Reading, sizes: range) -> str:
        """Why finding no counterexample means something. Raises NoVerdict if it does not."""
        raise NotImplementedError

    def implies_nothing(self, reading: Reading, sizes: range) -> bool:
        """Whether the conclusion has implications, and no case meets the condition of any."""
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
        for _, function in (*claim.given.values(), claim.then):
            names += Call(function).names
        if not self.sized and ("n" in names or any(sort.sized for sort in claim.for_all.values())):
            raise ValueError(f"{type(self).__name__} is for claims that have no size n")

    def run(self, claim: Claim, settings: Settings, drop: Collection[str]) -> Outcome:
        searcher = self.searcher(claim, settings.profile)
        reading, sizes = Reading(claim, drop), self.sizes(settings.profile)
        outcome = self._search(searcher, reading, sizes)
        if outcome.witness is not None:
            return outcome if drop else self._illustrated(claim, outcome)
        if outcome.verdict == "unknown":
            return outcome
        try:
            explanation = searcher.evidence(reading, sizes)
            unmet = searcher.implies_nothing(reading, sizes)
        except NoVerdict as reason:
            never_met: Vacuity | None = "never-met" if isinstance(reason, NeverMet) else None
            return Outcome("unknown", outcome.scope, explanation=str(reason), vacuous=never_met)
        fewer = self.sizes("ci" if settings.profile == "deep" else "quick")
        kept = [name for name in claim.given if name not in drop]
        needs = tuple(self._need(searcher, claim, drop, name, fewer) for name in kept)
        vacuous = "never-met" if unmet else self._vacuity(searcher, claim, needs, sizes)
        explanation += f" {_NO_EVIDENCE[vacuous]}" if vacuous else ""
        return replace(outcome, explanation=explanation, hypotheses=needs, vacuous=vacuous)

    def _vacuity(
        self, searcher: Searcher, claim: Claim, needs: Sequence[Hypothesis], sizes: range
    ) -> Vacuity | None:
        assert claim.then is not None
        if claim.for_all and not Call(claim.then[1]).names:
            return "constant"
        if claim.general or not needs or any(need.witness is not None for need in needs):
            return None
        bare = Reading(claim, claim.given)
        holds = self._search_without(searcher, bare, sizes).verdict in ("proved", "holds-up-to")
        return "idle-hypotheses" if holds and not bare.meaningless else None

    def _illustrated(self, claim: Claim, outcome: Outcome) -> Outcome:
        """A refutation with its witness told in words, if the claim says how."""
        if claim.defect is None or claim.defect.example is None or outcome.witness is None:
            return outcome
        case = self._refuting_case(claim, outcome.witness, ())
        assert case is not None
        example = Call(claim.defect.example)(case.values)
        text, picture = (example, {}) if isinstance(example, str) else example
        return replace(outcome, example=text, witness=outcome.witness | to_json(picture))

    def _search_without(self, searcher: Searcher, reading: Reading, sizes: range) -> Outcome:
        """A search without hypotheses that the statement's code may have relied on."""
        try:
            return self._search(searcher, reading, sizes)
        except (TypeError, AttributeError, AssertionError):
            return Outcome("unknown", explanation="the statement cannot be evaluated")

    def _search(self, searcher: Searcher, reading: Reading, sizes: range) -> Outcome:
        for n in sizes:
            try:
                witness = searcher.counterexample(reading, n)
            except NoVerdict as reason:
                if n == sizes[0]:
                    return Outcome("unknown", "nothing was decided", explanation=str(reason))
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
        outcome = self._search_without(searcher, Reading(claim, [*drop, name]), sizes)
        if outcome.verdict == "unknown":
            scope = f"not decided ({outcome.explanation.rstrip('.')})"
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
        return self._refuting_case(claim, witness, drop) is not None

    def _refuting_case(self, claim: Claim, witness: Json, drop: Collection[str]) -> Case | None:
        n = witness.get("n") if self.sized else self.start
        if type(n) is not int or not self.start <= n <= max(self.up_to.values()):
            raise ValueError(f"the witness's n is outside the claim's sizes: {n!r:.40}")
        return Reading(claim, drop).refuting_case(witness, n)
