"""Saying that a subject fails as soon as nothing can change that verdict."""

from labelcheck.checking.tally import Tally
from labelcheck.reports.records import Finding
from labelcheck.reports.values import finding_size, shorten, show_size
from labelcheck.running.work import News


def failure_in(spec: str, name: str, result: object) -> News | None:
    """The news in a unit's result.

    Any fault that is not excused fails the check, as one that cannot be repeated is inconsistent.
    Only a time-out may be the machine's fault, so that must be confirmed first.
    """
    if isinstance(result, Tally):
        certain = [seen for seen in result.findings if seen.kind != "timeout"]
    else:
        certain = [result] if isinstance(result, Finding) and result.kind == "timeout" else []
    return smallest_failure(spec, name, certain)


def smallest_failure(spec: str, name: str, certain: list[Finding]) -> News | None:
    if not certain:
        return None
    seen = min(certain, key=finding_size)
    where = f" ({shorten(seen.origin, 80)})" if seen.origin else ""
    first = f"first seen as {seen.kind} on {show_size(seen.instance)}{where}"
    return News(spec, f"{name} fails: {first}. Looking for a small witness.")
