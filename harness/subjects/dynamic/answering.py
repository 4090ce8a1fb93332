"""Sessions with a dynamic subject whose store answers for itself."""

from dataclasses import replace
from typing import Any

from labelcheck.generators.histories import History
from labelcheck.queries.answers import Form
from labelcheck.queries.judge import Judge
from labelcheck.schemes.contract import Params
from labelcheck.subjects.asking import Round
from labelcheck.subjects.dynamic.host import ASK, Call
from labelcheck.subjects.dynamic.scripts import Script
from labelcheck.subjects.dynamic.session import DynamicSession
from labelcheck.subjects.dynamic.stages import Stage
from labelcheck.subjects.outcomes import Fault, Outcome, Pair
from labelcheck.subjects.replies import Failure


class AnsweringSession(DynamicSession):
    form = Form.NUMBERS
    _stage: Stage  # the one that the store is at

    def reading(self, stage: Stage) -> list[Call]:
        return [(ASK, *stage.in_history(pair)) for pair in stage.pairs]

    def judge(self, stage: Stage, params: Params) -> Judge:
        return stage.judge(params, stage.vertices)

    def judge_stages(
        self, read: list[tuple[Stage, list[Any]]], outcome: Outcome, params: Params, asks: bool
    ) -> None:
        for stage, results in read:
            if fault := self.compare(self.round_of(stage, params), _reply(stage, results)):
                outcome.faults.append(stage.of_question(fault))
                return

    def ask_at(self, stage: Stage, asked: Round, deadline: float | None) -> bool:
        self._stage = stage
        return self.ask([asked], deadline)

    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        (asked,), stage = rounds, self._stage
        calls = [(ASK, *stage.in_history(pair)) for pair in zip(asked.us, asked.vs, strict=True)]
        return [_reply(stage, self.perform(calls, params))]

    def with_script(self, stages: list[Stage], fault: Fault, params: Params) -> Fault:
        assert isinstance(fault.instance, History)
        steps, script = fault.instance.steps, Script(self.subject, params)
        calls = self.calls_for(steps, [stage for stage in stages if stage.done < len(steps)])
        pair = stages[-1].in_model(fault.pair) if stages and fault.pair else None
        if fault.pair is None or pair is None:
            last = self.reading(stages[-1]) if stages and fault.before is not None else []
            text = script.making(calls + last)
        else:
            if fault.before and not self._fails_alone(calls, stages[-1], pair, fault, params):
                calls += [(ASK, *earlier) for earlier in fault.before]
            text = script.asking(calls, stages[-1], self.judge(stages[-1], params), pair, fault)
        return replace(fault, more=fault.more | {"script": text})

    def _fails_alone(
        self, calls: list[Call], stage: Stage, pair: Pair, fault: Fault, params: Params
    ) -> bool:
        """Whether the fault shows without the questions that came just before it."""
        if fault.kind == "timeout":
            return False
        self.start_afresh()
        self.perform(calls, params)
        self._stage = stage
        return not self.is_right(self.judge(stage, params), stage.outcome, ([pair[0]], [pair[1]]))


def _reply(stage: Stage, results: list[Any]) -> list[Any] | Failure:
    failure = results[-1]
    if not isinstance(failure, Failure):
        return stage.answers_in_model(results)
    return failure if failure.index is None else replace(failure, index=len(results) - 1)
