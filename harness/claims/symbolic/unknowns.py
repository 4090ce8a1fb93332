"""The variables of a query, and the constraints that make them describe an object."""

from collections.abc import Iterable
from typing import Any

from labelcheck.claims.symbolic.arithmetic import Number
from labelcheck.claims.symbolic.cases import Cases
from labelcheck.claims.symbolic.terms import And, Not, Or, Term, Truth
from labelcheck.claims.symbolic.words import Word, signed_width


class Unknowns:
    """Makes variables. Their names only help the reader of an exported query."""

    def __init__(self) -> None:
        self.variables: list[Term] = []
        self.constraints: list[Any] = []

    def require(self, *conditions: Any) -> None:
        self.constraints.append(And(*conditions))

    def boolean(self, name: str) -> Truth:
        return Truth(self._variable(name, "Bool"))

    def integer(self, name: str) -> Number:
        return Number(self._variable(name, "Int"), real=False)

    def real(self, name: str) -> Number:
        return Number(self._variable(name, "Real"), real=True)

    def word(self, name: str, bits: int) -> Word:
        """An integer in [0, 2^bits)."""
        high = (1 << bits) - 1
        word = Word(self._variable(name, f"(_ BitVec {signed_width(high)})"), 0, high)
        self.require(word >= 0)
        return word

    def choice(self, name: str, values: Iterable[Any]) -> Any:
        """One of a few values."""
        options = list(dict.fromkeys(values))
        if len(options) < 2:
            self.require(bool(options))
            return options[0] if options else 0
        guards = {value: self.boolean(f"{name}={value}") for value in options}
        some = False
        for guard in guards.values():
            self.require(Not(And(some, guard)))
            some = Or(some, guard)
        self.require(some)
        return Cases(guards)

    def _variable(self, name: str, sort: str) -> Term:
        self.variables.append(Term(name, sort=sort))
        return self.variables[-1]
