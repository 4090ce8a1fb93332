"""Sessions with an index. Each is asked all its questions before the next is built, since a
library may keep only one at a time."""

from abc import abstractmethod
from dataclasses import replace
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.queries.answers import Form
from labelcheck.queries.blocks import Block
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.running import activity
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects import scripts, wire
from labelcheck.subjects.asking import Round, blamed
from labelcheck.subjects.bulk import BulkSession
from labelcheck.subjects.index import host
from labelcheck.subjects.locators import Command
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Fault, Outcome, Pair, PairBudget
from labelcheck.subjects.processes import CommandProcess, python_process
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.subject import Subject


class IndexSession(BulkSession):
    form = Form.NUMBERS

    @abstractmethod
    def build(self, model: Model, params: Params) -> Failure | LeftOut | None: ...

    @abstractmethod
    def script(self, judge: Judge, pairs: list[Pair]) -> str:
        """Builds the index and asks the pairs, of which the last shows the fault."""

    def run(
        self, cases: list[Case], params: Params, budget: PairBudget, part: tuple[int, int]
    ) -> list[Outcome]:
        outcomes = []
        for case in cases:
            activity.report(f"building on {case.model.n:,} vertices")
            reply = self.build(case.model, params)
            outcomes.append(outcome := Outcome(case.model, seconds=self.processes[0].seconds))
            if isinstance(reply, Failure):
                outcome.faults.append(Fault.of(reply))
            elif reply:
                outcome.left_out = reply
            elif budget.pairs != LABELS_ONLY.pairs:
                judge = Judge(case.model, self.subject.query, params)
                self.ask_all(case, judge, outcome, budget, part)
            if not self.processes[0].is_running:
                break
        return outcomes

    def resume(self, judge: Judge) -> None:
        if not self.processes[0].is_running and self.build(judge.model, judge.params):
            raise RuntimeError("the index was built once, and failed to be built again")

    def explain(self, outcome: Outcome, fault: Fault, params: Params) -> Fault:
        judge = Judge(outcome.model, self.subject.query, params)
        if fault.pair and fault.before and fault.kind not in ("timeout", "inconsistent"):
            self.start_afresh()
            alone = [fault.pair[0]], [fault.pair[1]]
            if self.build(outcome.model, params) is None and self.is_right(judge, outcome, alone):
                fault = blamed(fault, "order")
        if fault.cause == "bulk":
            return self.with_path(outcome, fault)
        pairs = [fault.pair] if fault.pair else []
        if fault.cause in ("order", "repeat"):
            pairs[:0] = fault.before or ()
        elif fault.pair is None and fault.before is not None:
            n = min(outcome.model.n, 30)  # the process died, and so named no pair
            pairs = [(u, v) for u in range(n) for v in range(n)]
        more = fault.more | {"script": self.script(judge, pairs)}
        return self.with_path(outcome, replace(fault, more=more))


class PythonIndex(IndexSession):
    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._process = python_process(settings, subject.locator)
        self.processes = [self._process]

    def _call(self, role: str, *call: Any, wait: float, items: int) -> Any:
        subject: Any = self.subject.held_as, self.subject.locator
        return self._process.call(role, subject, *call, wait=wait, items=items)

    def build(self, model: Model, params: Params) -> Failure | LeftOut | None:
        wait = self.wait_for(models=[model])
        reply: Failure | LeftOut | None = self._call(
            "build", host.build, model, params, wait=wait, items=model.n
        )
        return reply

    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        (asked,) = rounds
        role, count = "ask_row" if self.by_rows else "ask", len(asked.us)
        wait = self.wait_for(pairs=count, models=[asked.judge.model])
        return [self._call(role, host.ask, asked.us, asked.vs, params, wait=wait, items=count)]

    def block_answers(
        self, judge: Judge, outcome: Outcome, block: Block, wait: float
    ) -> Packed | list[Any] | Failure:
        self.resume(judge)
        call = "ask_row" if self.by_rows else "ask", host.ask_block, block, judge.params
        reply: Packed | list[Any] | Failure = self._call(*call, wait=wait, items=block.size)
        return reply

    def script(self, judge: Judge, pairs: list[Pair]) -> str:
        more = scripts.keywords(judge.params)

        def call(u: object, v: object) -> str:
            if self.by_rows:
                return f"list(subject.ask_row(index, {u}{more}))[{v}]"
            return f"subject.ask(index, {u}, {v}{more})"

        lines = scripts.opening(self.subject, judge.params, judge.model)
        lines.append(f"index = subject.build(model{more})")
        if pairs[:-1]:
            lines += [f"for u, v in {pairs[:-1]}:", f"    {call('u', 'v')}"]
        if pairs:
            condition = judge.query.condition(judge, *pairs[-1], str)
            lines += scripts.asserting(call(*pairs[-1]), condition)
        return "\n".join(lines)


class CommandIndex(IndexSession):
    answers_apart = True

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        assert isinstance(subject.locator, Command)
        self._command = subject.locator
        self._process = CommandProcess(settings, subject.locator)
        self.processes = [self._process]

    def build(self, model: Model, params: Params) -> Failure | LeftOut | None:
        request = wire.request("build", params, instance=model.to_json())
        wait = self.wait_for(models=[model])
        reply = self._process.ask("build", request, wait=wait, items=model.n)
        return reply if isinstance(reply, Failure | LeftOut) else None

    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        (asked,) = rounds
        request = wire.request("ask", params, pairs=list(zip(asked.us, asked.vs, strict=True)))
        count = len(asked.us)
        wait = self.wait_for(pairs=count, models=[asked.judge.model])
        reply = self._process.ask("ask", request, wait=wait, items=count)
        return [wire.answers_in(reply, "ask", count, self.subject.query, self.form)]

    def block_answers(
        self, judge: Judge, outcome: Outcome, block: Block, wait: float
    ) -> Packed | list[Any] | Failure:
        self.resume(judge)
        request = wire.bulk_request(block, judge.params)
        reply = self._process.ask("ask", request, wait=wait, items=block.size)
        return wire.bulk_answers(reply, "ask", block.size, self.subject.query, self.form)

    def script(self, judge: Judge, pairs: list[Pair]) -> str:
        requests = [wire.request("build", judge.params, instance=judge.model.to_json())]
        requests += [wire.request("ask", judge.params, pairs=pairs)] * bool(pairs)
        return scripts.piped(self._command, requests)
