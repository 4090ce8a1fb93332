"""A formula as SMT-LIB text, which is both what z3 is given and what `--smt2` exports."""

import re
from collections.abc import Sequence
from typing import Any

from labelcheck.claims.symbolic.terms import Term


class Script:
    """`names` maps each variable, by identity, to its name in `text`."""

    def __init__(self, formula: Any, variables: Sequence[Term]) -> None:
        self.names: dict[int, str] = {}
        self._declarations: list[str] = []
        self._bindings: list[str] = []
        self._taken: set[str] = set()
        self._sorts: set[str] = set()
        for variable in variables:
            self._declare(variable)
        body = str(formula).lower() if isinstance(formula, bool) else self._bind(formula.term)
        closing = ")" * len(self._bindings)
        self.text = "\n".join(
            [*self._declarations, "(assert", *self._bindings, f"{body}{closing})", ""]
        )

    @property
    def logic(self) -> str:
        if self._sorts <= {"Bool"}:
            return "QF_FD"
        return "ALL" if self._sorts & {"Int", "Real"} else "QF_BV"

    def _declare(self, variable: Term) -> None:
        # The prefix keeps a name apart from SMT-LIB's own, such as `and`.
        name = "$" + re.sub(r"[^A-Za-z0-9=<>_.-]", "_", variable.head)
        if name in self._taken:
            name += f"!{len(self._taken)}"
        self._taken.add(name)
        self._sorts.add(variable.sort)
        self.names[id(variable)] = name
        self._declarations.append(f"(declare-const {name} {variable.sort})")

    def _bind(self, root: Term) -> str:
        """Name each distinct subterm once, children first."""
        names, known = self.names, dict[str, str]()
        stack = [root]
        while stack:
            term = stack[-1]
            if id(term) in names:
                stack.pop()
            elif term.sort:
                self._declare(term)
            elif waiting := [a for a in term.args if type(a) is Term and id(a) not in names]:
                stack += waiting
            else:
                args = " ".join(a if isinstance(a, str) else names[id(a)] for a in term.args)
                text = f"({term.head} {args})"
                if text not in known:
                    known[text] = f"t{len(known)}"
                    self._bindings.append(f"(let (({known[text]} {text}))")
                names[id(term)] = known[text]
        return names[id(root)]
