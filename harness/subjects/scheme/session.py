"""Checking a scheme: encode, decode elsewhere, compare, and tell why a decoder went wrong."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from labelcheck.generators.models import Model
from labelcheck.queries.answers import Form
from labelcheck.queries.blocks import Block
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.running import activity
from labelcheck.schemes.bits import Fields
from labelcheck.schemes.contract import Params
from labelcheck.subjects.asking import Round, blamed
from labelcheck.subjects.bulk import BulkSession, conclude, targets_of
from labelcheck.subjects.outcomes import LABELS_ONLY, Case, Fault, Outcome, Pair, PairBudget
from labelcheck.subjects.pairs import random_order
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.label_faults import label_faults, port_fault
from labelcheck.subjects.scheme.labels import Labeling
from labelcheck.subjects.subject import params_to_json

ENCODER, DECODER = 0, 1
"""Places in `processes`."""

_PAIRS_TO_DIAGNOSE = PairBudget(2000)


class Questions(NamedTuple):
    """Pairs for the decoder, from an instance of n vertices. Only `knows_n` passes n on."""

    n: int
    firsts: Sequence[Any]
    seconds: Sequence[Any]


class SchemeSession(BulkSession):
    _decoding_in = DECODER
    _held: tuple[Outcome, list[int]] | None = None  # whose labels the decoder has, and where

    @abstractmethod
    def encode_all(self, models: list[Model], params: Params) -> list[Labeling | Failure | LeftOut]:
        """The list ends early if the process broke."""

    @abstractmethod
    def decode(
        self, batches: list[Questions], params: Params, place: int = DECODER
    ) -> list[list[Any] | Failure]:
        """Plain answers or a failure for each batch. This list can end early too."""

    @abstractmethod
    def hold(self, labels: list[Any]) -> Failure | None:
        """Give the decoder the labels that blocks will name by position."""

    @abstractmethod
    def decode_block(
        self, block: Block, n: int, params: Params, wait: float
    ) -> Packed | list[Any] | Failure: ...

    @abstractmethod
    def script(self, judge: Judge, labeling: Labeling | None, fault: Fault) -> str: ...

    def encode(self, models: Sequence[Model], params: Params) -> list[Labeling | Failure | None]:
        """A labeling or a failure for each model, or None for one that the scheme leaves out."""
        return [
            outcome.labeling or next((fault.failure() for fault in outcome.faults), None)
            for outcome in self.check(list(map(Case, models)), params, LABELS_ONLY)
        ]

    def fields(self, labels: list[Any], params: Params, part: str = "label") -> list[Fields]:
        """Each label's or table's fields, where the scheme names them."""
        return [[] for _ in labels]

    def sweep(self, judge: Judge, outcome: Outcome, targets: range) -> None:
        """Compare all pairs with these targets in compiled code, on the instance encoded last."""
        raise NotImplementedError

    def run(
        self, cases: list[Case], params: Params, budget: PairBudget, part: tuple[int, int]
    ) -> list[Outcome]:
        """A case that is swept must come alone."""
        outcomes, judged, stored = [], [], params_to_json(params)
        activity.report(f"encoding {cases[-1].model.n:,} vertices")
        replies = self.encode_all([case.model for case in cases], params)
        seconds = self.processes[ENCODER].seconds / len(cases)
        for case, reply in zip(cases, replies, strict=False):
            outcomes.append(outcome := Outcome(case.model, seconds=seconds))
            if isinstance(reply, LeftOut):
                outcome.left_out = reply
            elif isinstance(reply, Failure):
                outcome.faults.append(Fault.of(reply))
            else:
                outcome.labeling, outcome.widths = reply, reply.widest(case.model.n, stored)
                outcome.faults += label_faults(reply, self.subject.distinct)
                if budget.pairs == LABELS_ONLY.pairs:
                    continue
                judge = self.judge(outcome, params)
                if fault := port_fault(judge):
                    outcome.faults.append(fault)
                elif self.subject.decodes:
                    judged.append((case, judge, outcome))
        if len(cases) == len(judged) == 1:
            self._ask_one(*judged[0], budget, part)
        elif judged:
            rounds = [
                Round.of(judge, outcome, self.chosen_pairs(judge, budget, case), case.pairs)
                for case, judge, outcome in judged
            ]
            self.ask(rounds)
            for _, judge, outcome in judged:
                conclude(outcome, judge.model.n**2)
            if not self.processes[DECODER].is_running:  # those after the fault were not asked
                broke = [i for i, one in enumerate(outcomes) if _asked_in_vain(one)]
                return outcomes[: broke[-1] + 1] if broke else outcomes
        return outcomes

    def judge(self, outcome: Outcome, params: Params) -> Judge:
        labeling = outcome.labeling
        labels, ports = (labeling.labels, labeling.ports) if labeling else (None, None)
        return Judge(outcome.model, self.subject.query, params, labels, ports)

    def _ask_one(
        self, case: Case, judge: Judge, outcome: Outcome, budget: PairBudget, part: tuple[int, int]
    ) -> None:
        self.ask_all(case, judge, outcome, budget, part)
        if budget.sweeps(case.model.n) and not (_asked_in_vain(outcome) or outcome.refusals):
            vars(judge).pop("oracle", None)  # the sweep builds its own
            targets = targets_of(case.model.n, part)
            activity.report("sweeping pairs", targets.start * case.model.n, case.model.n**2)
            self.sweep(judge, outcome, targets)
            if not outcome.compiled and not _asked_in_vain(outcome):
                outcome.pairs = 0
                self.ask_all(case, judge, outcome, replace(budget, sweep_above=None), part)
            outcome.hurried &= not outcome.compiled
            conclude(outcome, case.model.n * len(targets))

    def answers(self, rounds: list[Round], params: Params) -> list[list[Any] | Failure]:
        counts = bool(self.subject.query.second)
        batches = [
            Questions(one.judge.model.n, *one.outcome.labeling.operands(one.us, one.vs, counts))
            for one in rounds
        ]
        return self.decode(batches, params, self._decoding_in)

    def block_answers(
        self, judge: Judge, outcome: Outcome, block: Block, wait: float
    ) -> Packed | list[Any] | Failure:
        n, labeling = judge.model.n, outcome.labeling
        if not self._held or self._held[0] is not outcome:
            # Shuffled, or a label's position would tell its vertex.
            order = random_order(self.settings, "labels", n)
            parts = filter(None, (labeling.labels, labeling.tables))
            if failure := self.hold([part[v] for part in parts for v in order]):
                return failure
            self._held = outcome, sorted(range(n), key=order.__getitem__)
        position, tables_from = self._held[1], n if labeling.tables else 0
        firsts = [tables_from + position[u] for u in block.firsts]
        seconds = block.seconds if judge.query.second else [position[v] for v in block.seconds]
        reply = self.decode_block(Block(firsts, seconds), n, judge.params, wait)
        if isinstance(reply, Failure):
            self._held = None
        return reply

    def shown(self, outcome: Outcome, pair: Pair) -> tuple[str, ...]:
        counts = bool(self.subject.query.second)
        (first,), (second,) = outcome.labeling.operands(pair[:1], pair[1:], counts)
        return (str(first),) if counts else (str(first), str(second))

    def explain(self, outcome: Outcome, fault: Fault, params: Params) -> Fault:
        judge, labeling = self.judge(outcome, params), outcome.labeling
        is_plain = fault.before is not None and fault.kind not in ("timeout", "inconsistent")
        if is_plain and fault.cause != "compiled" and not self.subject.built_in:
            fault = self.diagnosed(
                judge, outcome, fault, lambda: self.encode_all([outcome.model], params)
            )
        fields = []
        for side, label in enumerate(fault.labels if self.form is Form.BITS else ()):
            tables = labeling.tables if fault.pair and side == 0 else None
            is_table = tables and fault.pair and label is tables[fault.pair[0]]
            fields += self.fields([label], params, "table" if is_table else "label")
        more = {"fields": fields, "script": self.script(judge, labeling, fault)}
        return self.with_path(outcome, replace(fault, more=fault.more | more))

    def diagnosed(
        self, judge: Judge, outcome: Outcome, fault: Fault, encode: Callable[[], object]
    ) -> Fault:
        """The decoder's fault with its cause. `encode` makes the labels again, in their process."""
        self.restart()
        if fault.pair:
            pairs = [fault.pair[0]], [fault.pair[1]]
            if self.is_right(judge, outcome, pairs):
                return blamed(fault, "order")
        else:
            pairs = self.chosen_pairs(judge, _PAIRS_TO_DIAGNOSE, Case(outcome.model))
        encode()
        self._decoding_in = ENCODER
        try:
            if not self.is_right(judge, outcome, pairs):
                return fault
            self.restart()  # now it has the encoder's hash seed, and has encoded nothing
            is_seed = self.is_right(judge, outcome, pairs)
        finally:
            self._decoding_in = DECODER
        return blamed(fault, "hash-seed" if is_seed else "shared-state")


def _asked_in_vain(outcome: Outcome) -> bool:
    return any(fault.before is not None for fault in outcome.faults)
