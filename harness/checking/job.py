"""The job that checks one subject, on generated instances or on given ones."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

from labelcheck.checking import units
from labelcheck.checking.collisions import search_collisions
from labelcheck.checking.examiner import ALWAYS_SCALAR, Effort
from labelcheck.checking.ledger import Ledger
from labelcheck.checking.plan import BUDGETS, Plan, plan_for
from labelcheck.checking.settling import settle
from labelcheck.checking.sources import Built, Case, Given, Members, Source
from labelcheck.checking.tally import Tally
from labelcheck.reports.records import Check, Coverage, Finding
from labelcheck.reports.values import instance_size
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.schemes.contract import Params
from labelcheck.subjects.subject import Subject

Shard = tuple[int, int] | None
"""Part I of N, counted from 1."""

_WHOLE = (0, 1)
_SWEPT_PAIRS_IN_UNIT = 1 << 26
_SCALAR_PAIRS_IN_UNIT = 1 << 20
_MOST_PARTS = 256
_WIDEST_FOR_HUGE = 2_000
_VERTICES_IN_UNIT = 4_000


def check_job(
    subject: Subject, settings: Settings, shard: Shard = None, witnesses: Sequence[Case] = ()
) -> Job[Check]:
    """Saved witnesses first, then waves of growing size, until one shows a fault."""
    run = _Run(subject, settings, shard)
    plan, budget = plan_for(subject, settings), BUDGETS[settings.profile]
    scalar = Effort(budget.pairs, budget.pairs_per_vertex)
    if witnesses:
        yield from run.given(witnesses, "saved witnesses", replace(scalar, pairs=100_000))
        run.deal_afresh()
    yield from run.wave(run.each_value(plan.tiny, scalar))
    wave = run.each_value(plan.members, scalar) + run.in_turns(plan.small, scalar)
    yield from run.wave(wave)
    effort = replace(scalar, sweep_above=(yield from run.sweep_threshold()))
    wave = run.in_turns(plan.medium, effort) + run.hypothesis(budget.examples)
    if effort.sweep_above is not None:
        wave += run.in_turns(plan.tiny[-2:], replace(effort, sweep_above=0), "compiled")
    yield from run.wave(wave)
    yield from run.wave(run.in_turns(plan.large, effort))
    if plan.huge and run.ledger.widest() > _WIDEST_FOR_HUGE:
        run.ledger.notice("the huge instances were left out, as labels this wide could fill memory")
    elif plan.huge:
        yield from run.wave(run.in_turns(plan.huge, Effort(budget.pairs)))
    if plan.too_large and (shard is None or shard[0] == 1):
        run.ledger.add(Tally(coverage=Coverage(source="past max_n", left_out=plan.too_large)))
    findings = yield from run.settled()
    findings += yield from run.collisions(plan, findings)
    return run.ledger.check(findings, run.exhaustive_to())


def given_job(
    subject: Subject,
    settings: Settings,
    cases: Sequence[Case],
    sample: int | None = None,
    shard: Shard = None,
) -> Job[Check]:
    """All pairs of each instance, or `sample` of them. A finding is reported shrunk, and also
    on the instance as given."""
    run = _Run(subject, settings, shard)
    yield from run.given(cases, "input", Effort(pairs=sample), may_sweep=sample is None)
    findings = yield from run.settled()
    shrunk = [(it.kind, it.instance) for it in findings]
    findings += [
        it
        for it in (yield from run.settled(shrinking=False))
        if (it.kind, it.instance) not in shrunk
    ]
    return run.ledger.check(findings, None)


class _Run:
    def __init__(self, subject: Subject, settings: Settings, shard: Shard) -> None:
        self._subject, self._settings, self._shard = subject, settings, shard
        self.ledger = Ledger(subject, sharded=shard is not None)
        self._turns = cycle(subject.param_sets())
        self._dealt = 0
        self._unfinished: Counter[int] = Counter()  # units of all members, by n
        self._sizes: dict[str, int] = {}

    def _unit(self, function: Any, returns: Any, *args: Any) -> Unit:
        key = f"{function.__name__}/{self._subject.key}/{digest(self._settings, args)}"
        return Unit(key, function, (self._subject, self._settings, *args), returns)

    def _source_unit(
        self, source: Source, params: Params, effort: Effort, part: tuple[int, int] = _WHOLE
    ) -> Unit:
        return self._unit(units.run_source, Tally, source, params, effort, part)

    def each_value(self, sources: list[Source], effort: Effort) -> list[Unit]:
        wave = []
        for source in sources:
            assert isinstance(source, Members)
            for params in self._subject.param_sets():
                wave.append(self._source_unit(source, params, effort))
                self._sizes[wave[-1].key] = source.n
                self._unfinished[source.n] += 1
        return wave

    def in_turns(self, sources: list[Source], effort: Effort, heading: str = "") -> list[Unit]:
        renamed = (replace(it, heading=heading or it.heading) for it in sources)
        return [self._source_unit(source, next(self._turns), effort) for source in renamed]

    def hypothesis(self, examples: int) -> list[Unit]:
        if not examples:
            return []
        values = self._subject.param_sets()
        share = max(10, examples // len(values))
        return [self._unit(units.run_hypothesis, Tally, params, share) for params in values]

    def wave(self, wave: list[Unit]) -> Job[list[Tally | None]]:
        """Run this shard's units, unless a fault has shown already."""
        if self.ledger.should_stop:
            return []
        index, count = self._shard or (1, 1)
        mine = [unit for i, unit in enumerate(wave, self._dealt) if i % count == index - 1]
        self._dealt += len(wave)
        results = dict(zip([unit.key for unit in mine], (yield mine), strict=True))
        for unit in wave:
            result = results.get(unit.key)
            if result is not None:
                self.ledger.add(result)
            if unit.key in self._sizes and (result is None or getattr(result, "finished", False)):
                self._unfinished[self._sizes[unit.key]] -= 1
        return [it if isinstance(it := results.get(unit.key), Tally) else None for unit in wave]

    def deal_afresh(self) -> None:
        """The parts of a split run must deal units alike, whatever witnesses each one has."""
        self._dealt = 0

    def exhaustive_to(self) -> int | None:
        n = 0
        while n + 1 in self._unfinished and not self._unfinished[n + 1]:
            n += 1
        return n or None

    def sweep_threshold(self) -> Job[int | None]:
        if not self._subject.fast or self.ledger.should_stop:
            return None
        (reason,) = yield [self._unit(units.compile_kernel, str)]
        if isinstance(reason, Lost):
            self.ledger.add(reason)
        elif reason:
            self.ledger.notice(f"the kernel ran uncompiled, as numba refused it: {reason}")
        return None if reason else ALWAYS_SCALAR

    def given(
        self, cases: Sequence[Case], heading: str, effort: Effort, may_sweep: bool = True
    ) -> Job[None]:
        # A witness may show only in compiled code, however small it is.
        least = ALWAYS_SCALAR if heading == "input" else 0
        if may_sweep and any(case.model.n > least for case in cases):
            compiles = (yield from self.sweep_threshold()) is not None
            effort = replace(effort, sweep_above=least if compiles else None)
        wave: list[Unit] = []
        split: list[slice] = []
        groups = [Given(heading, digest(*group), tuple(group)) for group in _groups(cases)]
        for params in self._subject.param_sets():
            for source in groups:
                parts = _parts(source.given[0].model.n, effort) if len(source.given) == 1 else 1
                split.append(slice(len(wave), len(wave) + parts))
                wave += [
                    self._source_unit(source, params, effort, (i, parts)) for i in range(parts)
                ]
        tallies = yield from self.wave(wave)
        for first, *others in filter(None, (tallies[it] for it in split)):
            broken = any(it is None or not it.finished or it.findings for it in others)
            if first and first.coverage.complete and broken and not self._shard:
                self.ledger.add(Tally(coverage=Coverage(source=heading, complete=-1)))

    def settled(self, shrinking: bool = True) -> Job[list[Finding]]:
        seen = self.ledger.smallest_of_each_kind()
        seen = [it for it in seen if shrinking or it.kind != "timeout"]
        results = yield [self._unit(settle, Finding | None, it, shrinking) for it in seen]
        findings: dict[str, Finding] = {}
        for first, result in zip(seen, results, strict=True):
            if result is None:
                self.ledger.gap(
                    f"a time-out on {first.origin} did not recur, and the check stopped there"
                )
            elif isinstance(result, Lost) and first.kind == "timeout":
                self.ledger.add(result)
            else:
                finding = first if isinstance(result, Lost) else result
                kept = findings.setdefault(finding.kind, finding)
                if instance_size(finding.instance) < instance_size(kept.instance):
                    findings[finding.kind] = finding
        return list(findings.values())

    def collisions(self, plan: Plan, findings: list[Finding]) -> Job[list[Finding]]:
        """Where a decoder is right on every instance, it is itself the proof that none collide."""
        subject = self._subject
        if subject.decodes and not any(it.kind in ("wrong-answer", "crash") for it in findings):
            return []
        whole = [it for it in plan.members if isinstance(it, Members) and it.shard == _WHOLE]
        drawn = [it for it in plan.small if isinstance(it, Built)]
        sources = [*plan.tiny, *whole, *drawn]
        wave = [
            self._unit(search_collisions, Finding | None, params, sources)
            for params in subject.param_sets()
        ]
        found = [it for it in (yield wave) if isinstance(it, Finding)]
        found.sort(key=lambda it: instance_size(it.other_instance))
        return found[:1]


def _groups(cases: Sequence[Case]) -> list[list[Case]]:
    groups: list[list[Case]] = []
    vertices = _VERTICES_IN_UNIT
    for case in cases:
        n = case.model.n
        weight = n + n * n // 64
        if vertices + weight > _VERTICES_IN_UNIT:
            groups.append([])
            vertices = 0
        groups[-1].append(case)
        vertices += weight
    return groups


def _parts(n: int, effort: Effort) -> int:
    if effort.sweeps(n):
        return min(_MOST_PARTS // 4, 1 + n * n // _SWEPT_PAIRS_IN_UNIT)
    if effort.scalar_pairs(n) < n * n:
        return 1
    return min(_MOST_PARTS, 1 + n * n // _SCALAR_PAIRS_IN_UNIT)
