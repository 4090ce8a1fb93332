"""A scheme's theorem, tested by the harness's own check and search for wide labels."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import msgspec

from labelcheck import schemes
from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.reports.records import Check, Finding, Json
from labelcheck.reports.summary import coverage_sentence
from labelcheck.reports.text import explain
from labelcheck.running.work import Job, Settings, together

_REFUTING = ("wrong-answer", "collision", "duplicate-label", "too-wide")
"""A crash or a time-out is a fault of our code or of the machine, and never of a paper."""


class CheckScheme(Method):
    """The built-in scheme named `scheme` answers rightly, and within its stated bound."""

    name = "check and bounds"

    def __init__(self, scheme: str) -> None:
        self.scheme = scheme

    def checked_scheme(self) -> tuple[str, list[str]]:
        forms = (
            form.about
            for name, form in schemes.catalogue().items()
            if name.startswith(f"{self.scheme}@")
        )
        return self.scheme, sorted({about.cause for about in forms if about.grade != "pitfall"})

    def job(self, settings: Settings) -> Job[Outcome]:
        from labelcheck.bounds.job import bounds_job
        from labelcheck.checking.job import check_job
        from labelcheck.subjects import load_subject

        # Quick keeps the ledger fast; `check` and `audit` go further with the same scheme.
        settings = replace(settings, profile="deep" if settings.profile == "deep" else "quick")
        subject = load_subject(self.scheme, settings)
        jobs: list[Job[Any]] = [check_job(subject, settings)]
        if subject.bound is not None and not subject.known_defect:
            jobs.append(bounds_job(subject, settings, announces=False))
        check, *bounds = yield from together(jobs)
        tightness = [row for report in bounds for row in report.tightness]
        findings = [*check.findings, *(found for row in tightness for found in row.findings)]
        source = f"scheme {self.scheme} on the {settings.profile} profile"
        if refuting := [finding for finding in findings if finding.kind in _REFUTING]:
            return self._refutation(refuting[0], check.query, source)
        gaps = [*check.gaps, *(gap for row in tightness for gap in row.gaps)]
        gaps += [explain(finding) for finding in findings]
        if gaps or check.verdict != "pass":
            return Outcome("unknown", source, explanation="; ".join(gaps) or "Nothing was tried.")
        widest = [row for report in bounds for row in report.rows]
        return _confirmation(check, widest, subject.bound, source)

    def _refutation(self, finding: Finding, query: str, source: str) -> Outcome:
        fields = msgspec.json.decode(msgspec.json.encode(finding))
        kept = ("kind", "instance", "pair", "params", "other_instance", "other_pair")
        witness = {"subject": self.scheme} | {key: fields[key] for key in kept if fields[key]}
        witness |= {"query": query, "expected": fields["expected"], "got": fields["got"]}
        return Outcome(
            "refuted",
            source,
            witness=witness,
            explanation=finding.message,
            example=explain(finding, query),
        )

    def refutes(self, claim: Claim, witness: Json, drop: Collection[str]) -> bool:
        from labelcheck.checking.replaying import run_again
        from labelcheck.subjects import load_subject

        finding = msgspec.convert(witness, Finding)
        again = run_again(load_subject(self.scheme), Settings(), finding)
        return any(found.kind == finding.kind for found in again.findings)


def _confirmation(check: Check, widest: list[Any], bound: str | None, source: str) -> Outcome:
    scope = f"n <= {check.exhaustive_to or 0} in full, and larger samples; {source}"
    explanation = coverage_sentence(check)
    if widest:
        largest = max(row.n for row in widest)
        explanation += f" A search up to n = {largest} found no label past the bound ({bound})."
    return Outcome("holds-up-to", scope, check.exhaustive_to, explanation=explanation)
