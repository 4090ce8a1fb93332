"""A result as JUnit XML, for the test pages of CI systems.

What fails the run is a failure, what leaves it inconclusive is an error, and a known defect is
skipped, as test runners report an expected failure.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from labelcheck.reports import summary, tables
from labelcheck.reports.result import Result
from labelcheck.reports.summary import Tone
from labelcheck.reports.text import describe_finding, explain
from labelcheck.reports.values import counted, integer, number, printable
from labelcheck.reports.witnesses import claim_rows

__all__ = ["render_junit"]

_ELEMENTS = {"bad": "failure", "open": "error", "known": "skipped", "neutral": "skipped"}
_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


class _Case(NamedTuple):
    name: str
    tone: Tone
    message: str
    details: list[str]


def render_junit(result: Result) -> str:
    suites = {
        "checks": list(_checks(result)),
        "bounds": list(_bounds(result)),
        "claims": list(_claims(result)),
        "optimum": list(_optimum(result)),
        "baseline": list(_baseline(result)),
    }
    suites["run"] = list(_run(result, {case.tone for cases in suites.values() for case in cases}))
    root = Element("testsuites", name="labelcheck")
    root.extend(_suite(name, cases, result) for name, cases in suites.items() if cases)
    _count(root)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _suite(name: str, cases: list[_Case], result: Result) -> Element:
    name = f"labelcheck.{name}"
    suite = Element("testsuite", name=name)
    if result.run:
        properties = SubElement(suite, "properties")
        for key, value in (("profile", result.run.profile), ("seed", integer(result.run.seed))):
            SubElement(properties, "property", name=key, value=printable(value))
    for case in cases:
        element = SubElement(suite, "testcase", classname=name, name=printable(case.name))
        if case.tone == "good":
            body = SubElement(element, "system-out")
        else:
            body = SubElement(element, _ELEMENTS[case.tone], message=printable(case.message))
        body.text = "\n".join(map(printable, case.details))
    _count(suite)
    return suite


def _count(element: Element) -> None:
    for attribute, tag in _COUNTS.items():
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))


def _lines(blocks: Iterable[str]) -> list[str]:
    return [line for block in blocks for line in ("", *block.split("\n"))]


def _checks(result: Result) -> Iterator[_Case]:
    for check in result.checks or ():
        tone, word = summary.check_standing(check, result.run)
        if word == "known defect":
            word += f", {summary.AS_PRINTED}"
        reasons = [explain(finding, check.query) for finding in check.findings[:1]] + check.gaps
        if check.expected_failure and tone != "open":
            reasons.insert(0, check.expected_failure)
        details = [summary.coverage_sentence(check), *(f"gap: {gap}" for gap in check.gaps)]
        details += [f"note: {notice}" for notice in check.notices]
        details += _lines(describe_finding(finding, check.query) for finding in check.findings)
        yield _Case(check.subject, tone, ": ".join([word, *reasons[:1]]), details)


def _bounds(result: Result) -> Iterator[_Case]:
    for row in result.tightness or ():
        tone = tables.tightness_tone(row)
        tone = "open" if tone == "known" and row.gaps else "good" if tone == "neutral" else tone
        reasons = row.gaps if tone == "open" else [explain(finding) for finding in row.findings]
        details = [f"gap: {gap}" for gap in row.gaps]
        if row.n:
            widest = f"{counted(row.width, 'bit')} at n = {number(row.n)}"
            details.append(f"widest: {widest}; bound: {number(row.bound)}")
        details += _lines(map(describe_finding, row.findings))
        yield _Case(tables.series_name(row), tone, "".join(reasons[:1]), details)


def _claims(result: Result) -> Iterator[_Case]:
    for claim in result.claims or ():
        tone, word = summary.claim_standing(claim)
        if tone == "known" and claim.grade != "pitfall":
            word += f", {summary.AS_PRINTED}"
        reason = claim.explanation or summary.claim_scope(claim)
        details = [f"{key}: {value}" for key, value in claim_rows(claim)]
        message = ": ".join(filter(None, (word, reason)))
        yield _Case(claim.id, tone, message, [f"verdict: {claim.verdict}", *details])


def _optimum(result: Result) -> Iterator[_Case]:
    if optimum := result.optimum:
        sentence = summary.optimum_sentence(optimum)
        name = f"{optimum.family} {optimum.query} {integer(optimum.n)}"
        yield _Case(name, "open" if optimum.labels is None else "good", sentence, [sentence])


def _baseline(result: Result) -> Iterator[_Case]:
    for change in result.changes or ():
        sentence = f"{change.what} went from {change.before} to {change.after}"
        tone: Tone = "bad" if change.worse else "good"
        yield _Case(f"{change.subject}: {change.what}", tone, sentence, [sentence])


def _run(result: Result, tones: set[Tone]) -> Iterator[_Case]:
    """Whatever decides the exit status and belongs to no other case."""
    if (surprises := result.surprises()) and "bad" not in tones:
        yield _Case("as expected", "bad", surprises[0], surprises)
    incomplete = result.run is not None and not result.run.complete
    if (questions := result.open_questions()) and (incomplete or "open" not in tones):
        notices = result.run.notices if result.run else []
        yield _Case("complete", "open", questions[-1], questions + notices)
