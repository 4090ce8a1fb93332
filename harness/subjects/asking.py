"""Asking a subject about the pairs of an instance that it has taken in, and comparing."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from labelcheck.oracles import shortest_path
from labelcheck.queries.answers import Form, Refused, WrongType, described, to_json
from labelcheck.queries.judge import Judge
from labelcheck.reports.records import Cause, Kind
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.outcomes import Case, Fault, Outcome, Pair, PairBudget
from labelcheck.subjects.pairs import Pairs, all_pairs, sample_pairs, sample_rows
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.replies import Failure
from labelcheck.subjects.session import Session
from labelcheck.subjects.subject import Subject

_ASKED_AGAIN = 16  # one pair in this many
_SECONDS_IN_REQUEST = 0.25
_MOST_KEPT_BEFORE = 1000
_WEIGHTED_ROWS_ABOVE = 4500

_CAUSES: dict[Cause, str] = {
    "order": "the subject is right on this pair when asked nothing else, so its answers depend on "
    "the order of its calls; the likely cause is state kept between them",
    "shared-state": "the decoder is right only in the process that ran the encoder. The likely "
    "cause is a global or other shared state that passes a table from one to the other; a decoder "
    "may use nothing but its two labels",
    "hash-seed": "the decoder is right only with the encoder's PYTHONHASHSEED. The likely cause is "
    "the order of a set, or hash() of a string, which differ from one process to the next",
    "bulk": "the command's replies to `bulk` differ from those that it gives for single pairs",
    "earlier": "the fault shows only after other instances have run in the same processes, and "
    "the finding keeps those; the likely cause is a memo or other state that outlives an instance",
    "unrepeatable": "the fault did not show when the instance ran again in fresh processes; the "
    "likely cause is state kept between calls or instances, or randomness without a seed",
}


def cause_message(cause: Cause, first_seen: str) -> str:
    return f"{_CAUSES[cause]}\nfirst seen as: {first_seen}"


def blamed(fault: Fault, cause: Cause) -> Fault:
    """The fault as an inconsistency with this cause."""
    message = cause_message(cause, fault.message or "a wrong answer")
    return replace(fault, kind="inconsistent", cause=cause, message=message)


@dataclass
class Round:
    """Pairs in the order asked: `extra` given ones, then the `counted` ones. The last `repeats`
    ask the first ones again, backwards."""

    judge: Judge
    outcome: Outcome
    us: list[int]
    vs: list[int]
    extra: int = 0
    counted: int = 0
    repeats: int = 0

    @classmethod
    def of(
        cls, judge: Judge, outcome: Outcome, pairs: Pairs, given: Sequence[Pair] = ()
    ) -> "Round":
        beyond = judge.query.pairs_beyond(judge.model.n, pairs[0])
        repeats = min(len(pairs[0]), 2 + len(pairs[0]) // _ASKED_AGAIN)
        columns = [
            [*(pair[side] for pair in given), *pairs[side], *(pair[side] for pair in beyond)]
            for side in (0, 1)
        ]
        us, vs = (column + column[:repeats][::-1] for column in columns)
        return cls(judge, outcome, us, vs, len(given), len(pairs[0]), repeats)

    def slice(self, start: int, stop: int) -> "Round":
        return Round(self.judge, self.outcome, self.us[start:stop], self.vs[start:stop])


class AskingSession(Session):
    """A session whose subject takes an instance in, and is then asked about its pairs."""

    form: Form
    by_rows = False

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._pace: tuple[int, float] | None = None  # an n, and the seconds of a question there

    @property
    def goes_by_rows(self) -> bool:
        """Whether each first vertex costs the subject, or the truth, a whole row."""
        return self.by_rows or self.subject.query.by_rows

    @abstractmethod
    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        """Plain answers or a failure for each round. The list ends early if the process broke."""

    def shown(self, outcome: Outcome, pair: Pair) -> tuple[str, ...]:
        """The labels that a question about this pair is put in."""
        return ()

    def chosen_pairs(self, judge: Judge, budget: PairBudget, case: Case) -> Pairs:
        n = judge.model.n
        count = budget.scalar_pairs(n)
        if count == n * n:
            return all_pairs(n)
        # With weights, each distinct end of a far pair costs the oracle a search of its own.
        costly = judge.model.weighted and n > _WEIGHTED_ROWS_ABOVE
        sample = sample_rows if costly or self.goes_by_rows else sample_pairs
        count = count if budget.seconds is None else judge.query.sample_size(n, count)
        return sample(judge, count, self.settings.rng("pairs", n), case.vertices)

    def ask(self, rounds: list[Round], deadline: float | None = None) -> bool:
        """Ask and compare, and say whether to go on."""
        n, params = rounds[0].judge.model.n, rounds[0].judge.params
        total = sum(len(asked.us) for asked in rounds)
        if total <= self.request_size(n):
            with self.paced(n, total):
                replies = self.answers(rounds, params)
        else:
            replies = []
            for asked in rounds:
                replies.append(self._in_pieces(asked, deadline))
                if isinstance(replies[-1], Failure) and replies[-1].is_costly:
                    break
        go_on = len(replies) == len(rounds)
        for asked, reply in zip(rounds, replies, strict=False):
            if fault := self.compare(asked, reply):
                asked.outcome.faults.append(fault)
            go_on = go_on and not (fault or asked.outcome.hurried)
        return go_on

    def request_size(self, n: int) -> int:
        """So many questions are soon answered, so that a slow subject does not fall silent."""
        if self._pace is None:
            return 2
        seen_at, seconds = self._pace
        return max(1, int(_SECONDS_IN_REQUEST / (seconds * max(1, n / seen_at) ** 2)))

    @contextmanager
    def paced(self, n: int, count: int) -> Iterator[None]:
        """Learn the subject's pace from the `count` questions that are asked within."""
        started = spent_seconds()
        yield
        if (seconds := spent_seconds() - started) and count:
            self._pace = n, seconds / count

    def _in_pieces(self, asked: Round, deadline: float | None) -> list[Any] | Failure:
        n, answers = asked.judge.model.n, list[Any]()
        while (done := len(answers)) < len(asked.us):
            if deadline is not None and done > asked.extra and spent_seconds() > deadline:
                asked.outcome.hurried = True
                break
            # One quick question says little of the next thousand.
            piece = asked.slice(done, done + min(self.request_size(n), 64 + 32 * done))
            with self.paced(n, len(piece.us)):
                (reply,) = self.answers([piece], asked.judge.params)
            if isinstance(reply, Failure):
                return reply if reply.index is None else replace(reply, index=done + reply.index)
            answers += reply
        return answers

    def compare(self, asked: Round, reply: list[Any] | Failure) -> Fault | None:
        """Count the answers into the round's outcome, and return the first fault among them."""
        if isinstance(reply, Failure):
            if reply.index is None:
                return Fault(reply.kind, reply.message, cause=reply.cause, before=())
            return self._fault_at(asked, reply.index, reply.kind, reply.cause, reply.message)
        places: Sequence[int] = range(len(reply))
        us, vs, answers = asked.us[: len(reply)], asked.vs[: len(reply)], reply
        counted = range(asked.extra, min(len(reply), asked.extra + asked.counted))
        asked.outcome.pairs += len(counted)
        if Refused in set(map(type, reply)):
            refusals = [reply[i].reason for i in counted if isinstance(reply[i], Refused)]
            asked.outcome.refusals += refusals
            asked.outcome.pairs -= len(refusals)
            places = [i for i in places if not isinstance(reply[i], Refused)]
            us, vs, answers = ([column[i] for i in places] for column in (us, vs, reply))
        wrong = [places[i] for i in asked.judge.wrong(us, vs, answers)] if answers else []
        if not wrong:
            return None
        faulty = set(wrong)
        # Where several answers are right, a subject may give another each time.
        for i in range(asked.repeats if len(reply) == len(asked.us) else 0):
            last = len(reply) - 1 - i
            if reply[i] != reply[last] and (i in faulty or last in faulty):
                both = " and then ".join(repr(to_json(reply[j])) for j in (i, last))
                message = f"asked the same pair twice, it answered {both}; it must keep no state"
                at = i if i in faulty else last
                message = f"{message} between calls"
                return self._fault_at(asked, at, "inconsistent", "repeat", message, reply[at])
        got = reply[wrong[0]]
        if isinstance(got, WrongType):
            wanted = described(asked.judge.query.answer, self.form)
            message = f"it answered {got.shown}, not {wanted}"
            fault = self._fault_at(asked, wrong[0], "malformed", "reply", message, got)
        else:
            fault = self._fault_at(asked, wrong[0], "wrong-answer", "", "", got)
        is_whole = len(counted) == asked.judge.model.n**2
        return replace(fault, extent=sum(i in counted for i in wrong) * is_whole)

    def _fault_at(
        self, asked: Round, index: int, kind: Kind, cause: Cause, message: str, got: Any = None
    ) -> Fault:
        judge, u, v = asked.judge, asked.us[index], asked.vs[index]
        (expected,) = judge.expected([u], [v])
        named = None if isinstance(got, WrongType) else got
        start = max(0, index - _MOST_KEPT_BEFORE)
        return Fault(
            kind,
            message,
            (u, v),
            to_json(expected),
            to_json(got),
            self.shown(asked.outcome, (u, v)),
            cause,
            before=tuple(zip(asked.us[start:index], asked.vs[start:index], strict=True)),
            more={
                "expected_vertices": judge.query.vertices_in(judge, u, expected)[:32],
                "got_vertices": judge.query.vertices_in(judge, u, named)[:32],
            },
        )

    def is_right(self, judge: Judge, outcome: Outcome, pairs: Pairs) -> bool:
        """Whether the subject answers just these pairs rightly. Nothing is counted."""
        asked = Round(judge, replace(outcome, refusals=[]), *pairs)
        return self.compare(asked, self._in_pieces(asked, None)) is None

    def with_path(self, outcome: Outcome, fault: Fault) -> Fault:
        if fault.pair is None or self.subject.query.second:
            return fault
        return replace(fault, more=fault.more | {"path": shortest_path(outcome.model, *fault.pair)})
