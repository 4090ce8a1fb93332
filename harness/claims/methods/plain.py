"""A claim read as plain Python: its cases, their truth, and witnesses of them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from labelcheck.claims.claim import Claim
from labelcheck.claims.sorts.instances import Instances
from labelcheck.claims.sorts.sort import Call, Deferred, to_json
from labelcheck.claims.sorts.values import Let
from labelcheck.claims.symbolic.terms import ANTECEDENTS, FAILURES, UNDEFINED, Partial, is_truth
from labelcheck.reports.records import Json

MEANINGLESS = (*FAILURES, StopIteration)
"""What a statement may raise on a case that only a dropped hypothesis kept out."""


class NoVerdict(Exception):
    """No verdict can be given at some size; the message says why."""


class NeverMet(NoVerdict):
    """No case meets the hypotheses."""

    def __init__(self) -> None:
        super().__init__("No case meets the hypotheses, so nothing was tested.")


@dataclass(slots=True)
class Case:
    """Values for the first few variables, and those hypotheses on them that are still open.

    `antecedents` are the conditions of the implications in the conclusion.
    """

    values: dict[str, Any]
    members: dict[str, Any]
    open: tuple[Any, ...] = ()
    antecedents: Sequence[Any] = ()


class Reading:
    """A claim without the hypotheses in `drop`. It is then `tolerant`: the cases on which it has
    no value are skipped, and counted in `meaningless`."""

    def __init__(self, claim: Claim, drop: Collection[str] = ()) -> None:
        assert claim.then is not None
        self.claim, self.variables = claim, list(claim.for_all.items())
        self._conclusion = Call(claim.then[1])
        self.tolerant = bool(drop)
        self.meaningless = 0
        # Each hypothesis is tested as early as its variables and its place in the list allow.
        position = {name: i for i, name in enumerate(["n", *claim.for_all])}
        self._due: list[list[tuple[str, Call]]] = [[] for _ in position]
        level = 0
        for name, (_, function) in claim.given.items():
            if name not in drop:
                call = Call(function)
                level = max([level, *(position[used] for used in call.names)])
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
                raise NoVerdict("the budget of cases ran out.")
            budget -= 1
            try:
                if not self._admit(case, level):
                    if not any(isinstance(holds, Partial) for holds in case.open):
                        continue
                    # The solver must still see that an earlier hypothesis may have no value.
                    case.open += (False,)
                    conclusion = True
                elif level < len(self.variables):
                    stack.append(self._extensions(case, level, fixed or {}))
                    continue
                else:
                    conclusion = self._conclude(case)
            except MEANINGLESS:
                if not self.tolerant:
                    raise
                self.meaningless += 1
                continue
            yield case, conclusion

    def _conclude(self, case: Case) -> Any:
        antecedents: list[Any] = []
        case.antecedents = antecedents
        token = ANTECEDENTS.set(antecedents)
        try:
            return _truth("the conclusion", self._conclusion, case)
        finally:
            ANTECEDENTS.reset(token)

    def _admit(self, case: Case, level: int) -> bool:
        for name, call in self._due[level]:
            holds = _truth(name, call, case)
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
            [fixed[name]] if name in fixed else ((m, sort.view(m)) for m in sort.members(values))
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
        if self._instance and all(type(v) is int and 0 <= v < case.values["n"] for v in pair):
            witness["pair"] = pair
        return witness

    def refuting_case(self, witness: Json, n: int) -> Case | None:
        """The case that the witness records, if it refutes the claim. ValueError if it is none."""
        case = Case({"n": n}, {})
        try:
            for level, (name, sort) in enumerate(self.variables):
                if not self._admit(case, level):
                    return None
                fixed = {}
                if not isinstance(sort, Let):
                    if self._key(name) not in witness:
                        raise ValueError(f"the witness has no {self._key(name)!r}")
                    member = sort.load(witness[self._key(name)], case.values)
                    fixed[name] = (member, sort.view(member))
                case = next(self._extensions(case, level, fixed))
            admitted = self._admit(case, len(self.variables))
            return case if admitted and not self._conclude(case) else None
        except (ArithmeticError, LookupError, StopIteration) as error:
            raise ValueError(f"the claim has no meaning on the witness: {error!r}") from None

    def _key(self, name: str) -> str:
        return "instance" if name == self._instance else name


def _truth(name: str, call: Call, case: Case) -> Any:
    """A condition's value. Where it has none, its error is raised, unless the solver may yet find
    that the open hypotheses rule the case out."""
    try:
        value = call(case.values)
        if value is UNDEFINED:
            raise ArithmeticError(f"{name} has no value")
    except FAILURES:
        try:
            value = call.leniently(case.values)
        except (
            TypeError,
            AttributeError,
        ):  # Python's own `if`, or the like, met an undefined value
            value = UNDEFINED
        if value is UNDEFINED and not case.open:
            raise
    if not is_truth(value):
        raise TypeError(f"{name} must be true or false, not {value!r:.40}")
    return value
