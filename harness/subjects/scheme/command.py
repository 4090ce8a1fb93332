"""Sessions with schemes in any language, over JSON Lines."""

from typing import Any

from labelcheck.generators.models import Model
from labelcheck.queries.answers import Answer, Form
from labelcheck.queries.blocks import Block
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.queries.values import restored
from labelcheck.reports.records import Json
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.subjects import scripts, wire
from labelcheck.subjects.host import caught
from labelcheck.subjects.locators import Command
from labelcheck.subjects.outcomes import Fault
from labelcheck.subjects.processes import CommandProcess
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.labels import Labeling, per_vertex, to_labeling
from labelcheck.subjects.scheme.session import DECODER, ENCODER, Questions, SchemeSession
from labelcheck.subjects.subject import Subject


class CommandScheme(SchemeSession):
    processes: list[CommandProcess]
    answers_apart = True

    def __init__(self, subject: Subject, settings: Settings, scheme: Scheme) -> None:
        super().__init__(subject, settings)
        assert isinstance(subject.locator, Command)
        self._command, self._scheme, self.form = subject.locator, scheme, Form(scheme.labels)
        self.processes = [CommandProcess(settings, subject.locator) for _ in (ENCODER, DECODER)]

    def encode_all(self, models: list[Model], params: Params) -> list[Labeling | Failure | LeftOut]:
        results, encoder, seconds = [], self.processes[ENCODER], 0.0
        for model in models:
            results.append(self._encode_one(model, params))
            seconds += encoder.seconds
            if not encoder.is_running:
                break
        encoder.seconds = seconds
        return results

    def _encode_one(self, model: Model, params: Params) -> Labeling | Failure | LeftOut:
        request = wire.request("encode", params, instance=model.to_json())
        wait = self.wait_for(models=[model])
        reply = self.processes[ENCODER].ask("the encoder", request, wait=wait, items=model.n)
        if isinstance(reply, Failure | LeftOut):
            return reply

        def measure(what: str, _: list[Any]) -> list[Any]:
            key = "widths" if what == "label" else "table_widths"
            return per_vertex("width", reply.get(key), model.n)

        encoded = reply if self.subject.query.answer is Answer.PORT else reply.get("labels")
        try:
            return to_labeling(self._scheme, encoded, model.n, params, measure)
        except Exception as error:
            return caught("the bound", error)

    def decode(
        self, batches: list[Questions], params: Params, place: int = DECODER
    ) -> list[list[Any] | Failure]:
        results, process, query = [], self.processes[place], self.subject.query
        for questions in batches:
            count, request = len(questions.firsts), self._request(questions, params)
            reply = process.ask(
                "the decoder", request, wait=self.wait_for(pairs=count), items=count
            )
            results.append(wire.answers_in(reply, "the decoder", count, query, self.form))
            if not process.is_running:
                break
        return results

    def hold(self, labels: list[Any]) -> Failure | None:
        wait, request = self.wait_for(pairs=len(labels)), self._labels_request(labels)
        reply = self.processes[DECODER].ask("the decoder", request, wait=wait, items=len(labels))
        if isinstance(reply, LeftOut):
            return Failure("malformed", "the decoder offers bulk, but refused its labels")
        return reply if isinstance(reply, Failure) else None

    def decode_block(
        self, block: Block, n: int, params: Params, wait: float
    ) -> Packed | list[Any] | Failure:
        request = wire.bulk_request(block, params, **{"n": n} if self.subject.knows_n else {})
        reply = self.processes[DECODER].ask("the decoder", request, wait=wait, items=block.size)
        return wire.bulk_answers(reply, "the decoder", block.size, self.subject.query, self.form)

    def _labels_request(self, labels: list[Any]) -> Json:
        is_value = self.form is Form.VALUES
        return {"op": "labels", "labels": list(map(restored, labels)) if is_value else labels}

    def _request(self, questions: Questions, params: Params) -> Json:
        pairs = list(zip(questions.firsts, questions.seconds, strict=True))
        if self.form is Form.VALUES:
            pairs = [(restored(first), restored(second)) for first, second in pairs]
        size = {"n": questions.n} if self.subject.knows_n else {}
        return wire.request("decode", params, pairs=pairs, **size)

    def script(self, judge: Judge, labeling: Labeling | None, fault: Fault) -> str:
        if fault.cause == "bulk":
            return ""
        requests = [wire.request("encode", judge.params, instance=judge.model.to_json())]
        if labeling and fault.before is not None:
            n = min(judge.model.n, 30)
            pairs = [fault.pair] if fault.pair else [(u, v) for u in range(n) for v in range(n)]
            if fault.cause in ("order", "repeat"):
                pairs[:0] = fault.before
            us, vs = zip(*pairs, strict=True)
            operands = labeling.operands(us, vs, bool(judge.query.second))
            requests.append(self._request(Questions(judge.model.n, *operands), judge.params))
        return "\n".join(scripts.piped(self._command, [request]) for request in requests)
