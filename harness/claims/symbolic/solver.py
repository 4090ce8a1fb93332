"""Asking z3, within a budget of its resource units."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from labelcheck.claims.symbolic.cases import Cases
from labelcheck.claims.symbolic.smtlib import Script
from labelcheck.claims.symbolic.terms import Symbol, Term

_DECIMALS = 30


class Undecided(Exception):
    """z3 answered `unknown`; the message is its reason."""


class Solution:
    """`solution[x]` is the plain value of a variable that `Unknowns` made."""

    def __init__(self, values: dict[int, Any]) -> None:
        self._values = values

    def __getitem__(self, variable: Any) -> Any:
        if isinstance(variable, Cases):
            return next(value for value, guard in variable.guards.items() if self[guard])
        return self._values[id(variable.term)] if isinstance(variable, Symbol) else variable  # type: ignore[attr-defined]


class Solver:
    """Has a z3 context of its own, so that its answers do not depend on a worker's history."""

    def __init__(self, budget: int) -> None:
        import z3

        self._context, self._budget = z3.Context(), budget

    def solutions(self, formula: Any, variables: Sequence[Term]) -> Iterator[Solution]:
        """Each assignment of the variables that satisfies the formula."""
        import z3

        if formula is False:
            return
        script, context = Script(formula, variables), self._context
        general = script.logic == "ALL"
        solver = z3.Solver(ctx=context) if general else z3.SolverFor(script.logic, ctx=context)
        solver.set("rlimit", self._budget)
        solver.set("ctrl_c", False)
        solver.from_string(script.text)
        constants = None
        while (answer := solver.check()) == z3.sat:
            model = solver.model()
            constants = constants or [self._constant(script, variable) for variable in variables]
            values = [model.eval(constant, model_completion=True) for constant in constants]
            yield Solution(
                {id(variable): _plain(x) for variable, x in zip(variables, values, strict=True)}
            )
            if not constants:
                return
            solver.add(
                z3.Or([constant != x for constant, x in zip(constants, values, strict=True)])
            )
        if answer != z3.unsat:
            raise Undecided(solver.reason_unknown())

    def _constant(self, script: Script, variable: Term) -> Any:
        import z3

        name = script.names[id(variable)]
        makers = {"Bool": z3.Bool, "Int": z3.Int, "Real": z3.Real}
        if variable.sort in makers:
            return makers[variable.sort](name, self._context)
        return z3.BitVec(name, int(variable.sort.split()[-1].rstrip(")")), self._context)


def _plain(value: Any) -> Any:
    import z3

    if isinstance(value, z3.BoolRef):
        return z3.is_true(value)
    if isinstance(value, z3.AlgebraicNumRef):
        # The replay decides whether a nearby fraction is a witness too.
        value = value.approx(_DECIMALS)
    if isinstance(value, z3.RatNumRef):
        return Fraction(value.numerator_as_long(), value.denominator_as_long())
    return value.as_long()
