"""How a run differs from its baseline: in verdict, in widths, and in what it covers."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from labelcheck.gates.baseline import Entry, Scope, Tried
from labelcheck.gates.pool import Mark
from labelcheck.reports.records import Check, Json, Kind
from labelcheck.reports.text import brief
from labelcheck.reports.values import counted, listed, number, show_params

_RANK = {"pass": 0, "inconclusive": 1, "fail": 2}


class Difference(NamedTuple):
    what: str
    before: str
    after: str
    worse: bool


class Compared(NamedTuple):
    """The widest label or table on the same instances, then and now."""

    part: str
    params: Json
    n: int
    before: int
    now: int


def new_kinds(entry: Entry, kinds: Iterable[Kind]) -> set[Kind]:
    # A collision only says more of a failure, and a longer search may find it later.
    return set(kinds) - set(entry.kinds) - ({"collision"} if entry.verdict == "fail" else set())


def verdict_changes(entry: Entry, check: Check) -> Iterator[Difference]:
    is_news = bool(check.findings) and not check.expected_failure
    if check.verdict != entry.verdict:
        is_lower = _RANK[check.verdict] > _RANK[entry.verdict]
        yield Difference(
            "verdict", entry.verdict, check.verdict, is_news or (is_lower and not check.findings)
        )
    elif is_news:
        before = f"the listed {', '.join(entry.kinds)}"
        yield Difference("findings", before, ", ".join(map(brief, check.findings)), True)


def width_changes(rows: Iterable[Compared]) -> Iterator[Difference]:
    """A change for each series and each difference in bits, shown at its largest size."""

    def series(row: Compared) -> tuple[str, str, int]:
        return row.part, show_params(row.params), row.now - row.before

    differing = {(series(row), row.n): row for row in rows if row.now != row.before}
    for (part, params, growth), group in groupby(
        map(differing.__getitem__, sorted(differing)), series
    ):
        *smaller, last = group
        what = f"widest {part} at n = {last.n}" + (f", {params}" if params else "")
        if smaller:
            what += f" (likewise at n = {listed((str(row.n) for row in smaller), 4)})"
        yield Difference(what, counted(last.before, "bit"), counted(last.now, "bit"), growth > 0)


def pool_widths(marks: list[tuple[Mark, Mark | None]]) -> Iterator[Compared]:
    for mark, now in marks:
        if now and now.instance and mark.width:
            yield Compared(mark.part, mark.params, mark.n, mark.width, now.width)


def planned_widths(before: Tried, now: Tried, is_whole: bool) -> Iterator[Compared]:
    """A check that ran only some of its instances can show growth, and nothing else."""
    if before.plan != now.plan:
        return
    for series in now.series:
        for old in before.series:
            if (old.part, old.params) == (series.part, series.params):
                widths = dict(old.widths)
                for n, width in series.widths:
                    if n in widths and (is_whole or width > widths[n]):
                        yield Compared(series.part, series.params, n, widths[n], width)


def scope_changes(before: Scope, now: Scope) -> Iterator[Difference]:
    for promise in before.promises:
        if promise not in now.promises:
            yield Difference(f"the check of {promise}", "covered", "dropped", True)
    if now.max_n != before.max_n:
        is_lower = now.max_n is not None and now.max_n < (before.max_n or now.max_n + 1)
        limits = (number(scope.max_n) if scope.max_n else "none" for scope in (before, now))
        yield Difference("max_n", next(limits), next(limits), is_lower)
    if now.weights and before.weights and now.weights != before.weights:
        is_narrower = now.weights[0] > before.weights[0] or now.weights[1] < before.weights[1]
        yield Difference("weights", str(before.weights), str(now.weights), is_narrower)


def pool_losses(marks: list[tuple[Mark, Mark | None]]) -> Iterator[Difference]:
    """Instances of the pool that the subject took then, and leaves out or fails on now."""
    lost = [
        (mark, now)
        for mark, now in marks
        if now and (now.taken or 0) < ((mark.taken or 1) if now.pool == mark.pool else 1)
    ]
    if lost:
        mark, now = lost[0]
        sizes = listed(dict.fromkeys(str(mark.n) for mark, _ in lost), 4)
        before = "some" if mark.taken is None else number(mark.taken)
        yield Difference(f"instances taken at n = {sizes}", before, number(now.taken), True)


def source_losses(before: Tried, now: Tried) -> Iterator[Difference]:
    """Planned instances and questions that the subject took then, and leaves out now."""
    for source, (instances, refused) in now.sources.items():
        same = before.members == now.members if source == "exhaustive" else before.plan == now.plan
        if same and source in before.sources:
            taken, was_refused = before.sources[source]
            if instances < taken:
                yield Difference(f"{source} instances", number(taken), number(instances), True)
            elif instances == taken and refused > was_refused:
                what = f"unsupported questions on {source} instances"
                yield Difference(what, number(was_refused), number(refused), True)
