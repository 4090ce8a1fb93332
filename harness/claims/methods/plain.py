"""A claim read as plain Python: its cases, their truth, and witnesses of them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from labelcheck.claims.claim import Claim
from labelcheck.claims.sorts.instances import Instances
from labelcheck.claims.sorts.sort import Call, Deferred, to_json
from labelcheck.claims.sorts.values import Let
from labelcheck.claims.symbolic.terms import is_truth
from labelcheck.reports.records import Json

MEANINGLESS = (ArithmeticError, LookupError, ValueError, StopIteration)
"""What a statement may raise on a case that only a dropped hypothesis kept out."""


class Unsettled(Exception):
    """No verdict can be given at some size; the message says why."""


@dataclass(slots=True)
class Case:
    """Values for the first few variables, and those hypotheses on them that are still open."""

    values: dict[str, Any]
    members: dict[str, Any]
    open: tuple[Any, ...] = ()


class Reading:
    """A claim without the hypotheses in `drop`."""

    def __init__(self, claim: Claim, drop: Collection[str] = ()) -> None:
        assert claim.then is not None
        self.claim, self.variables = claim, list(claim.for_all.items())
        self._conclusion = Call(claim.then[1])
        self._tolerated = MEANINGLESS if drop else ()
        self.meaningless = 0
        # Each hypothesis is tested as early as its variables and its place in the list allow.
        position = {name: i for i, name in enumerate(["n", *claim.for_all])}
        self._due: list[list[tuple[str, Call]]] = [[] for _ in position]
        level = 0
        for name, (_, function) in claim.given.items():
            if name not in drop:
                call = Call(function)
                level = max([level, *(position[it] for it in call.names)])
                self._due[level].append((name, call))
        instances = (name for name, sort in self.variables if isinstance(sort, Instances))
        self._instance = next(instances, None)

    def cases(
        self, n: int, fixed: Mapping[str, tuple[Any, Any]] | None = None, budget: int = -1
    ) -> Iterator[tuple[Case, Any]]:
        """Each case that the hypotheses may allow, with its conclusion.

        `fixed` gives the member and the view of the variables that are not to be enumerated.
        `budget` is the most values that may be given to variables.
        """
        stack = [iter([Case({"n": n}, {})])]
        while stack:
            case, level = next(stack[-1], None), len(stack) - 1
            if case is None:
                stack.pop()
                continue
            if budget == 0:
                raise Unsettled("the budget of cases ran out.")
            budget -= 1
            try:
                if not self._admit(case, level):
                    continue
                if level < len(self.variables):
                    stack.append(self._extensions(case, level, fixed or {}))
                    continue
                conclusion = _truth("the conclusion", self._conclusion(case.values))
            except self._tolerated:
                self.meaningless += 1
                continue
            yield case, conclusion

    def _admit(self, case: Case, level: int) -> bool:
        for name, call in self._due[level]:
            holds = _truth(name, call(case.values))
            if holds is False:
                return False
            if holds is not True:
                case.open += (holds,)
        return True

    def _extensions(
        self, case: Case, level: int, fixed: Mapping[str, tuple[Any, Any]]
    ) -> Iterator[Case]:
        name, sort = self.variables[level]
        values, members = case.values, case.members
        if isinstance(sort, Let):
            definition = Deferred(sort.definition, values)
            return iter([Case(values | {name: definition}, members, case.open)])
        options = (
            [fixed[name]] if name in fixed else ((it, sort.view(it)) for it in sort.members(values))
        )
        return (
            Case(values | {name: view}, members | {name: member}, case.open)
            for member, view in options
        )

    def plain_case(self, n: int, members: Mapping[str, Any]) -> tuple[Case, bool] | None:
        """The case of these members and its conclusion; None if a hypothesis fails."""
        sorts = self.claim.for_all
        fixed = {name: (member, sorts[name].view(member)) for name, member in members.items()}
        return next(self.cases(n, fixed), None)

    def witness(self, case: Case, sized: bool) -> Json:
        """The variables, and for the reader those definitions that came to a short value."""
        witness: Json = {"n": case.values["n"]} if sized else {}
        for name, _ in self.variables:
            if name in case.members:
                witness[self._key(name)] = to_json(case.members[name])
            elif isinstance(value := vars(case.values[name]).get("value"), int | Fraction | str):
                witness[name] = to_json(value)
        pair = [case.members.get("u"), case.members.get("v")]
        if self._instance and all(type(it) is int and 0 <= it < case.values["n"] for it in pair):
            witness["pair"] = pair
        return witness

    def refuted_by(self, witness: Json, n: int) -> bool:
        case = Case({"n": n}, {})
        try:
            for level, (name, sort) in enumerate(self.variables):
                if not self._admit(case, level):
                    return False
                fixed = {}
                if not isinstance(sort, Let):
                    if self._key(name) not in witness:
                        raise ValueError(f"the witness has no {self._key(name)!r}")
                    member = sort.load(witness[self._key(name)], case.values)
                    fixed[name] = (member, sort.view(member))
                case = next(self._extensions(case, level, fixed))
            admitted = self._admit(case, len(self.variables))
            return admitted and not _truth("the conclusion", self._conclusion(case.values))
        except (ArithmeticError, LookupError, StopIteration) as error:
            raise ValueError(f"the claim has no meaning on the witness: {error!r}") from None

    def _key(self, name: str) -> str:
        return "instance" if name == self._instance else name


def _truth(name: str, value: Any) -> Any:
    if not is_truth(value):
        raise TypeError(f"{name} must be true or false, not {value!r:.40}")
    return value
