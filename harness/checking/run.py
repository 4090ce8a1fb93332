"""The steps of one check. Each deals units to the workers, and enters their results."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from msgspec.structs import replace as amend

from labelcheck.checking.announcing import failure_in
from labelcheck.checking.checker import Task, compile_kernel, run_task
from labelcheck.checking.confirming import confirm_and_shrink, shrink_timeout
from labelcheck.checking.excuses import Excuses, Failing
from labelcheck.checking.ledger import Ledger
from labelcheck.checking.reproducing import Witness, pair_budget_for
from labelcheck.checking.sources import AtLimits, Built, Members
from labelcheck.checking.tally import Tally
from labelcheck.reports.records import Check, Coverage, Finding
from labelcheck.reports.values import counted, finding_size, instance_size
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.outcomes import WHOLE
from labelcheck.subjects.subject import Subject, params_to_json

T = TypeVar("T")
Shard = tuple[int, int] | None
"""Part I of N, counted from 1."""

LISTED = "the baseline lists this failure"


class Run:
    def __init__(
        self, subject: Subject, settings: Settings, shard: Shard, excuses: Excuses | None = None
    ) -> None:
        self.subject, self.settings, self.shard = subject, settings, shard
        self.ledger = Ledger(subject, sharded=shard is not None)
        self._excuses = excuses
        self._all_excused = False
        self._compiles: bool | None = None
        self._unfinished: Counter[int] = Counter()  # units of all members, by n

    def try_witnesses(self, witnesses: Sequence[Finding]) -> Job[None]:
        """Each as it was found, and with every value of the parameters that is checked now."""
        tasks = []
        for finding in witnesses:
            source = Witness("saved witnesses", digest(finding), finding)
            own = self.subject.params_from_json(finding.params)
            for params in [own, *(other for other in self.subject.param_sets() if other != own)]:
                tasks.append(Task(source, params, pair_budget_for(self.subject, finding)))
        yield from self.try_tasks(tasks)

    def try_wave(self, wave: list[Task]) -> Job[None]:
        if self.ledger.should_stop:
            return
        tasks = list(wave)
        for i in self._share(range(len(tasks))):
            if tasks[i].optional and isinstance(source := tasks[i].source, AtLimits):
                tasks[i] = replace(tasks[i], source=self._fitting_memory(source))
        yield from self.try_tasks(tasks)

    def _fitting_memory(self, source: AtLimits) -> AtLimits:
        kept = tuple(limit for limit in source.limits if not self.ledger.could_fill_memory(limit))
        if dropped := len(source.limits) - len(kept):
            self.ledger.add(Tally(coverage=Coverage(source="too wide", left_out=dropped)))
            self.ledger.notice(
                "some huge instances were left out, as their labels could fill memory"
            )
        return replace(source, limits=kept)

    def try_tasks(self, tasks: list[Task]) -> Job[list[Tally | None]]:
        """Run this shard's part of the tasks, and give the tallies of those that have one."""
        if any(task.budget.sweep_above is not None for task in tasks) and not (
            yield from self.compiles()
        ):
            tasks = [replace(t, budget=replace(t.budget, sweep_above=None)) for t in tasks]
        timings = dict(self.ledger.timings)
        tasks = [replace(task, excuses=self._excuses, timings=timings) for task in tasks]
        mine = self._share(range(len(tasks)))
        units = [self._unit(run_task, Tally, tasks[i]) for i in mine]
        results = dict(zip(mine, (yield units) if units else (), strict=True))
        for i, task in enumerate(tasks):
            if i in results:
                self.ledger.add(results[i], task.planned)
            if isinstance(task.source, Members) and task.source.heading == "exhaustive":
                self._unfinished[task.source.n] += i in results and not _is_whole(results[i])
        return [
            tally if isinstance(tally := results.get(i), Tally) else None for i in range(len(tasks))
        ]

    def compiles(self) -> Job[bool]:
        """Whether the subject has a compiled sweep."""
        if self._compiles is None and self.subject.fast:
            (reason,) = yield [self._unit(compile_kernel, str)]
            if isinstance(reason, Lost):
                self.ledger.add(reason)
            elif reason:
                self.ledger.notice(f"the kernel ran uncompiled: {reason}")
            self._compiles = not reason
        return bool(self._compiles)

    def leave_out(self, heading: str, instances: int) -> None:
        if instances and (self.shard is None or self.shard[0] == 1):
            self.ledger.add(Tally(coverage=Coverage(source=heading, left_out=instances)))

    def confirm_and_shrink(self, shrinking: bool = True) -> Job[list[Finding]]:
        """One finding of each kind. Known failures are reported only where there is no new one."""
        sightings, excuses = self.ledger.sightings(), self._excuses
        if not sightings:
            sightings, excuses = self.ledger.sightings(excused=True), None
            self._all_excused = bool(sightings)
        units = []
        for group in sightings:
            # A time-out is confirmed in a unit of its own, as only that settles the verdict.
            at_once = shrinking and group[0].kind != "timeout"
            args = group[0], at_once, excuses, _fullest(group)
            units.append(self._unit(confirm_and_shrink, Finding | None, *args))
        findings: dict[str, Finding] = {}
        for (first, *_), result in zip(sightings, (yield units) if units else (), strict=True):
            if result is None:
                self.ledger.gap(
                    f"a time-out on {first.origin} did not recur, and the check stopped there"
                )
            elif isinstance(result, Lost) and first.kind == "timeout":
                self.ledger.add(result)
            else:
                finding = amend(first, earlier=[]) if isinstance(result, Lost) else result
                if shrinking and first.kind == "timeout":
                    (smaller,) = yield [self._unit(shrink_timeout, Finding, finding, excuses)]
                    finding = finding if isinstance(smaller, Lost) else smaller
                other = findings.get(finding.kind, finding)
                findings[finding.kind] = min(other, finding, key=finding_size)
        return list(findings.values())

    def search_collisions(
        self, waves: Sequence[Sequence[Task]], findings: list[Finding]
    ) -> Job[list[Finding]]:
        """Where a decoder is right on every instance, it is itself the proof that none collide."""
        subject = self.subject
        went_wrong = any(finding.kind in ("wrong-answer", "crash") for finding in findings)
        if not subject.collides or (subject.decodes and (self._all_excused or not went_wrong)):
            return []
        from labelcheck.checking.collisions import search_collisions

        sources = [
            source
            for source in dict.fromkeys(task.source for wave in waves[:2] for task in wave)
            if isinstance(source, Built)
            or (isinstance(source, Members) and source.shard == WHOLE and not source.variants)
        ]
        units = [
            self._unit(search_collisions, Finding | None, params, sources)
            for params in subject.param_sets()
        ]
        found = [finding for finding in (yield units) if isinstance(finding, Finding)]
        found = sorted(found, key=lambda finding: instance_size(finding.other_instance))[:1]
        if found and self._excuses and (self._all_excused or not findings):
            failing = failing_in(subject, found[0])
            self._all_excused = self._excuses.cover(failing)
            self.ledger.failing += [failing] * self._all_excused
        return found

    def record(self, findings: list[Finding]) -> Check:
        exhaustive_to = 0
        while self._unfinished.get(exhaustive_to + 1) == 0:
            exhaustive_to += 1
        if (failing := self.ledger.failing) and self._excuses and not self._excuses.any_of:
            self.ledger.notice(f"the baseline excuses {counted(len(failing), 'failing instance')}")
            if unlisted := sum(not self._excuses.lists(one) for one in failing):
                self.ledger.notice(
                    f"{unlisted:,} of those are excused only by their kind and size, as the "
                    "baseline's run never tried them; its own seed and profile make the gate exact"
                )
        check = self.ledger.check(findings, exhaustive_to or None)
        return amend(check, expected_failure=LISTED) if self._all_excused and findings else check

    def _share(self, wave: Sequence[T]) -> Sequence[T]:
        """By place in the wave alone, so that the parts of a split run deal alike, whatever each
        has seen before."""
        index, count = self.shard or (1, 1)
        return wave[index - 1 :: count]

    def _unit(self, function: Any, returns: Any, *args: Any) -> Unit:
        key = f"{function.__name__}/{self.subject.key}/{digest(self.settings, args)}"
        subject = self.subject
        is_expected = subject.known_defect or self._all_excused
        news = None if is_expected else partial(failure_in, subject.spec, subject.name)
        return Unit(key, function, (subject, self.settings, *args), returns, subject.name, news)


def failing_in(subject: Subject, finding: Finding) -> Failing:
    model = subject.restored(finding)
    params = params_to_json(subject.params_from_json(finding.params))
    return Failing.of(finding.kind, model.n, subject.stored(model), params, 0)


def _is_whole(result: Tally | Lost) -> bool:
    """Whether all members in a unit were tried, but for those outside the declared domain."""
    if isinstance(result, Lost):
        return False
    return result.finished and result.exhausts and not (result.coverage.too_slow or result.reasons)


def _fullest(sightings: list[Finding]) -> Finding | None:
    """The sighting that keeps most of what led up to it, unless that is the first."""
    fullest = max(sightings, key=lambda finding: len(finding.earlier))
    return None if fullest is sightings[0] else fullest
