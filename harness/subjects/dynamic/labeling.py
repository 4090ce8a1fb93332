"""Sessions with a dynamic labeling. Labels go from the store's process to the decoder's, and are
judged there as a scheme's are."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from labelcheck.generators.histories import History
from labelcheck.generators.histories.structures import empty_structure
from labelcheck.queries.judge import Judge
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.asking import Round
from labelcheck.subjects.dynamic.host import BOUND, LABEL, START, Call
from labelcheck.subjects.dynamic.scripts import Script
from labelcheck.subjects.dynamic.session import DynamicSession
from labelcheck.subjects.dynamic.stages import Stage
from labelcheck.subjects.dynamic.stores import Store
from labelcheck.subjects.outcomes import Fault, Outcome, Pair
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.label_faults import label_faults
from labelcheck.subjects.scheme.labels import Labeling
from labelcheck.subjects.scheme.session import SchemeSession
from labelcheck.subjects.subject import params_to_json

if TYPE_CHECKING:
    from labelcheck.subjects.dynamic.subject import DynamicSubject


class LabelingSession(DynamicSession):
    """`decoder` is a scheme's session, whose encoder's process holds the store."""

    def __init__(
        self, subject: "DynamicSubject", settings: Settings, store: Store, decoder: SchemeSession
    ) -> None:
        super().__init__(subject, settings, store)
        self._decoder, self.form = decoder, decoder.form

    def reading(self, stage: Stage) -> list[Call]:
        # In order of creation, since the order of `vertices` would give away their positions.
        labels = [(LABEL, v) for v in sorted(stage.vertices)]
        return [*labels, (BOUND, stage.created, stage.done)]

    def judge(self, stage: Stage, params: Params) -> Judge:
        return stage.judge(params, stage.outcome.labeling.labels)

    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        return self._decoder.answers(rounds, params)

    def shown(self, outcome: Outcome, pair: Pair) -> tuple[str, ...]:
        return self._decoder.shown(outcome, pair)

    def judge_stages(
        self, read: list[tuple[Stage, list[Any]]], outcome: Outcome, params: Params, asks: bool
    ) -> None:
        labeled, faults = list[Stage](), list[Fault]()
        known: dict[int, Any] = {}
        for stage, results in read:
            if isinstance(results[-1], Failure):
                faults.append(stage.of_labels(_unread(stage, results)))
                break
            labeled.append(stage)
            stage.outcome.labeling = labeling = _labeling(stage, results)
            faults += map(stage.of_labels, label_faults(labeling, self.subject.distinct))
            if self.subject.persistent:
                faults += map(stage.of_labels, _changes(stage, known)[:1])
        rounds = [self.round_of(stage, params) for stage in labeled if asks]
        if rounds and not self.ask(rounds):
            wrong = [stage for stage in labeled if stage.outcome.faults][:1]
            faults[:0] = [stage.of_question(stage.outcome.faults[0]) for stage in wrong]
        outcome.faults += {fault.kind: fault for fault in reversed(faults)}.values()
        if labeled and self.subject.has_widths:
            outcome.labeling = _by_history_number(max(labeled, key=_tightness))
            outcome.widths = outcome.labeling.widest(outcome.model.n, params_to_json(params))

    def relabelings(self, history: History, params: Params, seconds: float) -> list[int]:
        """How many labels each step changes. The list ends early where the subject fails or
        refuses, or once it has taken so many seconds."""
        structure, known, changed = empty_structure(history.of), dict[int, Any](), list[int]()
        deadline = spent_seconds() + seconds
        for step in history.steps:
            structure.apply(step)
            calls = [(START,)] * (not changed) + [step, *((LABEL, v) for v in structure.vertices)]
            results = self.perform(calls, params)
            if isinstance(results[-1], Failure | LeftOut) or spent_seconds() > deadline:
                break
            now = dict(zip(structure.vertices[::-1], reversed(results), strict=False))
            changed.append(sum(label != known.get(v, label) for v, label in now.items()))
            known = now
        return changed

    def with_script(self, stages: list[Stage], fault: Fault, params: Params) -> Fault:
        assert isinstance(fault.instance, History)
        steps, script = fault.instance.steps, Script(self.subject, params)
        is_of_step = fault.pair is None and fault.before is None and fault.cause != "reply"
        stages = [stage for stage in stages if stage.done < len(steps) or not is_of_step]
        calls = self.calls_for(steps, stages)
        if fault.before is None or not stages:
            text = script.labeling(calls, fault)
            return replace(fault, more=fault.more | {"script": text})
        self.start_afresh()
        last, results = stages[-1], self.perform(calls, params)
        if isinstance(results[-1], Failure | LeftOut):
            return fault
        last.outcome.labeling = _labeling(last, results[-last.model.n - 1 :])
        judge, pair = self.judge(last, params), fault.pair and last.in_model(fault.pair)
        if fault.kind not in ("timeout", "inconsistent") and not self.subject.built_in:
            numbered = replace(fault, pair=pair)
            found = self._decoder.diagnosed(
                judge, last.outcome, numbered, lambda: self.perform(calls, params)
            )
            fault = replace(found, pair=fault.pair)
        text = script.decoding(calls, last, judge, pair, fault)
        return replace(fault, more=fault.more | {"script": text})


def _labeling(stage: Stage, results: list[Any]) -> Labeling:
    *read, bound = results
    by_vertex = dict(zip(sorted(stage.vertices), read, strict=True))
    labels, widths = zip(*map(by_vertex.__getitem__, stage.vertices), strict=True)
    return Labeling(list(labels), bound, widths=[width for width in widths if width is not None])


def _tightness(stage: Stage) -> tuple[bool, int, int]:
    """Greatest for a stage over its bound, and else for the latest with the widest label."""
    labeling = stage.outcome.labeling
    width = max(labeling.widths)
    return labeling.bound is not None and width > labeling.bound, width, stage.done


def _by_history_number(stage: Stage) -> Labeling:
    """The labels as a search for wide ones takes them. A deleted vertex has no width."""
    own, numbers = stage.outcome.labeling, [stage.numbers.get(v) for v in range(stage.created)]
    widths = [0 if i is None else own.widths[i] for i in numbers]
    return Labeling([own.labels[i or 0] for i in numbers], own.bound, widths=widths)


def _unread(stage: Stage, results: list[Any]) -> Fault:
    """The failure that ends these results, at the vertex whose label was being read."""
    failed = [stage.numbers[v] for v in sorted(stage.vertices)[len(results) - 1 :][:1]]
    return Fault.of(replace(results[-1], index=failed[0] if failed else None))


def _changes(stage: Stage, known: dict[int, Any]) -> list[Fault]:
    """A fault for each label that is not the one that its vertex had first."""
    labels = zip(stage.vertices, stage.outcome.labeling.labels, strict=True)
    changed = [
        (i, str(known[v]), str(label))
        for i, (v, label) in enumerate(labels)
        if known.setdefault(v, label) != label
    ]
    return [
        Fault("relabeled", "", (i, i), old, new, extent=len(changed)) for i, old, new in changed
    ]
