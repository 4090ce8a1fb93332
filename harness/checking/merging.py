"""Adding records up: the units of one check, or the parts of a split run."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from labelcheck.reports.records import Check, Coverage, Finding, Verdict, Width
from labelcheck.reports.result import Result
from labelcheck.reports.values import instance_size, listed


class Unmergeable(ValueError):
    """Results that are not the parts of one run."""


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
        Coverage(
            source=source,
            instances=sum(it.instances for it in group),
            pairs=sum(it.pairs for it in group),
            complete=sum(it.complete for it in group),
            compiled=sum(it.compiled for it in group),
            left_out=sum(it.left_out for it in group),
            max_n=max(it.max_n for it in group),
            sampled=sorted(name for it in group for name in it.sampled),
        )
        for source, group in sorted(groups.items())
    ]


def merge_parts(parts: Sequence[tuple[str, Result]]) -> Result:
    """One result from named parts. With a part missing, it is incomplete and nothing passes."""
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
        complete=not missing and all(it.complete for it in runs),
        notices=[*dict.fromkeys(notice for it in runs for notice in it.notices), *missing],
    )
    joined = {
        key: [row for result in results for row in getattr(result, key) or ()]
        for key in ("claims", "bounds", "tightness", "changes")
        if any(getattr(result, key) is not None for result in results)
    }
    return replace(
        results[0],
        run=run,
        checks=[_merged_check(group, missing) for group in checks.values()] or None,
        optimum=next((it.optimum for it in results if it.optimum), None),
        **joined,
    )


def _by_index(parts: Sequence[tuple[str, Result]]) -> dict[int, Result]:
    by_index: dict[int, Result] = {}
    identities = set()
    for name, result in parts:
        if result.run is None or result.run.shard is None:
            raise Unmergeable(f"{name}: not a part of a run split with --shard")
        index, count = result.run.shard
        identities.add((result.run.fingerprint, count))
        if len(identities) > 1:
            raise Unmergeable(
                f"{name}: not of the same run as {parts[0][0]}: the command, the code or the "
                "number of parts differs"
            )
        if index in by_index:
            raise Unmergeable(f"{name}: part {index}/{count} is given twice")
        by_index[index] = result
    return by_index


def _merged_check(parts: list[Check], missing: list[str]) -> Check:
    findings: dict[str, Finding] = {}
    for finding in sorted(
        (it for part in parts for it in part.findings), key=lambda it: instance_size(it.instance)
    ):
        findings.setdefault(finding.kind, finding)
    gaps = [*dict.fromkeys(gap for part in parts for gap in part.gaps), *missing]
    pairs = sum(part.pairs for part in parts)
    exhausted = 0 if missing else min(part.share_exhaustive_to or 0 for part in parts)
    # One unexpected failure makes the whole unexpected.
    excuses = [part.expected_failure for part in parts if part.findings]
    return replace(
        parts[0],
        verdict=verdict_of(list(findings.values()), gaps, pairs),
        instances=sum(part.instances for part in parts),
        pairs=pairs,
        findings=list(findings.values()),
        expected_failure=min(excuses, key=bool, default=parts[0].expected_failure),
        exhaustive_to=exhausted or None,
        share_exhaustive_to=None,
        coverage=summed_by_source(row for part in parts for row in part.coverage),
        widths=widest_per_size(width for part in parts for width in part.widths),
        gaps=gaps,
        notices=list(dict.fromkeys(notice for part in parts for notice in part.notices)),
    )
