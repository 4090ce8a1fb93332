"""Scripts that repeat a finding's history through the subject's own functions."""

from collections.abc import Sequence
from itertools import groupby, product
from typing import TYPE_CHECKING

from labelcheck.queries import QUERIES
from labelcheck.queries.answers import Answer, Form
from labelcheck.queries.judge import Judge
from labelcheck.queries.values import Value, restored
from labelcheck.schemes.contract import Params
from labelcheck.subjects import scripts, wire
from labelcheck.subjects.dynamic.host import ASK, BOUND, LABEL, START, Call
from labelcheck.subjects.dynamic.stages import Stage
from labelcheck.subjects.dynamic.stores import requests_for
from labelcheck.subjects.locators import Command
from labelcheck.subjects.outcomes import Fault, Pair

if TYPE_CHECKING:
    from labelcheck.subjects.dynamic.subject import DynamicSubject

_SPELLED_OUT_TO = 12  # steps in a row; more become a loop
_MOST_TRIED = 30  # vertices, where a process died and so named no pair


class Script:
    """Each method takes the calls that lead up to a fault, and gives a whole script: Python that
    ends in an exception, or for a command a pipe whose last reply shows the fault."""

    def __init__(self, subject: "DynamicSubject", params: Params) -> None:
        self._subject, self._params = subject, params
        self._command = subject.locator if isinstance(subject.locator, Command) else None

    def making(self, calls: Sequence[Call]) -> str:
        """For a fault in the last of the calls."""
        if self._command:
            return scripts.piped(self._command, requests_for(calls, self._params))
        return "\n".join(self._python(calls))

    def asking(
        self, calls: list[Call], stage: Stage, judge: Judge, pair: Pair, fault: Fault
    ) -> str:
        u, v = stage.in_history(pair)
        if self._command:
            question = requests_for([(ASK, u, v)], self._params)
            return scripts.piped(self._command, requests_for(calls, self._params) + question)
        call = f"subject.ask(store, {u}, {v}{self._keywords(ASK)})"
        return self._asserting(calls, call, stage, judge, pair, fault, "{}")

    def labeling(self, calls: list[Call], fault: Fault) -> str:
        """For a fault that shows before any label is decoded."""
        if self._command or fault.pair is None:
            return self.making(calls)
        (u, v), lines = fault.pair, self._python(calls, copied=fault.kind == "relabeled")
        is_bits = self._subject.form is Form.BITS
        if fault.kind == "too-wide":
            width = "len" if is_bits else "subject.width"
            lines += scripts.asserting(f"{width}(labels[{u}])", f"got <= {fault.expected}")
        elif fault.kind == "duplicate-label":
            lines.append(f"assert labels[{u}] != labels[{v}], labels[{u}]")
        elif fault.kind == "relabeled":
            lines.append(f"assert labels[{u}] == first[{u}], (first[{u}], labels[{u}])")
        elif is_bits:
            lines += scripts.asserting(f"labels[{u}]", "type(got) is str and not got.strip('01')")
        else:
            lines.append(f"__import__('pickle').dumps(labels[{u}])")
            if self._subject.has_widths:
                lines += scripts.asserting(
                    f"subject.width(labels[{u}])", "type(got) is int and got >= 0"
                )
        return "\n".join(lines)

    def decoding(
        self, calls: list[Call], stage: Stage, judge: Judge, pair: Pair | None, fault: Fault
    ) -> str:
        counts = bool(judge.query.second)
        tried = range(min(stage.model.n, _MOST_TRIED))
        pairs = [pair] if pair else list(product(tried, tried))
        if fault.cause == "order":
            pairs[:0] = filter(None, map(stage.in_model, fault.before or ()))
        if self._command:
            operands = stage.outcome.labeling.operands(*zip(*pairs, strict=True), counts)
            listed = [(restored(a), restored(b)) for a, b in zip(*operands, strict=True)]
            decode = wire.request("decode", self._params, pairs=listed)
            return f"{self.making(calls)}\n{scripts.piped(self._command, [decode])}"

        def call(u: object, v: object) -> str:
            second = v if counts else f"labels[{v}]"
            return f"subject.decode(labels[{u}], {second}{self._keywords('decode')})"

        lines = []
        if fault.cause in ("shared-state", "hash-seed"):
            calls, lines = [], ["# As the store gave them in another process:", _literal(stage)]
        if earlier := list(map(stage.in_history, pairs[:-1] if pair else pairs)):
            lines += [f"for u, v in {earlier}:", f"    {call('u', 'v')}"]
        if pair is None:
            return "\n".join(self._python(calls) + lines)
        last = call(*stage.in_history(pair))
        return self._asserting(calls, last, stage, judge, pair, fault, "labels[{}]", lines)

    def _asserting(
        self,
        calls: list[Call],
        call: str,
        stage: Stage,
        judge: Judge,
        pair: Pair,
        fault: Fault,
        naming: str,
        before: Sequence[str] = (),
    ) -> str:
        query = judge.query
        condition = query.condition(judge, *pair, lambda w: naming.format(stage.vertices[w]))
        needs_model = query.answer is Answer.PATH or query.name not in QUERIES
        lines = [*self._python(calls, stage if needs_model else None), *before]
        if fault.kind == "malformed":
            condition = f"repr(got)[:80] != {fault.got!r}"
        elif query.answer is Answer.PATH:
            lines.append(f"number = {stage.numbers}  # of each vertex in the model")
            call = f"None if (path := {call}) is None else [number.get(v) for v in path]"
        return "\n".join(lines + scripts.asserting(call, condition))

    def _python(
        self, calls: Sequence[Call], stage: Stage | None = None, copied: bool = False
    ) -> list[str]:
        """With `copied`, `first` keeps a copy of each vertex's first label."""
        lines = scripts.opening(self._subject, self._params, stage.model if stage else None)
        if copied:
            lines = ["from copy import deepcopy", *lines, "first = {}"]
        is_update = self._subject.operations.__contains__
        for kind, group in groupby(calls, key=lambda call: is_update(call[0]) or call[0]):
            run = list(group)
            if kind == START:
                lines.append(f"store = subject.start({self._keywords(START)[2:]})")
            elif kind == ASK:
                lines.append(f"for u, v in {[call[1:] for call in run]}:")
                lines.append(f"    subject.ask(store, u, v{self._keywords(ASK)})")
            elif kind == LABEL:
                vertices = [call[1] for call in run]
                label = f"subject.label(store, v{self._keywords(LABEL)})"
                lines.append(f"labels = {{v: {label} for v in {vertices}}}")
                lines += ["first = deepcopy(labels) | first"] * copied
            elif kind != BOUND:
                lines += self._updating(run)
        return lines

    def _updating(self, steps: list[Call]) -> list[str]:
        if len(steps) > _SPELLED_OUT_TO and not any(self._keywords(step[0]) for step in steps):
            return [
                f"for name, *operands in {steps}:",
                "    subject.operations[name](store, *operands)",
            ]
        return [
            f"subject.operations[{name!r}](store, {str(operands)[1:-1]}{self._keywords(name)})"
            for name, *operands in steps
        ]

    def _keywords(self, function: str) -> str:
        return "".join(f", {name}=params[{name!r}]" for name in self._subject.keywords[function])


def _literal(stage: Stage) -> str:
    labels = dict(zip(stage.vertices, stage.outcome.labeling.labels, strict=True))
    if not isinstance(stage.outcome.labeling.labels[0], Value):
        return f"labels = {labels}"
    pickled = {v: label.data for v, label in labels.items()}
    return f"labels = {{v: __import__('pickle').loads(data) for v, data in {pickled}.items()}}"
