"""Adding records up: the units of one check, or the parts of a split run."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from msgspec.structs import fields, replace

from labelcheck.reports.records import Check, Coverage, Finding, Verdict, Width
from labelcheck.reports.result import Result
from labelcheck.reports.values import finding_size, listed

_MOST_PARTS = 999_999
_COUNTS = [field.name for field in fields(Coverage) if field.type is int]


class Unmergeable(ValueError):
    """Results that are not the parts of one run, or that contradict themselves."""


def summed_operations(counts: Iterable[Mapping[str, int]]) -> dict[str, int]:
    """One that was never carried out keeps its 0."""
    total: Counter[str] = Counter()
    for part in counts:
        total.update(part)
    return dict(sorted(total.items()))


def unchecked_operations(operations: Mapping[str, int]) -> list[str]:
    """A gap for each operation that a whole check never carried out."""
    return [
        f"no answer was checked after {name}: it was unsupported or impossible every time"
        for name, count in operations.items()
        if not count
    ]


def verdict_of(findings: Sequence[Finding], gaps: Sequence[str], pairs: int) -> Verdict:
    if findings:
        return "fail"
    return "pass" if pairs and not gaps else "inconclusive"


def widest_per_size(widths: Iterable[Width]) -> list[Width]:
    widest: dict[tuple[str, str, int], Width] = {}
    for width in widths:
        key = (width.part, str(width.params) if width.params else "", width.n)
        if key not in widest or width.width > widest[key].width:
            widest[key] = width
    return [widest[key] for key in sorted(widest)]


def summed_by_source(rows: Iterable[Coverage]) -> list[Coverage]:
    groups: dict[str, list[Coverage]] = {}
    for row in rows:
        groups.setdefault(row.source, []).append(row)
    return [
        replace(
            group[0],
            **{name: sum(getattr(row, name) for row in group) for name in _COUNTS}
            | {"max_n": max(row.max_n for row in group)},
            sampled=sorted(name for row in group for name in row.sampled),
        )
        for _, group in sorted(groups.items())
    ]


def combine(parts: Sequence[tuple[str, Result]]) -> Result:
    """The result that saved files stand for: a whole one, or the named parts of a split run.

    With a part missing, it is incomplete and nothing passes. Raises `Unmergeable` for parts of
    different runs, and for a file that no run can have written.
    """
    for name, result in parts:
        if contradiction := next(_contradictions(result), None):
            raise Unmergeable(f"{name}: {contradiction}")
    first = parts[0][1]
    return _merged(parts) if len(parts) > 1 or (first.run and first.run.shard) else first


def _contradictions(result: Result) -> Iterator[str]:
    shard = result.run.shard if result.run else None
    rows = (result.checks, result.claims, result.bounds, result.tightness, result.inputs)
    if not result.optimum and not any(rows) and not shard and result.checks is None:
        yield "not a result: it holds no check, claim, width, optimum or input"
    if shard and not 1 <= shard[0] <= shard[1] <= _MOST_PARTS:
        yield f"there is no part {shard[0]}/{shard[1]}"
    for check in result.checks or ():
        earned = verdict_of(check.findings, check.gaps, check.pairs)
        if check.verdict != earned and (check.verdict == "pass" or earned == "fail"):
            yield f"{check.subject} is marked {check.verdict}, but its record says {earned}"
        if check.verdict == "fail" and not check.findings:
            yield f"{check.subject} is marked fail, but has no finding"
        if check.share_exhaustive_to is not None and not shard:
            yield f"{check.subject} is from a part of a split run, but the file does not say which"
    for claim in result.claims or ():
        if claim.witness is not None and claim.verdict in ("proved", "holds-up-to"):
            yield f"{claim.id} is marked {claim.verdict}, but has a counterexample"


def _merged(parts: Sequence[tuple[str, Result]]) -> Result:
    by_index = _by_index(parts)
    results = [by_index[index] for index in sorted(by_index)]
    runs = [result.run for result in results if result.run]
    count = runs[0].shard[1] if runs[0].shard else 1
    absent = [f"{index}/{count}" for index in range(1, count + 1) if index not in by_index]
    missing = [f"missing from the split run: part {listed(absent, 8)}"] if absent else []
    checks: dict[str, list[Check]] = {}
    for result in results:
        for check in result.checks or ():
            checks.setdefault(check.subject, []).append(check)
    run = replace(
        runs[0],
        shard=None,
        used={},
        complete=not missing and all(part.complete for part in runs),
        notices=[*dict.fromkeys(notice for part in runs for notice in part.notices), *missing],
    )
    joined: dict[str, Any] = {
        key: [row for result in results for row in getattr(result, key) or ()]
        for key in ("claims", "bounds", "tightness", "changes")
        if any(getattr(result, key) is not None for result in results)
    }
    if any(result.checks is not None for result in results):
        joined["checks"] = [_merged_check(group, missing) for group in checks.values()]
    optimum = next((result.optimum for result in results if result.optimum), None)
    return replace(results[0], run=run, optimum=optimum, **joined)


def _by_index(parts: Sequence[tuple[str, Result]]) -> dict[int, Result]:
    by_index: dict[int, Result] = {}
    used: dict[str, tuple[str, str]] = {}
    for name, result in parts:
        if result.run is None or result.run.shard is None:
            raise Unmergeable(f"{name}: not a part of a run split with --shard")
        for title, state in result.run.used.items():
            other, other_state = used.setdefault(title, (name, state))
            if state != other_state:
                raise Unmergeable(f"{name}: not of the same run as {other}: {title} differs")
        if difference := _difference(parts[0][1], result):
            raise Unmergeable(f"{name}: not of the same run as {parts[0][0]}: {difference}")
        index, count = result.run.shard
        if index in by_index:
            raise Unmergeable(f"{name}: part {index}/{count} is given twice")
        by_index[index] = result
    return by_index


def _difference(first: Result, other: Result) -> str:
    """What shows that two parts are of different runs; empty if nothing does."""
    ours, theirs = first.run, other.run
    assert ours and theirs and ours.shard and theirs.shard
    if ours.shard[1] != theirs.shard[1]:
        return "the number of parts differs"
    if (ours.command, ours.profile, ours.seed) != (theirs.command, theirs.profile, theirs.seed):
        return "the command differs"
    if (first.changes is None) != (other.changes is None):
        return "only one of them was held against a baseline"
    if ours.fingerprint != theirs.fingerprint:
        return "the code, its libraries, the inputs or the baseline differ"
    subjects = [[check.subject for check in part.checks or ()] for part in (first, other)]
    # A replay deals whole subjects out, and other commands give each part a share of every one.
    if subjects[0] != subjects[1] and not ours.command.startswith("labelcheck replay "):
        return "their subjects differ"
    return ""


def _merged_check(parts: list[Check], missing: list[str]) -> Check:
    # A finding that a baseline excuses must not hide one that it does not.
    ranked = sorted(
        ((part.expected_failure, finding) for part in parts for finding in part.findings),
        key=lambda row: (bool(row[0]), finding_size(row[1])),
    )
    findings: dict[str, Finding] = {}
    for _, finding in ranked:
        findings.setdefault(finding.kind, finding)
    gaps = [*dict.fromkeys(gap for part in parts for gap in part.gaps), *missing]
    operations = summed_operations(part.operations for part in parts)
    gaps = gaps or ([] if findings else unchecked_operations(operations))
    pairs = sum(part.pairs for part in parts)
    exhausted = 0 if missing else min(part.share_exhaustive_to or 0 for part in parts)
    return replace(
        parts[0],
        verdict=verdict_of(list(findings.values()), gaps, pairs),
        instances=sum(part.instances for part in parts),
        pairs=pairs,
        findings=list(findings.values()),
        expected_failure=ranked[0][0] if ranked else parts[0].expected_failure,
        exhaustive_to=exhausted or None,
        share_exhaustive_to=None,
        coverage=summed_by_source(row for part in parts for row in part.coverage),
        widths=widest_per_size(width for part in parts for width in part.widths),
        operations=operations,
        gaps=gaps,
        notices=list(dict.fromkeys(notice for part in parts for notice in part.notices)),
    )
