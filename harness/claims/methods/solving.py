"""Asking z3 for a counterexample, and checking all that it says in plain Python."""

import itertools
import json
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.plain import MEANINGLESS, Case, NeverMet, NoVerdict, Reading
from labelcheck.claims.methods.search import PerProfile, Search, Searcher, per_profile
from labelcheck.claims.sorts.sort import to_json
from labelcheck.claims.symbolic.smtlib import Script
from labelcheck.claims.symbolic.solver import Solution, Solver, Undecided
from labelcheck.claims.symbolic.terms import And, Iff, Not, Or, split
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.reports.records import Json
from labelcheck.running.work import Profile

BUDGET = (30_000_000, 100_000_000, 2_000_000_000)
MOST_COMPARED = {"quick": 8, "ci": 30, "deep": 150}
"""The most models of one size that are compared with the enumerator's."""


class Solve(Search):
    """Ask z3 at each size from `start` to `up_to`, with `budget` resource units a query.

    `up_to` and `budget` are one number, or three for the quick, ci and deep profiles. `size` says
    what n measures, and `covers` adds to the scope that the result shows. Raises ValueError for
    sizes or budgets that are not whole numbers in range.
    """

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
        if not all(0 < units < 1 << 32 for units in self.budget.values()):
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
        formula, unknowns, _ = encoding.query(encoding.cases(Reading(claim, drop)), _refutes)
        script = Script(formula, unknowns.variables)
        logic = script.logic.replace("QF_FD", "QF_UF")
        return f"(set-logic {logic})\n{script.text}(check-sat)\n"


class Prove(Solve):
    """Ask z3 once, about a claim that has no size: one on integers or reals.

    `covers` and `budget` are as for `Solve`, and so is the ValueError.
    """

    sized = False

    def __init__(self, *, covers: str = "", budget: PerProfile = BUDGET) -> None:
        super().__init__(1, covers=covers, budget=budget)


class _Symbolic(NamedTuple):
    """A case under z3. It is `met` where it has a value and meets the hypotheses."""

    case: Case
    met: Any
    holds: Any
    undefined: Any


Wanted = Callable[[_Symbolic], Any]


def _refutes(row: _Symbolic) -> Any:
    return And(row.met, Not(row.holds))


def _holds(row: _Symbolic) -> Any:
    return And(row.met, row.holds)


def _implies_something(row: _Symbolic) -> Any:
    antecedents = map(split, row.case.antecedents)
    return And(row.met, Or(And(Not(fails), value) for value, fails in antecedents))


class _Encoding:
    """A claim's symbolic variables at one size."""

    def __init__(self, claim: Claim, n: int) -> None:
        self.n, self._unknowns = n, Unknowns()
        self.sorts = {name: sort for name, sort in claim.for_all.items() if sort.symbolic}
        self._cases: tuple[Reading, list[_Symbolic]] | None = None
        self._declared = {
            name: sort.declare(self._unknowns, name, n) for name, sort in self.sorts.items()
        }

    def unknowns(self) -> Unknowns:
        copy = Unknowns()
        copy.variables += self._unknowns.variables
        copy.constraints += self._unknowns.constraints
        return copy

    def cases(self, reading: Reading) -> list[_Symbolic]:
        if self._cases is None or self._cases[0] is not reading:
            views = {name: (None, view) for name, (view, _) in self._declared.items()}
            rows = []
            for case, conclusion in reading.cases(self.n, views):
                met, no_hypothesis = split(And(case.open))
                holds, no_conclusion = split(conclusion)
                undefined = Or(no_hypothesis, And(met, no_conclusion))
                rows.append(_Symbolic(case, And(Not(undefined), met), holds, undefined))
            self._cases = reading, rows
        return self._cases[1]

    def members(self, solution: Solution) -> dict[str, Any]:
        return {name: read(solution) for name, (_, read) in self._declared.items()}

    def query(
        self, rows: list[_Symbolic], wanted: Wanted
    ) -> tuple[Any, Unknowns, list[tuple[Any, Case]]]:
        """Some case is as wanted; a flag for each says which."""
        unknowns, flags = self.unknowns(), []
        for row in rows:
            if (condition := wanted(row)) is not False:
                named = (f"{k}={v}" for k, v in row.case.members.items() if k not in self.sorts)
                flag = unknowns.boolean(".".join(["case", *named])[:60])
                unknowns.require(Or(Not(flag), condition))
                flags.append((flag, row.case))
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
            raise NoVerdict(f"z3 gave up within its budget ({reason}).") from None

    def _model(self, reading: Reading, n: int, wanted: Wanted) -> dict[str, Any] | None:
        """The members of a case that is as wanted, by z3's word."""
        encoding = self._encoding(n)
        formula, unknowns, flags = encoding.query(encoding.cases(reading), wanted)
        solution = next(self._solutions(formula, unknowns), None)
        if solution is None:
            return None
        case = next(case for flag, case in flags if solution[flag])
        return case.members | encoding.members(solution)

    def _find(self, reading: Reading, n: int, holds: bool) -> Case | None:
        """A plain case that meets the hypotheses and has this conclusion."""
        members = self._model(reading, n, _holds if holds else _refutes)
        if members is None:
            return None
        replayed = _replay(reading, n, members)
        if replayed is None or replayed[1] != holds:
            raise NoVerdict(f"plain Python does not confirm z3's model {_key(members)[:300]}.")
        return replayed[0]

    def counterexample(self, reading: Reading, n: int) -> Json | None:
        if case := self._find(reading, n, holds=False):
            return reading.witness(case, self._sized)
        members = self._model(reading, n, lambda row: row.undefined)
        if members is not None and not reading.tolerant:
            _replay(reading, n, members)
            raise NoVerdict(f"z3 has no exact value for the statement on {_key(members)[:300]}.")
        reading.meaningless += members is not None
        return None

    def implies_nothing(self, reading: Reading, sizes: range) -> bool:
        seen = False
        for n in sizes:
            if any(row.case.antecedents for row in self._encoding(n).cases(reading)):
                seen = True
                if self._model(reading, n, _implies_something) is not None:
                    return False
        return seen

    def evidence(self, reading: Reading, sizes: range) -> str:
        met = next((n for n in sizes if self._find(reading, n, holds=True)), None)
        if met is None:
            raise NeverMet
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
        each = [
            itertools.islice(sort.members({"n": n}), limit + 1) for sort in encoding.sorts.values()
        ]
        expected = set(map(_key, itertools.islice(itertools.product(*each), limit + 1)))
        if len(expected) > limit:
            return False
        unknowns, flags = encoding.unknowns(), []
        for row in encoding.cases(reading):
            met, holds = unknowns.boolean("met"), unknowns.boolean("holds")
            unknowns.require(Iff(met, row.met), Iff(holds, _holds(row)))
            flags.append((row.case, met, holds))
        found = set()
        for solution in itertools.islice(
            self._solutions(And(unknowns.constraints), unknowns), 4 * limit
        ):
            members = encoding.members(solution)
            found.add(_key(tuple(members.values())))
            fixed = {name: (m, encoding.sorts[name].view(m)) for name, m in members.items()}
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
                raise NoVerdict(
                    f"z3 and plain Python read the claim differently on {_key(members)}."
                )
        if found != expected:
            raise NoVerdict(f"At size {n}, z3's models are not those of the enumerator.")
        return True


def _replay(reading: Reading, n: int, members: dict[str, Any]) -> tuple[Case, bool] | None:
    try:
        return reading.plain_case(n, members)
    except MEANINGLESS as error:
        raise NoVerdict(
            f"the statement raises {error!r} on {_key(members)[:300]}. Rule that case out with a "
            "hypothesis, or guard the operation with If or Implies."
        ) from None


def _key(members: Any) -> str:
    return json.dumps(to_json(members))
