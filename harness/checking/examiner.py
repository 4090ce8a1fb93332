"""Putting instances through a subject: encode, decode elsewhere, compare."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from labelcheck.checking.judge import Judge
from labelcheck.checking.labels import Fault, label_faults, port_fault
from labelcheck.checking.pairs import Pairs, all_pairs, sample_pairs
from labelcheck.generators.models import Model
from labelcheck.running.child import ChildError
from labelcheck.schemes.contract import Params
from labelcheck.subjects.python_session import PythonSession
from labelcheck.subjects.replies import (
    ANSWER_TYPES,
    Failure,
    Labeling,
    Questions,
    WrongType,
    plain_answer,
)
from labelcheck.subjects.session import Session, failure_of

ALWAYS_SCALAR = 16
"""Up to this n, asking the scalar decoder every pair costs less than setting up a sweep."""

_PAIRS_BESIDE_SWEEP = 150
_PAIRS_AT_ONCE = 200_000
_WALKED_UP_TO = 24
_ASKED_AGAIN = 16  # one pair in this many
_SECONDS_TO_START_SWEEP = 20
_SECONDS_PER_SWEPT_PAIR = 2e-6


@dataclass(frozen=True)
class Effort:
    """The scalar decoder gets `max(pairs, per_vertex * n)` pairs, or all if `pairs` is None.
    Past `sweep_above` vertices, the compiled sweep takes all pairs instead."""

    pairs: int | None = None
    per_vertex: int = 0
    sweep_above: int | None = None

    def sweeps(self, n: int) -> bool:
        return self.sweep_above is not None and n > self.sweep_above

    def scalar_pairs(self, n: int) -> int:
        if self.sweeps(n):
            return min(n * n, _PAIRS_BESIDE_SWEEP + n // 16)
        return n * n if self.pairs is None else min(n * n, max(self.pairs, self.per_vertex * n))


LABELS_ONLY = Effort(pairs=0)


@dataclass
class Outcome:
    """What one instance showed. `pairs` counts those whose answers were compared."""

    model: Model
    labeling: Labeling | None = None
    faults: list[Fault] = field(default_factory=list)
    pairs: int = 0
    complete: bool = False
    compiled: bool = False


@dataclass
class _Round:
    """Pairs in the order asked; the last `repeats` ask the first ones again, backwards."""

    judge: Judge
    outcome: Outcome
    us: list[int]
    vs: list[int]
    counted: int
    repeats: int

    def questions(self) -> Questions:
        return Questions(self.outcome.model.n, *self.judge.operands(self.us, self.vs))


class Examiner:
    def __init__(self, session: Session, params: Params, effort: Effort) -> None:
        self.session, self.params, self.effort = session, params, effort
        self._subject = session.subject

    def examine(
        self,
        models: Sequence[Model],
        part: tuple[int, int] = (0, 1),
        also: Collection[tuple[int, int]] = (),
    ) -> list[Outcome | None]:
        """An outcome for each model, or None if the scheme leaves it out.

        The list ends early if the subject's process broke. A model that is swept must come alone.
        `part` is the share of all targets to take, and `also` holds pairs to ask in any case.
        """
        outcomes: list[Outcome | None] = []
        judged: list[tuple[Judge, Outcome]] = []
        for model, reply in zip(models, self.session.encode(models, self.params), strict=False):
            outcome = Outcome(model)
            outcomes.append(None if reply is None else outcome)
            if isinstance(reply, Failure):
                vertex = None if reply.index is None else (reply.index, reply.index)
                outcome.faults.append(Fault(reply.kind, reply.message, vertex))
            elif reply is not None:
                outcome.labeling = reply
                judge = Judge(model, self._subject.query, self.params, reply)
                outcome.faults += label_faults(judge, self._subject.distinct)
                if self.effort is LABELS_ONLY:
                    continue
                if fault := port_fault(judge):
                    outcome.faults.append(fault)
                elif self._subject.decodes:
                    judged.append((judge, outcome))
        if len(judged) == 1:
            self._decode_one(*judged[0], part, also)
        elif judged:
            assert not any(self.effort.sweeps(model.n) for model in models)
            rounds = [self._round(*it, self._chosen_pairs(it[0])) for it in judged]
            self._ask(rounds)
        for _, outcome in judged:
            n = outcome.model.n
            outcome.complete = outcome.pairs == n * len(_targets(n, part))
        return outcomes

    def _decode_one(
        self,
        judge: Judge,
        outcome: Outcome,
        part: tuple[int, int],
        also: Collection[tuple[int, int]],
    ) -> None:
        n = judge.model.n
        targets = _targets(n, part)
        if not self.effort.sweeps(n) and self.effort.scalar_pairs(n) == n * n:
            step = max(1, _PAIRS_AT_ONCE // n)
            for start in range(0, len(targets), step):
                pairs = all_pairs(n, targets[start : start + step])
                if not self._ask([self._round(judge, outcome, pairs, also)]):
                    return
            return
        if part[0] == 0:
            if not self._ask([self._round(judge, outcome, self._chosen_pairs(judge), also)]):
                return
            del judge.oracle  # the sweep builds its own
        if self.effort.sweeps(n):
            self._sweep(judge, outcome, targets)

    def _chosen_pairs(self, judge: Judge) -> Pairs:
        n = judge.model.n
        count = self.effort.scalar_pairs(n)
        if count == n * n:
            return all_pairs(n, range(n))
        return sample_pairs(judge.oracle, count, self.session.settings.rng("pairs", n))

    def _round(
        self, judge: Judge, outcome: Outcome, pairs: Pairs, also: Collection[tuple[int, int]] = ()
    ) -> _Round:
        us, vs = pairs
        extra = list(also)
        if judge.query == "level-ancestor":  # a k that no tree of this size has
            n = judge.model.n
            extra += [(u, n + i % 2 * (n + 1)) for i, u in enumerate(us[: 2 * _WALKED_UP_TO])]
        repeats = min(len(us), 2 + len(us) // _ASKED_AGAIN)
        asked = [
            [*column, *(pair[side] for pair in extra), *reversed(column[:repeats])]
            for side, column in enumerate(pairs)
        ]
        return _Round(judge, outcome, asked[0], asked[1], len(vs), repeats)

    def _ask(self, rounds: list[_Round]) -> bool:
        """Decode and compare, and say whether all was right."""
        replies = self.session.decode([it.questions() for it in rounds], self.params)
        all_right = len(replies) == len(rounds)
        for asked, reply in zip(rounds, replies, strict=False):
            if fault := _fault_in(asked, reply):
                asked.outcome.faults.append(fault)
                all_right = False
            if not isinstance(reply, Failure):
                asked.outcome.pairs += asked.counted
        return all_right

    def _sweep(self, judge: Judge, outcome: Outcome, targets: range) -> None:
        session, n = self.session, judge.model.n
        assert isinstance(session, PythonSession)
        pairs = n * len(targets)
        allowance = _SECONDS_TO_START_SWEEP + n / 1000 + pairs * _SECONDS_PER_SWEPT_PAIR
        try:
            suspect = session.sweep(targets.start, targets.stop, allowance)
        except ChildError as error:
            failure = failure_of("compiled sweep", error)
            outcome.faults.append(Fault(failure.kind, failure.message))
            return
        if suspect is None:
            outcome.pairs, outcome.compiled = pairs, True
        elif self._ask([self._round(judge, outcome, ([], []), [suspect.pair])]):
            labels = _labels_of(judge, *suspect.pair)
            outcome.faults.append(Fault(suspect.kind, suspect.reason, suspect.pair, labels=labels))

    def is_right_alone(self, outcome: Outcome, pair: tuple[int, int]) -> bool:
        asked = self._bare_round(outcome, pair)
        return _fault_in(asked, self.session.decode([asked.questions()], self.params)[0]) is None

    def is_right_beside_encoder(self, outcome: Outcome, pair: tuple[int, int] | None) -> bool:
        """Whether the decoder is right in a process that has just encoded the instance."""
        asked = self._bare_round(outcome, pair)
        self.session.encode([outcome.model], self.params)
        reply = self.session.decode_beside_encoder(asked.questions(), self.params)
        return _fault_in(asked, reply) is None

    def _bare_round(self, outcome: Outcome, pair: tuple[int, int] | None) -> _Round:
        assert outcome.labeling is not None
        judge = Judge(outcome.model, self._subject.query, self.params, outcome.labeling)
        us, vs = ([pair[0]], [pair[1]]) if pair else self._chosen_pairs(judge)
        return _Round(judge, outcome, us, vs, 0, 0)


def _targets(n: int, part: tuple[int, int]) -> range:
    index, count = part
    return range(n * index // count, n * (index + 1) // count)


def _labels_of(judge: Judge, u: int, v: int) -> tuple[str, ...]:
    firsts, seconds = judge.operands([u], [v])
    return tuple(operand for operand in (*firsts, *seconds) if isinstance(operand, str))


def _fault_in(asked: _Round, reply: list[Any] | Failure) -> Fault | None:
    judge, us, vs = asked.judge, asked.us, asked.vs

    def at(index: int, kind: Any, message: str, got: Any = None) -> Fault:
        u, v = us[index], vs[index]
        expected = judge.expected([u], [v])[0]
        return Fault(kind, message, (u, v), expected, plain_answer(got), _labels_of(judge, u, v))

    if isinstance(reply, Failure):
        if reply.index is None:
            return Fault(reply.kind, reply.message)
        return at(reply.index, reply.kind, reply.message)
    for index in range(asked.repeats):
        if reply[index] != reply[-1 - index]:
            both = " and then ".join(repr(plain_answer(reply[i])) for i in (index, -1 - index))
            message = (
                f"asked the same pair twice, the decoder answered {both}; it must keep no state"
            )
            return at(index, "inconsistent", f"{message} between calls", reply[-1 - index])
    n = judge.model.n
    walked = judge.query == "routing" and n <= _WALKED_UP_TO and asked.counted == n * n
    if walked and judge.routes_are_shortest(us, vs, reply):
        return None
    wrong = judge.first_wrong(us, vs, reply)
    if wrong is None:
        return None
    if isinstance(reply[wrong], WrongType):
        message = f"the decoder answered {reply[wrong].shown}, not {ANSWER_TYPES[judge.query]}"
        return at(wrong, "malformed", message, reply[wrong])
    return at(wrong, "wrong-answer", "", reply[wrong])
