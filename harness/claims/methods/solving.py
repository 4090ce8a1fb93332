"""Asking z3 for a counterexample, and checking all that it says in plain Python."""

import itertools
import json
from collections.abc import Collection, Iterator
from typing import Any

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.plain import MEANINGLESS, Case, Reading, Unsettled
from labelcheck.claims.methods.search import PerProfile, Search, Searcher, per_profile
from labelcheck.claims.sorts.sort import to_json
from labelcheck.claims.symbolic.smtlib import Script
from labelcheck.claims.symbolic.solver import Solution, Solver, Undecided
from labelcheck.claims.symbolic.terms import And, Iff, Implies, Not, Or
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.reports.records import Json
from labelcheck.running.work import Profile

BUDGET = (30_000_000, 100_000_000, 2_000_000_000)
MOST_COMPARED = {"quick": 8, "ci": 30, "deep": 150}
"""The most models of one size that are compared with the enumerator's."""


class Solve(Search):
    """Ask z3 at each size from `start` to `up_to`, with `budget` resource units a query."""

    name = "z3"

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
        if not all(0 < it < 1 << 32 for it in self.budget.values()):
            raise ValueError("a budget is between 1 and 2^32 - 1 resource units")

    def validate(self, claim: Claim) -> None:
        super().validate(claim)
        if not any(sort.symbolic for sort in claim.for_all.values()):
            raise ValueError("no variable is symbolic, so z3 has nothing to choose; use Exhaust")

    def searcher(self, claim: Claim, profile: Profile) -> Searcher:
        return _Z3(claim, self.sized, self.budget[profile], MOST_COMPARED[profile])

    def smt2(self, claim: Claim, n: int, drop: Collection[str]) -> str:
        """The query that is satisfiable just if the claim has a counterexample of size n."""
        encoding = _Encoding(claim, n)
        formula, unknowns, _ = encoding.query(Reading(claim, drop), holds=False)
        script = Script(formula, unknowns.variables)
        logic = script.logic.replace("QF_FD", "QF_UF")
        return f"(set-logic {logic})\n{script.text}(check-sat)\n"


class Prove(Solve):
    """Ask z3 once, about a claim that has no size: one on integers or reals."""

    sized = False

    def __init__(self, *, covers: str = "", budget: PerProfile = BUDGET) -> None:
        super().__init__(1, covers=covers, budget=budget)


class _Encoding:
    """A claim's symbolic variables at one size."""

    def __init__(self, claim: Claim, n: int) -> None:
        self.n, self._unknowns = n, Unknowns()
        self.sorts = {name: sort for name, sort in claim.for_all.items() if sort.symbolic}
        self._declared = {
            name: sort.declare(self._unknowns, name, n) for name, sort in self.sorts.items()
        }

    def unknowns(self) -> Unknowns:
        copy = Unknowns()
        copy.variables += self._unknowns.variables
        copy.constraints += self._unknowns.constraints
        return copy

    def cases(self, reading: Reading) -> Iterator[tuple[Case, Any]]:
        return reading.cases(self.n, {name: (None, it[0]) for name, it in self._declared.items()})

    def members(self, solution: Solution) -> dict[str, Any]:
        return {name: read(solution) for name, (_, read) in self._declared.items()}

    def query(self, reading: Reading, holds: bool) -> tuple[Any, Unknowns, list[tuple[Any, Case]]]:
        """Some case meets the hypotheses and has this conclusion; a flag for each says which."""
        unknowns, flags = self.unknowns(), []
        for case, conclusion in self.cases(reading):
            wanted = And(*case.open, conclusion if holds else Not(conclusion))
            if wanted is not False:
                named = (f"{k}={it}" for k, it in case.members.items() if k not in self.sorts)
                flag = unknowns.boolean(".".join(["case", *named])[:60])
                unknowns.require(Implies(flag, wanted))
                flags.append((flag, case))
        return And(*unknowns.constraints, Or(flag for flag, _ in flags)), unknowns, flags


class _Z3(Searcher):
    def __init__(self, claim: Claim, sized: bool, budget: int, most_compared: int) -> None:
        self._claim, self._sized, self._most_compared = claim, sized, most_compared
        self._solver = Solver(budget)
        self._encodings: dict[int, _Encoding] = {}

    def _encoding(self, n: int) -> _Encoding:
        if n not in self._encodings:
            self._encodings[n] = _Encoding(self._claim, n)
        return self._encodings[n]

    def _solutions(self, formula: Any, unknowns: Unknowns) -> Iterator[Solution]:
        try:
            yield from self._solver.solutions(formula, unknowns.variables)
        except Undecided as reason:
            raise Unsettled(f"z3 gave up within its budget ({reason}).") from None

    def _find(self, reading: Reading, n: int, holds: bool) -> Case | None:
        """A plain case that meets the hypotheses and has this conclusion."""
        encoding = self._encoding(n)
        formula, unknowns, flags = encoding.query(reading, holds)
        solution = next(self._solutions(formula, unknowns), None)
        if solution is None:
            return None
        case = next(case for flag, case in flags if solution[flag])
        members = case.members | encoding.members(solution)
        shown = json.dumps(to_json(members))[:300]
        try:
            replayed = reading.plain_case(n, members)
        except MEANINGLESS as error:
            raise Unsettled(f"the statement raises {error!r} on {shown}.") from None
        if replayed is None or replayed[1] != holds:
            raise Unsettled(f"plain Python does not confirm z3's model {shown}.")
        return replayed[0]

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        case = self._find(reading, n, holds=False)
        return None if case is None else reading.witness(case, self._sized)

    def vouch(self, reading: Reading, sizes: range) -> str:
        met = next((n for n in sizes if self._find(reading, n, holds=True)), None)
        if met is None:
            raise Unsettled("No case meets the hypotheses, so nothing was tested.")
        if not self._sized:
            return "The hypotheses are satisfiable."
        text = f"The hypotheses are satisfiable, first at size {met}."
        if compared := list(itertools.takewhile(lambda n: self._compare(reading, n), sizes[:8])):
            text += f" Up to size {compared[-1]}, z3's models and their truth match enumeration."
        return text

    def _compare(self, reading: Reading, n: int) -> bool:
        """Match z3's models with the enumerator's, case by case. False if there are too many."""
        encoding, limit = self._encoding(n), self._most_compared
        if not all(sort.finite for sort in encoding.sorts.values()):
            return False
        each = [itertools.islice(it.members({"n": n}), limit + 1) for it in encoding.sorts.values()]
        expected = {_key(it) for it in itertools.islice(itertools.product(*each), limit + 1)}
        if len(expected) > limit:
            return False
        unknowns, flags = encoding.unknowns(), []
        for case, conclusion in encoding.cases(reading):
            met, holds = unknowns.boolean("met"), unknowns.boolean("holds")
            unknowns.require(Iff(met, And(case.open)), Iff(holds, And(met, conclusion)))
            flags.append((case, met, holds))
        found = set()
        for solution in itertools.islice(
            self._solutions(And(unknowns.constraints), unknowns), 4 * limit
        ):
            members = encoding.members(solution)
            found.add(_key(tuple(members.values())))
            fixed = {name: (it, encoding.sorts[name].view(it)) for name, it in members.items()}
            before = reading.meaningless
            plain = {_key(case.members): holds for case, holds in reading.cases(n, fixed)}
            if reading.meaningless > before:
                return False
            symbolic = {
                _key(case.members | members): solution[holds]
                for case, met, holds in flags
                if solution[met]
            }
            if plain != symbolic:
                raise Unsettled(
                    f"z3 and plain Python read the claim differently on {_key(members)}."
                )
        if found != expected:
            raise Unsettled(f"At size {n}, z3's models are not those of the enumerator.")
        return True


def _key(members: Any) -> str:
    return json.dumps(to_json(members))
