"""Asking about a large instance: first a telling sample, then whole blocks of pairs.

A block names its pairs by position, and its answers are compared as one array. Only where that
shows a difference, or cannot tell, are they looked at one by one.
"""

import time
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from labelcheck.queries.blocks import Block, Table
from labelcheck.queries.judge import Judge
from labelcheck.queries.packing import Packed
from labelcheck.running import activity
from labelcheck.subjects.asking import AskingSession, Round, blamed
from labelcheck.subjects.outcomes import Case, Fault, Outcome, Pair, PairBudget
from labelcheck.subjects.pairs import Pairs, extremes_of, random_order, shuffled
from labelcheck.subjects.processes import spent_seconds
from labelcheck.subjects.replies import Failure, LeftOut

_ONE_BY_ONE_TO = 20_000  # pairs
_BEFORE_ALL_PAIRS = PairBudget(pairs=4_500)
_PAIRS_AT_ONCE = 200_000
_PAIRS_IN_TABLE = 1 << 20
_PAIRS_IN_TABLE_OF_ROWS = 1 << 23  # the oracle may have to visit all targets for each table
_TARGETS_AT_ONCE = 64  # as many as the oracle takes
_FEWEST_TARGETS = 32
_SECONDS_TO_SUSPECT = 1.0
# Pairs past the sample are a gain that only a quick subject gets.
_SECONDS_PER_FURTHER_PAIR, _SECONDS_TO_SPARE = 4e-6, 2.0


class BulkSession(AskingSession):
    """`answers_apart` says that the subject answers blocks with code of its own, which may differ
    from that for single pairs."""

    answers_apart = False
    _spare_seconds = _SECONDS_TO_SPARE

    @abstractmethod
    def block_answers(
        self, judge: Judge, outcome: Outcome, block: Block, wait: float
    ) -> Packed | list[Any] | Failure:
        """The answers in the order asked. If the process has broken, this sets it up again."""

    def ask_all(
        self, case: Case, judge: Judge, outcome: Outcome, budget: PairBudget, part: tuple[int, int]
    ) -> None:
        """Ask about one instance, as many pairs as the budget has, until one is wrong."""
        n, targets = case.model.n, targets_of(case.model.n, part)
        deadline = None if budget.seconds is None else spent_seconds() + budget.seconds
        wants_all = budget.scalar_pairs(n) == n * n and not budget.sweeps(n)
        if wants_all and (n * n > _ONE_BY_ONE_TO or len(targets) < n):
            if part[0] or self._ask_sample(case, judge, outcome, _BEFORE_ALL_PAIRS, deadline):
                outcome.pairs, outcome.refusals = 0, []  # the blocks hold those pairs too
                self._ask_targets(judge, outcome, targets, deadline)
        elif not part[0]:
            sample = self._ask_sample(case, judge, outcome, budget, deadline)
            has_more = not budget.sweeps(n) and (self.answers_apart or not wants_all)
            if sample and has_more and budget.in_bulk:
                self._ask_further(case, judge, outcome, sample, budget.in_bulk)
        conclude(outcome, n * len(targets))

    def _ask_sample(
        self, case: Case, judge: Judge, outcome: Outcome, budget: PairBudget, deadline: float | None
    ) -> Pairs | None:
        """The pairs asked, if all were right."""
        # A process that dies names no pair, so those that a sample may lack go alone.
        alone = case.pairs if budget.scalar_pairs(case.model.n) < case.model.n**2 else ()
        if not all(self._ask_alone(judge, outcome, pair) for pair in alone):
            return None
        pairs = self.chosen_pairs(judge, budget, case)
        return pairs if self.ask([Round.of(judge, outcome, pairs, case.pairs)], deadline) else None

    def _ask_alone(self, judge: Judge, outcome: Outcome, pair: Pair) -> bool:
        asked = Round(judge, outcome, [pair[0]], [pair[1]], extra=1)
        (reply,) = self.answers([asked], judge.params)
        fault = self.compare(
            asked, replace(reply, index=0) if isinstance(reply, Failure) else reply
        )
        outcome.faults += [fault] if fault else []
        return not fault

    def _ask_targets(
        self, judge: Judge, outcome: Outcome, targets: range, deadline: float | None
    ) -> None:
        n, order = judge.model.n, list(targets)
        self.settings.rng("targets", n).shuffle(order)
        for block, table in self._blocks(judge, order):
            activity.report("asking pairs", targets.start * n + outcome.pairs, n * n)
            if deadline is not None and spent_seconds() > deadline:
                outcome.hurried = True
                return
            if not self._ask_block(judge, outcome, block, table, deadline):
                return

    def _ask_further(
        self, case: Case, judge: Judge, outcome: Outcome, sample: Pairs, count: int
    ) -> None:
        """All pairs with some of the targets, the extreme ones first, while the subject is quick.

        That time is not held against it, so that it gets no fewer instances for these pairs.
        """
        if not self.subject.bulk or self.goes_by_rows or outcome.refusals:
            return
        n, sampled = judge.model.n, defaultdict[int, list[int]](list)
        for u, v in zip(*sample, strict=True):
            sampled[v].append(u)
        wanted = min(n, max(_FEWEST_TARGETS, count // n))
        marked = [*(v for _, v in case.pairs if v < n), *case.vertices]
        others = self.settings.rng("targets", n).sample(range(n), wanted)
        levels = range(min(n, wanted // 2)) if judge.query.second else ()
        telling = *extremes_of(judge.oracle, marked), *levels
        targets = list(dict.fromkeys([*telling, *others]))[:wanted]
        with self.processes[-1].off_the_clock():
            for block, table in self._blocks(judge, targets):
                if self._spare_seconds < 0:
                    return
                started = spent_seconds() + time.process_time()
                if not self._ask_block(judge, outcome, block, table):
                    return
                firsts = set(block.firsts)
                outcome.pairs -= sum(u in firsts for v in block.seconds for u in sampled[v])
                seconds = spent_seconds() + time.process_time() - started
                self._spare_seconds += block.size * _SECONDS_PER_FURTHER_PAIR - seconds
                self._spare_seconds = min(self._spare_seconds, _SECONDS_TO_SPARE)

    def _blocks(self, judge: Judge, targets: Sequence[int]) -> Iterator[tuple[Block, Table | None]]:
        """Every vertex with these targets, in blocks that are soon answered. With each comes a
        table that has its truths, where the oracle gives one."""
        n, done = judge.model.n, 0
        for firsts, seconds in self._strips(n, targets):
            start, table = 0, judge.table(firsts, seconds) if self.subject.bulk else None
            while start < len(firsts):
                # One quick block says little of the next thousand.
                size = min(self.request_size(n), 4096 + 32 * done, _PAIRS_AT_ONCE)
                block = Block(firsts[start : start + max(1, size // len(seconds))], seconds)
                yield block, table and table._replace(start=start)
                start, done = start + len(block.firsts), done + block.size

    def _strips(self, n: int, targets: Sequence[int]) -> Iterator[Block]:
        """The pairs of one table at a time. Where a first vertex costs a whole row, the targets
        come first, so that each row is needed once."""
        everyone = random_order(self.settings, "firsts", n)
        pairs = _PAIRS_IN_TABLE_OF_ROWS if self.goes_by_rows else _PAIRS_IN_TABLE
        width = _TARGETS_AT_ONCE * max(1, pairs // n // _TARGETS_AT_ONCE)
        for at in range(0, len(targets), width):
            some = targets[at : at + width]
            yield Block(some, everyone) if self.goes_by_rows else Block(everyone, some)

    def _ask_block(
        self,
        judge: Judge,
        outcome: Outcome,
        block: Block,
        table: Table | None,
        until: float | None = None,
    ) -> bool:
        """Ask, compare and count, and say whether to go on."""
        n, is_one_call = judge.model.n, self.by_rows and len(block.firsts) == 1
        if not self.subject.bulk or (block.size > self.request_size(n) and not is_one_call):
            return self._ask_one_by_one(judge, outcome, block, until)
        with self.paced(n, block.size):
            reply = self.block_answers(judge, outcome, block, self.wait_for())
        if isinstance(reply, Packed) and judge.agrees(block, table, reply):
            outcome.pairs += block.size
            return True
        fault: Fault | None
        if isinstance(reply, Failure) and reply.index is None:
            pair = self._culprit(judge, outcome, block, reply)
            if pair and not self._ask_alone(judge, outcome, pair):
                return False
            if reply.kind == "timeout":  # these pairs may only be slower than the last
                return self._ask_one_by_one(judge, outcome, block, until)
            fault = Fault(reply.kind, reply.message, pair, cause=reply.cause, before=())
        else:
            answers = reply.unpacked() if isinstance(reply, Packed) else reply
            asked = Round(judge, outcome, *block.columns(), counted=block.size)
            if not (fault := self.compare(asked, answers)):
                return True
        if self.answers_apart and (
            not fault.pair or self.is_right(judge, outcome, ([fault.pair[0]], [fault.pair[1]]))
        ):
            fault = blamed(fault, "bulk")
        outcome.faults.append(replace(fault, extent=0))
        return False

    def _ask_one_by_one(
        self, judge: Judge, outcome: Outcome, block: Block, deadline: float | None
    ) -> bool:
        self.resume(judge)
        pairs = shuffled(block.firsts, block.seconds)
        return self.ask([Round.of(judge, outcome, pairs)], deadline)

    def resume(self, judge: Judge) -> None:
        """Give a process that broke what it needs to answer single pairs again."""

    def _culprit(self, judge: Judge, outcome: Outcome, block: Block, seen: Failure) -> Pair | None:
        """A pair on which the subject fails as it did on the block, found by halving."""
        wait = _SECONDS_TO_SUSPECT if seen.kind == "timeout" else self.wait_for()
        while block.size > 1:
            for half in block.halves():
                reply = self.block_answers(judge, outcome, half, wait)
                if isinstance(reply, Failure) and reply.kind == seen.kind:
                    block = half
                    break
            else:
                return None
        self.resume(judge)
        return block.firsts[0], block.seconds[0]


def targets_of(n: int, part: tuple[int, int]) -> range:
    index, count = part
    return range(n * index // count, n * (index + 1) // count)


def conclude(outcome: Outcome, pairs: int) -> None:
    """Note whether all of so many pairs were compared, or none was supported."""
    outcome.complete = outcome.pairs == pairs
    if outcome.refusals and not outcome.pairs and not outcome.faults:
        outcome.left_out = LeftOut("unsupported", outcome.refusals[0])
