"""A scheme's theorem, tested by the harness's own check and search for wide labels."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import msgspec

from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.reports.records import Check, Finding, Json
from labelcheck.reports.summary import coverage_sentence
from labelcheck.running.work import Job, Settings, together


class CheckScheme(Method):
    """The built-in scheme answers rightly, and within its stated bound."""

    name = "check and bounds"

    def __init__(self, scheme: str) -> None:
        self.scheme = scheme

    def job(self, settings: Settings) -> Job[Outcome]:
        from labelcheck.bounds.job import bounds_job
        from labelcheck.checking.job import check_job
        from labelcheck.subjects import load_subject

        # Quick keeps the ledger fast; `check` and `audit` go further with the same scheme.
        settings = replace(settings, profile="deep" if settings.profile == "deep" else "quick")
        subject = load_subject(self.scheme, settings)
        jobs: list[Job[Any]] = [check_job(subject, settings)]
        if subject.bound is not None and not subject.known_defect:
            jobs.append(bounds_job(subject, settings))
        check, *bounds = yield from together(jobs)
        tightness = [row for report in bounds for row in report.tightness]
        findings = [*check.findings, *(it for row in tightness for it in row.findings)]
        source = f"scheme {self.scheme} on the {settings.profile} profile"
        if findings:
            return self._refutation(findings[0], source)
        gaps = [*check.gaps, *(gap for row in tightness for gap in row.gaps)]
        if gaps or check.verdict != "pass":
            return Outcome("unknown", source, explanation="; ".join(gaps) or "Nothing was tried.")
        widest = [row for report in bounds for row in report.rows]
        return _confirmation(check, widest, subject.bound, source)

    def _refutation(self, finding: Finding, source: str) -> Outcome:
        fields = msgspec.json.decode(msgspec.json.encode(finding))
        kept = ("kind", "instance", "pair", "params", "other_instance", "other_pair")
        witness = {"subject": self.scheme} | {key: fields[key] for key in kept if fields[key]}
        witness |= {"expected": fields["expected"], "got": fields["got"]}
        return Outcome("refuted", source, witness=witness, explanation=finding.message)

    def refutes(self, claim: Claim, witness: Json, drop: Collection[str]) -> bool:
        from labelcheck.checking.replaying import run_again
        from labelcheck.subjects import load_subject

        finding = msgspec.convert(witness, Finding)
        again = run_again(load_subject(self.scheme), Settings(), finding)
        return any(it.kind == finding.kind for it in again.findings)


def _confirmation(check: Check, widest: list[Any], bound: str | None, source: str) -> Outcome:
    scope = f"n <= {check.exhaustive_to or 0} in full, and larger samples; {source}"
    explanation = coverage_sentence(check)
    if widest:
        largest = max(row.n for row in widest)
        explanation += f" A search up to n = {largest} found no label past the bound ({bound})."
    return Outcome("holds-up-to", scope, check.exhaustive_to, explanation=explanation)
