"""From a claim and its outcome to a row of the ledger."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.claims.claim import Claim, Outcome
from labelcheck.reports.claim_records import ClaimResult, Hypothesis


def blank_row(claim: Claim) -> ClaimResult:
    """What the ledger says of a claim before testing it."""
    subject, mends = claim.method.checked_scheme()
    row = ClaimResult(
        id=claim.id,
        verdict="unknown",
        witness=None,
        statement=claim.statement,
        conclusion=claim.then[0] if claim.then else "",
        method=claim.method.name,
        hypotheses=[
            Hypothesis(name=name, statement=text) for name, (text, _) in claim.given.items()
        ],
        note=claim.note,
        subject=subject,
        mends=mends,
        proof_fails_at=claim.proof_fails_at,
        known_from=claim.known_from,
    )
    if (defect := claim.defect) is None:
        return row
    return replace(
        row,
        explanation=defect.why,
        expected_refuted=True,
        impact=defect.impact,
        repair=claim.repair_id,
        cause=defect.cause or claim.id,
        grade=defect.grade,
        title=defect.title,
        consequence=defect.consequence,
    )


def unexpected(row: ClaimResult) -> ClaimResult:
    """The row without its known defect."""
    return replace(_blameless(row), expected_refuted=False, repair="")


def _blameless(row: ClaimResult) -> ClaimResult:
    return replace(row, explanation="", impact=None, cause="", grade=None, title="", consequence="")


def filled_row(blank: ClaimResult, outcome: Outcome, drop: Sequence[str] = ()) -> ClaimResult:
    """Without a hypothesis a claim is no longer the paper's, so nothing is expected of it."""
    row = unexpected(blank) if drop else blank
    refuted = outcome.verdict == "refuted"
    row = replace(row, cause=row.cause or row.id) if refuted else _blameless(row)
    searched = {hypothesis.name: hypothesis for hypothesis in outcome.hypotheses}
    return replace(
        row,
        verdict=outcome.verdict,
        witness=outcome.witness,
        scope=outcome.scope,
        up_to=outcome.up_to,
        explanation=" ".join(filter(None, (row.explanation, outcome.explanation))),
        hypotheses=[searched.get(old.name, old) for old in row.hypotheses if old.name not in drop],
        dropped=list(drop),
        example=outcome.example,
        vacuous=outcome.vacuous,
    )
