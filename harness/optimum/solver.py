"""Whether some number of labels is enough, as a Boolean formula for z3.

There is a variable for "vertex v of this member has label a" and one for "labels a and b have
this relation". Three kinds of symmetry are broken, each acting on variables that the ones before
leave free, so a labeling exists if and only if one of this form does:

1. Labels can be renamed, so the first member, the anchor, has labels 0..n-1.
2. The other labels can still be renamed, and so can those of the anchor's twins. So the block of
   the table between the anchor and the other labels has its columns, and the rows of twins, in
   lexicographic order (the least block of each orbit has both).
3. Each other member can be placed by any of its automorphisms, so just one of them is allowed.
"""

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Literal

from msgspec import Struct

from labelcheck.optimum.isomorphism import Matrix, interchangeable, twins
from labelcheck.optimum.problem import Labeling, Problem


class Decision(Struct, frozen=True):
    verdict: Literal["enough", "too-few", "unknown"]
    labeling: Labeling = []


def decide(problem: Problem, labels: int, resources: int, most_clauses: int) -> Decision:
    """Members past `most_clauses` are left out: what is too few for some is too few for all."""
    import z3

    formula = _Formula(problem, labels)
    placements = []
    for member in problem.members[1:]:
        if len(formula.clauses) <= most_clauses:
            placements.append(formula.place(member))
    solver = z3.SolverFor("QF_FD", ctx=z3.Context())
    solver.set("rlimit", resources)
    solver.from_string(formula.dimacs())
    answer = solver.check()
    if answer == z3.unsat:
        return Decision("too-few")
    if answer != z3.sat or len(placements) < len(problem.members) - 1:
        return Decision("unknown")
    model = solver.model()
    true = {
        int(symbol.name().removeprefix("k!"))
        for symbol in model.decls()
        if z3.is_true(model[symbol])
    }
    labeling = [
        [next(a for a, variable in enumerate(row) if variable in true) for row in has_label]
        for has_label in placements
    ]
    return Decision("enough", [list(range(problem.n)), *labeling])


class _Formula:
    def __init__(self, problem: Problem, labels: int) -> None:
        self.clauses: list[Sequence[int]] = []
        self._variables = 0
        self._labels = labels
        self._relations = problem.relations()
        self._table: dict[tuple[int, int], list[int]] = {}
        for a, b in combinations(range(labels), 2):
            self._table[a, b] = cell = self._one_of(len(self._relations))
            self._table[b, a] = [cell[self._relations[back, on]] for on, back in self._relations]
        self._anchor(problem.members[0])

    def dimacs(self) -> str:
        lines = (" ".join(map(str, clause)) + " 0\n" for clause in self.clauses)
        return f"p cnf {self._variables} {len(self.clauses)}\n{''.join(lines)}"

    def place(self, answers: Matrix) -> list[list[int]]:
        """Require a place for the member; returns its variables by vertex and label."""
        has_label = [[self._fresh() for _ in range(self._labels)] for _ in answers]
        self.clauses += has_label
        for line in (*has_label, *zip(*has_label, strict=True)):
            self._at_most_one(line)
        for u, v in combinations(range(len(answers)), 2):
            relation = self._relations[answers[u][v], answers[v][u]]
            self.clauses += [
                (-has_label[u][a], -has_label[v][b], self._table[a, b][relation])
                for a, b in permutations(range(self._labels), 2)
            ]
        for u, v in interchangeable(answers):
            self.clauses += [(-has_label[v][b], *has_label[u][:b]) for b in range(self._labels)]
        return has_label

    def _anchor(self, answers: Matrix) -> None:
        inside, outside = range(len(answers)), range(len(answers), self._labels)
        for u, v in combinations(inside, 2):
            self.clauses.append([self._table[u, v][self._relations[answers[u][v], answers[v][u]]]])
        for u, v in twins(answers):
            self._in_order(self._block([u], outside), self._block([v], outside))
        for b in outside[:-1]:
            self._in_order(self._block(inside, [b]), self._block(inside, [b + 1]))

    def _block(self, rows: Sequence[int], columns: Sequence[int]) -> list[int]:
        # A cell's last literal follows from its others.
        return [literal for a in rows for b in columns for literal in self._table[a, b][:-1]]

    def _in_order(self, first: list[int], second: list[int]) -> None:
        """Require first <= second, lexicographically."""
        unless_decided: list[int] = []
        for p, q in zip(first, second, strict=True):
            still_equal = self._fresh()
            for clause in ((-p, q), (-p, still_equal), (q, still_equal)):
                self.clauses.append((*unless_decided, *clause))
            unless_decided = [-still_equal]

    def _one_of(self, count: int) -> list[int]:
        """Literals of which exactly one holds."""
        if count == 2:
            variable = self._fresh()
            return [-variable, variable]
        literals = [self._fresh() for _ in range(count)]
        self.clauses.append(literals)
        self._at_most_one(literals)
        return literals

    def _at_most_one(self, literals: Sequence[int]) -> None:
        self.clauses += [(-p, -q) for p, q in combinations(literals, 2)]

    def _fresh(self) -> int:
        self._variables += 1
        return self._variables
