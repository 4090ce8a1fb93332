"""The points of a history at which a store is asked, and the two numberings of their vertices.

A subject knows vertices by their numbers in the history. Judges know them by their numbers in the
plain structure of the moment, which are 0 to n - 1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from labelcheck.generators.histories import History
from labelcheck.generators.histories.asking import PAIRS_BETWEEN_STEPS, pairs_to_ask
from labelcheck.generators.histories.structures import Snapshot, Structure, empty_structure
from labelcheck.queries import Query
from labelcheck.queries.answers import Answer
from labelcheck.queries.judge import Judge
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import Fault, Outcome, Pair

_ASKED_BEYOND = 2


class Stage:
    """The structure after `done` steps, which created `created` vertices.

    `pairs` are asked there first, by their numbers in `model`; the first `counted` are among its
    n² pairs. `outcome` collects what questions show, as if the model were an instance of its own.
    """

    def __init__(
        self, history: History, done: int, structure: Structure, snapshot: Snapshot, query: Query
    ) -> None:
        self.history, self.done, self.created = history, done, structure.created
        self.model, self.vertices = snapshot
        self.outcome = Outcome(self.model)
        self._query, self._structure = query, structure
        self._judge: Judge | None = None
        self.pairs = self._chosen(PAIRS_BETWEEN_STEPS)
        self.counted = len(self.pairs)
        self.pairs += query.pairs_beyond(self.model.n, [u for u, _ in self.pairs[-_ASKED_BEYOND:]])

    @cached_property
    def numbers(self) -> dict[int, int]:
        return {v: i for i, v in enumerate(self.vertices)}

    def judge(self, params: Params, names: Sequence[Any]) -> Judge:
        """The stage's one judge. `names` are what the subject's answers call the vertices."""
        self._judge = self._judge or Judge(self.model, self._query, params, names)
        return self._judge

    def further_pairs(self, in_all: int) -> list[Pair]:
        """Pairs after the first ones. Only the stage after the last step has any."""
        is_last = self.done == self.history.n
        wanted = is_last and min(in_all, self.model.n**2) > self.counted
        return self._chosen(in_all)[self.counted :] if wanted else []

    def _chosen(self, most: int) -> list[Pair]:
        # Where the second operand is a count, the second vertex's number stands for one.
        chosen, numbers = pairs_to_ask(self.history, self.done, self._structure, most), self.numbers
        return [(numbers[u], numbers[v]) for u, v in chosen]

    def in_history(self, pair: Pair) -> Pair:
        u, v = pair
        return self.vertices[u], v if self._query.second else self.vertices[v]

    def in_model(self, pair: Pair) -> Pair | None:
        u, v = pair
        first, second = self.numbers.get(u), v if self._query.second else self.numbers.get(v)
        return None if first is None or second is None else (first, second)

    def answers_in_model(self, answers: list[Any]) -> list[Any]:
        """A judge can be told the names of single vertices, but takes paths by number. What is no
        vertex of the history stays outside 0 to n - 1."""
        if self._query.answer is not Answer.PATH:
            return answers
        numbers, n = self.numbers, self.model.n
        return [
            [numbers.get(v, v + n * (v >= 0)) for v in got] if isinstance(got, list) else got
            for got in answers
        ]

    def of_labels(self, fault: Fault) -> Fault:
        """A fault of labels, on the history so far and in its numbers."""
        pair = fault.pair and (self.vertices[fault.pair[0]], self.vertices[fault.pair[1]])
        return replace(fault, instance=self.history.prefix(self.done), pair=pair)

    def of_question(self, fault: Fault) -> Fault:
        """A fault in an answer, on the history so far and in its numbers."""
        n, is_path = self.model.n, self._query.answer is Answer.PATH

        def renamed(answer: Any, is_vertices: bool = True) -> Any:
            if not (is_vertices and isinstance(answer, list)):
                return answer
            return [v if v < 0 else self.vertices[v] if v < n else v - n for v in answer]

        return replace(
            fault,
            instance=self.history.prefix(self.done),
            pair=fault.pair and self.in_history(fault.pair),
            before=fault.before and tuple(map(self.in_history, fault.before)),
            expected=renamed(fault.expected, is_path),
            got=renamed(fault.got, is_path),
            more={key: renamed(vertices) for key, vertices in fault.more.items()},
        )


def stages_of(history: History, query: Query) -> Iterator[Stage]:
    """A stage for each point at which questions are due and there is a vertex to ask about."""
    structure, due = empty_structure(history.of), {*history.asked_after, history.n}
    for done, step in enumerate(history.steps, 1):
        structure.apply(step)
        if done in due and (snapshot := structure.snapshot()):
            yield Stage(history, done, structure, snapshot, query)
