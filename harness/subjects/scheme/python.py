"""Sessions with schemes written in Python."""

import pickle
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from labelcheck.generators.models import Model
from labelcheck.queries.answers import Form
from labelcheck.queries.blocks import Block
from labelcheck.queries.criteria import Cause
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.queries.values import Value
from labelcheck.running import activity
from labelcheck.running.work import Settings
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params
from labelcheck.subjects import scripts
from labelcheck.subjects.asking import Round
from labelcheck.subjects.outcomes import Fault, Outcome
from labelcheck.subjects.processes import PythonProcess, python_process
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme import host
from labelcheck.subjects.scheme.labels import Labeling
from labelcheck.subjects.scheme.session import DECODER, ENCODER, Questions, SchemeSession
from labelcheck.subjects.subject import Subject

_COMPILE_SECONDS = 600
_SECONDS_TO_START_SWEEP = 20
_SECONDS_PER_SWEPT_PAIR = 2e-6
_REMEMBERED_FROM = 1000

# The parts of a large instance are separate units, which must not each encode it.
_encoded_last: WeakKeyDictionary[PythonProcess, tuple[object, list[Any]]] = WeakKeyDictionary()


class PythonScheme(SchemeSession):
    processes: list[PythonProcess]

    def __init__(self, subject: Subject, settings: Settings, form: Form) -> None:
        super().__init__(subject, settings)
        self.form = form
        self.processes = [python_process(settings, subject.locator, i) for i in (ENCODER, DECODER)]

    def _call(self, place: int, role: str, *call: Any, wait: float, items: int = 0) -> Any:
        subject: Any = self.subject.held_as, self.subject.locator
        return self.processes[place].call(role, subject, *call, wait=wait, items=items)

    def encode_all(self, models: list[Model], params: Params) -> list[Labeling | Failure | LeftOut]:
        encoder, request = self.processes[ENCODER], (self.subject.key, models, params)
        last, replies = _encoded_last.pop(encoder, (None, []))
        if last != request or not encoder.is_running:

            def send(chosen: list[Model]) -> Any:
                wait, items = self.wait_for(models=chosen), sum(model.n for model in chosen)
                call = host.encode, chosen, params
                return self._call(ENCODER, "the encoder", *call, wait=wait, items=items)

            replies = _together_or_singly(send, models)
        if models[0].n >= _REMEMBERED_FROM and isinstance(replies[0], Labeling):
            _encoded_last[encoder] = request, replies
        return replies

    def decode(
        self, batches: list[Questions], params: Params, place: int = DECODER
    ) -> list[list[Any] | Failure]:
        def send(chosen: list[Questions]) -> Any:
            counts = [len(questions.firsts) for questions in chosen]
            # Pickled together, a label given twice would be one object, as it seldom is in use.
            call = host.decode, [(n, a, pickle.dumps(b)) for n, a, b in chosen], params
            wait = self.wait_for(pairs=max(counts))
            return self._call(place, "the decoder", *call, wait=wait, items=sum(counts))

        return _together_or_singly(send, batches)

    def hold(self, labels: list[Any]) -> Failure | None:
        call = DECODER, "the decoder", host.hold, pickle.dumps(labels)
        reply: Failure | None = self._call(*call, wait=self.wait_for(pairs=len(labels)))
        return reply

    def decode_block(
        self, block: Block, n: int, params: Params, wait: float
    ) -> Packed | list[Any] | Failure:
        call = DECODER, "the decoder", host.decode_block, block, n, params
        reply: Packed | list[Any] | Failure = self._call(*call, wait=wait, items=block.size)
        return reply

    def restart(self) -> None:
        _encoded_last.pop(self.processes[ENCODER], None)
        super().restart()

    def fields(self, labels: list[Any], params: Params, part: str = "label") -> list[Fields]:
        if self.form is Form.BITS and labels:
            call = host.fields, labels, part, params
            reply = self._call(DECODER, "fields", *call, wait=self.wait_for(), items=len(labels))
            if not isinstance(reply, Failure):
                return list(reply)
        return super().fields(labels, params, part)

    def compile(self, n: int = 1) -> str:
        if not self.subject.fast:
            return super().compile()
        self._set_hash_seeds()  # or the first instance would need a new process
        with self.processes[ENCODER].off_the_clock():
            call = ENCODER, "the compiler", host.compile_kernel, n
            reply = self._call(*call, wait=_COMPILE_SECONDS, items=1 << 20)
        return reply.message if isinstance(reply, Failure) else str(reply)

    def sweep(self, judge: Judge, outcome: Outcome, targets: range) -> None:
        n = judge.model.n
        pairs = n * len(targets)
        activity.report("sweeping pairs", targets.start * n, n * n)
        wait = (
            self.wait_for() + _SECONDS_TO_START_SWEEP + n / 1000 + pairs * _SECONDS_PER_SWEPT_PAIR
        )
        # This process may have yet to compile, and that time must not hide a user's hang.
        if self.subject.built_in:
            wait += _COMPILE_SECONDS
        else:
            self.compile(n)
        with self.processes[ENCODER].off_the_clock():
            call = host.sweep, targets.start, targets.stop
            reply = self._call(ENCODER, "the compiled sweep", *call, wait=wait, items=n)
        if reply is True:
            outcome.pairs, outcome.compiled = pairs, True
        elif isinstance(reply, Failure):
            outcome.faults.append(replace(Fault.of(reply), cause="compiled", before=()))
        elif reply and self.ask([Round.of(judge, outcome, ([], []), [reply.pair])]):
            # The uncompiled decoder is right there, so the two disagree.
            kind: Any = "malformed" if reply.cause is Cause.BAD_ROW else "inconsistent"
            labels = self.shown(outcome, reply.pair)
            fault = Fault(
                kind, reply.reason, reply.pair, labels=labels, cause="compiled", before=()
            )
            outcome.faults.append(fault)

    def script(self, judge: Judge, labeling: Labeling | None, fault: Fault) -> str:
        if fault.cause == "compiled":
            return ""
        params, more = judge.params, scripts.keywords(judge.params)
        lines = scripts.opening(self.subject, params, judge.model)
        encoded = f"subject.encode(model{more})"
        if labeling is None:
            lines.append(f"labels = list({encoded})")
            if fault.kind == "malformed":
                lines += ["print(labels)", "assert len(labels) == model.n"]
                if self.form is Form.BITS:
                    lines.append("assert all(type(x) is str and not x.strip('01') for x in labels)")
            return "\n".join(lines)
        if fault.cause in ("shared-state", "hash-seed"):
            lines.append("# As the encoder gave them in another process:")
            lines.append(f"labels = {_literal(labeling.labels)}")
            lines += [f"tables = {_literal(labeling.tables)}"] if labeling.tables else []
            if fault.cause == "hash-seed":
                lines.insert(0, f"# Run with PYTHONHASHSEED={self.hash_seeds[DECODER]}")
        elif labeling.tables:
            lines.append(f"labels, tables, ports = {encoded}")
        else:
            lines.append(f"labels = {encoded}")
        return "\n".join(lines + self._showing(judge, labeling, fault))

    def _showing(self, judge: Judge, labeling: Labeling, fault: Fault) -> list[str]:
        u, v = fault.pair or (0, 0)
        if fault.kind == "too-wide":
            part = "tables" if fault.message else "labels"
            width = "len" if self.form is Form.BITS else "subject.width"
            return scripts.asserting(f"{width}({part}[{u}])", f"got <= {fault.expected}")
        if fault.kind == "duplicate-label":
            return [f"assert labels[{u}] != labels[{v}], labels[{u}]"]
        if fault.before is None:
            return scripts.asserting(f"sorted(ports[{u}])", f"got == {fault.expected}")
        more = scripts.keywords(judge.params) + ", n=model.n" * self.subject.knows_n

        def call(u: object, v: object) -> str:
            first = f"{'tables' if labeling.tables else 'labels'}[{u}]"
            return f"subject.decode({first}, {v if judge.query.second else f'labels[{v}]'}{more})"

        if fault.pair is None:
            loop = "for u, v in ((u, v) for u in range(model.n) for v in range(model.n)):"
            return [loop, f"    {call('u', 'v')}"]
        lines = []
        if fault.before and fault.cause in ("order", "repeat"):
            lines = [f"for u, v in {list(fault.before)}:", f"    {call('u', 'v')}"]
        condition = judge.query.condition(judge, u, v, "labels[{}]".format)
        if fault.kind == "malformed":
            condition = f"repr(got)[:80] != {fault.got!r}"
        return lines + scripts.asserting(call(u, v), condition)


def _literal(labels: list[Any]) -> str:
    if not isinstance(labels[0], Value):
        return repr(labels)
    return f"list(map(__import__('pickle').loads, {[label.data for label in labels]}))"


def _together_or_singly(send: Callable[[list[Any]], Any], items: list[Any]) -> list[Any]:
    """Send all items at once; if the process breaks, one by one, to find the one at fault."""
    together = send(items)
    if not isinstance(together, Failure):
        return list(together)
    if len(items) == 1:
        return [together]
    replies: list[Any] = []
    for item in items:
        reply = send([item])
        if isinstance(reply, Failure):
            return [*replies, reply]
        replies += reply
    # Time and standard error add up over a batch; an exit has no such excuse.
    if together.cause == "exit" and not any(isinstance(reply, Failure) for reply in replies):
        replies[-1] = together
    return replies
