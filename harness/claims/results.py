"""From a claim and its outcome to a row of the ledger."""

from collections.abc import Sequence

from labelcheck.claims.claim import Claim, Outcome
from labelcheck.errors import UsageError
from labelcheck.reports.claim_records import ClaimResult, Hypothesis
from labelcheck.schemes.contract import suggestion


def require_hypotheses(claim_id: str, known: Sequence[str], drop: Sequence[str]) -> None:
    for name in drop:
        if name not in known:
            hint = suggestion(name, known) if known else "it has none"
            raise UsageError(f"--drop: {claim_id} has no hypothesis {name!r:.60}; {hint}")


def result_of(claim: Claim, outcome: Outcome, drop: Sequence[str] = ()) -> ClaimResult:
    """Without a hypothesis a claim is no longer the paper's, so nothing is expected of it."""
    defect = None if drop else claim.defect
    shown = defect if outcome.verdict == "refuted" else None
    searched = {hypothesis.name: hypothesis for hypothesis in outcome.hypotheses}
    return ClaimResult(
        id=claim.id,
        verdict=outcome.verdict,
        witness=outcome.witness,
        statement=claim.statement,
        conclusion=claim.then[0] if claim.then else "",
        method=claim.method.name,
        scope=outcome.scope,
        up_to=outcome.up_to,
        explanation=" ".join(filter(None, (shown and shown.why, outcome.explanation))),
        hypotheses=[
            searched.get(name) or Hypothesis(name=name, statement=words)
            for name, (words, _) in claim.given.items()
            if name not in drop
        ],
        dropped=list(drop),
        expected_refuted=defect is not None,
        impact=shown.impact if shown else None,
        repair=claim.repair_id if defect else "",
        note=claim.note,
    )
