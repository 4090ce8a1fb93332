"""From a claim and its outcome to a row of the ledger."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.claims.claim import Claim, Outcome
from labelcheck.reports.claim_records import ClaimResult, Hypothesis


def blank_row(claim: Claim) -> ClaimResult:
    """What the ledger says of a claim before testing it."""
    defect = claim.defect
    return ClaimResult(
        id=claim.id,
        verdict="unknown",
        witness=None,
        statement=claim.statement,
        conclusion=claim.then[0] if claim.then else "",
        method=claim.method.name,
        explanation=defect.why if defect else "",
        hypotheses=[Hypothesis(name=name, statement=it[0]) for name, it in claim.given.items()],
        expected_refuted=defect is not None,
        impact=defect.impact if defect else None,
        repair=claim.repair_id,
        note=claim.note,
    )


def unexpected(row: ClaimResult) -> ClaimResult:
    """The row without its known defect."""
    return replace(row, explanation="", expected_refuted=False, impact=None, repair="")


def filled_row(blank: ClaimResult, outcome: Outcome, drop: Sequence[str] = ()) -> ClaimResult:
    """Without a hypothesis a claim is no longer the paper's, so nothing is expected of it."""
    row = unexpected(blank) if drop else blank
    if outcome.verdict != "refuted":
        row = replace(row, explanation="", impact=None)
    searched = {hypothesis.name: hypothesis for hypothesis in outcome.hypotheses}
    return replace(
        row,
        verdict=outcome.verdict,
        witness=outcome.witness,
        scope=outcome.scope,
        up_to=outcome.up_to,
        explanation=" ".join(filter(None, (row.explanation, outcome.explanation))),
        hypotheses=[searched.get(it.name, it) for it in row.hypotheses if it.name not in drop],
        dropped=list(drop),
    )
