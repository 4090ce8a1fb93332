"""The papers' claims as jobs."""

from collections.abc import Sequence

from labelcheck.claims import ledger
from labelcheck.claims.claim import Outcome
from labelcheck.claims.methods.theorems import CheckScheme
from labelcheck.claims.results import require_hypotheses, result_of
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.work import Job, Lost, Settings, Unit

__all__ = ["claim_job", "claims_for"]


def claims_for(subject_names: Sequence[str] | None) -> list[str]:
    """The ids of the claims behind these built-in schemes; all of them for None."""
    if subject_names is None:
        return list(ledger.all_claims())
    return ledger.behind_schemes(subject_names)


def claim_job(id: str, settings: Settings, drop: Sequence[str] = ()) -> Job[ClaimResult]:
    claim, drop = ledger.get(id), tuple(dict.fromkeys(drop))
    require_hypotheses(id, list(claim.given), drop)
    if isinstance(claim.method, CheckScheme):
        outcome = yield from claim.method.job(settings)
    else:
        key = "/".join(("claim", id, settings.profile, str(settings.seed), *drop))
        [outcome] = yield [Unit(key, _run, (id, settings, drop), Outcome)]
    return result_of(claim, unknown_if_lost(outcome), drop)


def unknown_if_lost(outcome: Outcome | Lost) -> Outcome:
    if isinstance(outcome, Lost):
        return Outcome("unknown", "nothing was settled", explanation=outcome.reason)
    return outcome


def _run(id: str, settings: Settings, drop: Sequence[str]) -> Outcome:
    claim = ledger.get(id)
    return claim.method.run(claim, settings, drop)
