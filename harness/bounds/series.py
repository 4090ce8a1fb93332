"""The search of one series, stage by stage."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from msgspec.structs import replace

from labelcheck.bounds import stages
from labelcheck.bounds.enumeration import enumerate_sizes
from labelcheck.bounds.large_search import search_large
from labelcheck.bounds.meter import SearchResult, Seed
from labelcheck.bounds.plan import CLIMBED_TO, Task
from labelcheck.bounds.query_time import StepsFound, search_steps
from labelcheck.bounds.relabeling import count_relabeling
from labelcheck.checking.announcing import smallest_failure
from labelcheck.checking.confirming import confirm_and_shrink
from labelcheck.reports.bound_records import Relabeling, WidestLabel
from labelcheck.reports.records import Finding
from labelcheck.reports.values import counted, number
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, News, Unit
from labelcheck.subjects.scheme.steps import why_not_counted

# Shares of a series' effort, in hundredths.
_ENUMERATION, _SHAPES, _GROWTH, _LARGE = 12, 5, 30, 18
_BANDS = {32: 3, 64: 5, 128: 14, CLIMBED_TO: 6}  # by the largest size of a band
_RESTART, _EXTRA_ROUND, _STRUCTURE = 7, 12, 60

_SMALL, _USUAL_SIZE = 32, 100
_NEAR = 16  # bits of slack
# Past this size, running out of time or memory shows a limit of the encoder and not a fault.
_ENCODER_MAY_GIVE_UP_PAST = 4096


class Series:
    def __init__(self, task: Task, announces: bool = False) -> None:
        self.task, self._announces = task, announces
        self.findings: list[Finding] = []
        self.gaps: list[str] = []
        self.encoded = self.left_out = 0
        self.steps: StepsFound | None = None
        self._rows: dict[int, WidestLabel] = {}
        self._slack: dict[int, int] = {}
        self._varied: set[int] = set()
        self._seeds: dict[int, list[Seed]] = {}
        self._relabeling: dict[int, Relabeling] = {}
        self._seen: dict[str, tuple[int, Finding]] = {}
        self._halted = False

    @property
    def rows(self) -> list[WidestLabel]:
        """A row for each size of the plan, and for the least size that breaks the bound."""
        over = [
            n for n, row in self._rows.items() if row.bound is not None and row.width > row.bound
        ]
        sizes = {*self.task.reported(self._rows), *sorted(over)[:1]}
        return [
            replace(row, relabeling=self._relabeling.get(n))
            for n, row in sorted(self._rows.items())
            if n in sizes or row.exact
        ]

    def search(self) -> Job["Series"]:
        yield from self._run([self._unit(enumerate_sizes, self._share(_ENUMERATION))])
        above = 0
        while above + 1 in self._rows and self._rows[above + 1].exact:
            above += 1
        if above < self.task.largest:
            yield from self._run([self._unit(stages.try_shapes, above, self._share(_SHAPES))])
            seeds = self._seeds_at(self._seeds)
            yield from self._run([self._unit(stages.grow, seeds, above, self._share(_GROWTH))])
            yield from self._climb_in_bands(above)
            yield from self._search_large()
        if self.task.counts_updates and self._rows:
            yield from self._run([self._unit(count_relabeling, self.rows[-1])])
        yield from self._confirm(self._seen.values())
        if not self.encoded and not self.findings and not self.gaps:
            tried = counted(self.left_out, "instance")
            self.gaps.append(f"no label was measured: the scheme left out all {tried} tried")
        return self

    def count_steps(self, largest: int | None) -> Job[None]:
        """Up to `largest` vertices, or as far as the search for widths went."""
        if reason := why_not_counted(self.task.subject):
            self.steps = StepsFound(ended=reason, unheld=reason)
        elif self._halted or not self._rows:
            reason = "the encoder failed, or left out every instance"
            self.steps = StepsFound(ended=reason, unheld=reason)
        else:
            rows = self.rows
            call = self.task, largest or rows[-1].n, [row for row in rows if row.n.bit_count() == 1]
            (found,) = yield [
                Unit(self._key(search_steps, call[1:]), search_steps, call, StepsFound)
            ]
            if isinstance(found, Lost):
                self.gaps.append(f"the search for slow queries is missing: {found.reason}")
                found = StepsFound(ended=found.reason)
            self.steps = found
            if found.finding:
                yield from self._confirm([(0, found.finding)])
        if self.steps.unheld and self.task.subject.step_bound is not None:
            self.gaps.append(f"the bound on steps was not held: {self.steps.unheld}")

    def _climb_in_bands(self, above: int) -> Job[None]:
        """Climb at the most promising size of each band."""
        shares, low = {}, above
        for high, share in _BANDS.items():
            if band := [n for n in self._seeds if low < n <= high]:
                shares[min(band, key=self._promise)] = share
            low = max(low, high)
        if shares:
            main = max(shares, key=shares.__getitem__)
            shares[main] += sum(_BANDS.values()) - sum(shares.values())
            wave = [self._climb(n, share, 0) for n, share in shares.items()]
            yield from self._run([*wave, self._restart(main, _RESTART, 0)])
            yield from self._climb_while_closing_in([n for n in shares if n > _SMALL] or [main])

    def _climb_while_closing_in(self, sizes: list[int]) -> Job[None]:
        """More rounds, for as long as the bound is near and the search keeps closing in on it."""
        task = self.task
        patience = stalls = 1 if task.subject.built_in else 3
        if not task.budget.extra_rounds or not self._slack:
            return
        if not self._varied.intersection(sizes) and not task.subject.built_in:
            n, effort = min(sizes, key=self._promise), self._share(_STRUCTURE) // 2
            yield from self._run(
                [self._unit(stages.follow_structure, n, effort, (i, 2)) for i in range(2)]
            )
        for serial in range(1, task.budget.extra_rounds + 1):
            n = min([m for m in self._seeds if m >= min(sizes)], key=self._promise)
            slack = self._slack.get(n, _NEAR + 1)
            if not stalls or n not in self._varied or slack > _NEAR or "too-wide" in self._seen:
                return
            share = _EXTRA_ROUND
            yield from self._run([self._climb(n, share, serial), self._restart(n, share, serial)])
            stalls = patience if self._slack[n] < slack else stalls - 1

    def _promise(self, n: int) -> tuple[bool, float, bool, bool, int]:
        slack = self._slack.get(n, float("inf"))
        return n not in self._varied, slack, n != _USUAL_SIZE, n not in self.task.sizes(), -n

    def _restart(self, n: int, share: int, serial: int) -> Unit:
        return self._unit(stages.climb, [], n, self._share(share), -1 - serial)

    def _climb(self, n: int, share: int, serial: int) -> Unit:
        sizes = {*(m for m in self.task.sizes() if m <= 2 * n), n // 2, n - 1, n, n + 1}
        return self._unit(stages.climb, self._seeds_at(sizes), n, self._share(share), serial)

    def _search_large(self) -> Job[None]:
        task = self.task
        seeds = self._seeds_at({*task.sizes(), *sorted(self._seeds, key=self._promise)[:4]})
        one_instance = task.budget.one_instance * min(task.effort, task.budget.effort)
        one_instance //= task.budget.effort
        yield from self._run([self._unit(search_large, seeds, self._share(_LARGE), one_instance)])

    def _confirm(self, sightings: Iterable[tuple[int, Finding]]) -> Job[None]:
        task, seen = self.task, []
        for n, finding in sightings:
            if _gave_up(finding) and n > _ENCODER_MAY_GIVE_UP_PAST:
                cause = finding.message.splitlines()[0]
                self.gaps.append(f"the search ended at n = {number(n)}, where {cause}")
            else:
                seen.append(finding)
        calls = [(task.subject, task.settings, finding) for finding in seen]
        units = [
            Unit(self._key(confirm_and_shrink, call[-1]), confirm_and_shrink, call, Finding | None)
            for call in calls
        ]
        for first, confirmed in zip(seen, (yield units) if units else (), strict=True):
            if confirmed is None or (isinstance(confirmed, Lost) and first.kind == "timeout"):
                self.gaps.append(
                    f"the search ended at a time-out on {first.origin}, not seen again"
                )
            else:
                self.findings.append(first if isinstance(confirmed, Lost) else confirmed)

    def _share(self, hundredths: int) -> int:
        return self.task.effort * hundredths // 100

    def _seeds_at(self, sizes: Iterable[int]) -> list[Seed]:
        return [seed for n in sorted(sizes) for seed in self._seeds.get(n, ())]

    def _key(self, function: Callable[..., Any], *args: Any) -> str:
        task = self.task
        inputs = task.settings, task.params, task.part, task.family, task.connected, task.effort
        return f"bounds/{function.__name__}/{task.subject.key}/{digest(inputs, args)}"

    def _unit(self, function: Callable[..., SearchResult], *args: Any) -> Unit:
        key, subject = self._key(function, *args), self.task.subject
        news = partial(_failure_in, subject.spec, subject.name) if self._announces else None
        return Unit(key, function, (self.task, *args), SearchResult, subject.name, news)

    def _run(self, units: list[Unit]) -> Job[None]:
        if self._halted:
            return
        seeds: dict[int, list[Seed]] = {}
        for result in (yield units):
            if isinstance(result, Lost):
                gap = f"a part of the search for wide labels is missing: {result.reason}"
                self.gaps += [gap] * (gap not in self.gaps)
                continue
            self._add(result)
            for seed in result.seeds:
                seeds.setdefault(seed.n, []).append(seed)
        for n, new in seeds.items():
            self._seeds[n] = [*new, *(old for old in self._seeds.get(n, ())[:2] if old not in new)]

    def _add(self, result: SearchResult) -> None:
        self.encoded += result.encoded
        self.left_out += result.left_out
        self._halted |= result.halted
        self._varied.update(result.varied)
        self._varied.update(
            n for n, slack in result.slack.items() if slack != self._slack.get(n, slack)
        )
        for row in result.rows:
            if row.n not in self._rows or row.width > self._rows[row.n].width:
                if row.n in self._rows and self._rows[row.n].exact:
                    self._doubt_exactness()
                self._rows[row.n] = row
        for n, slack in result.slack.items():
            self._slack[n] = min(slack, self._slack.get(n, slack))
        self._relabeling |= result.relabeling
        for n, finding in result.findings:
            if finding.kind not in self._seen or n < self._seen[finding.kind][0]:
                self._seen[finding.kind] = n, finding

    def _doubt_exactness(self) -> None:
        """A figure that seemed exact was beaten, so widths do depend on how a member is written."""
        self._rows = {n: replace(row, exact=False) for n, row in self._rows.items()}


def _gave_up(finding: Finding) -> bool:
    return finding.kind == "timeout" or finding.cause == "memory"


def _failure_in(spec: str, name: str, result: SearchResult) -> News | None:
    return smallest_failure(spec, name, [one for _, one in result.findings if not _gave_up(one)])
