"""Claims as jobs: testing one, exporting its query, and replaying its witness."""

from collections.abc import Sequence

from msgspec.structs import replace

from labelcheck.claims import tasks
from labelcheck.claims.claim import Outcome
from labelcheck.claims.entries import Entry
from labelcheck.claims.methods.solving import Solve
from labelcheck.claims.methods.theorems import CheckScheme
from labelcheck.claims.results import filled_row, unexpected
from labelcheck.errors import UsageError
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.work import Job, Lost, Settings


def entry_job(entry: Entry, settings: Settings, drop: Sequence[str] = ()) -> Job[ClaimResult]:
    """Test the claim of `entry` under `settings`, without the hypotheses named in `drop`.

    Raises UsageError for an unknown hypothesis, or a fault in a user's code.
    """
    drop = list(dict.fromkeys(drop))
    entry.require_hypotheses(drop)
    method = entry.home(entry.row.id).method if callable(entry.home) else None
    if isinstance(method, CheckScheme):
        outcome = yield from method.job(settings)
    else:
        outcome = yield from entry.ask(Outcome, tasks.decide, settings, drop)
    return filled_row(entry.row, _unknown(outcome) if isinstance(outcome, Lost) else outcome, drop)


def export_job(
    entry: Entry, settings: Settings, drop: Sequence[str], n: int | None
) -> Job[tuple[ClaimResult, str | None]]:
    """As `entry_job`, with the claim's SMT-LIB query at size `n`: for None, the size where it is
    refuted. The query is None if its worker was lost.

    Raises UsageError also for a claim that is not tested with z3, or a size outside its range.
    """
    if entry.row.method != Solve.name:
        raise UsageError(f"--smt2: {entry.row.id} is not tested with z3")
    row = yield from entry_job(entry, settings, drop)
    n = (row.witness or {}).get("n") if n is None else n
    query = yield from entry.ask(str, tasks.export, settings, drop, n)
    return row, None if isinstance(query, Lost) else query


def replay_job(entry: Entry, saved: ClaimResult, settings: Settings) -> Job[ClaimResult]:
    """A refuted row if the witness of `saved` still refutes the claim of `entry`, in plain Python;
    else the row of a fresh search under `settings`.

    As with any replay, one that reproduces is a finding, known defect or not. Raises UsageError
    for a witness that is no case of the claim.
    """
    entry.require_hypotheses(saved.dropped)
    # A paper's row may have been restated since, with other variables than the witness has.
    task = tasks.confirm if entry.row.source or _same_claim(saved, entry.row) else tasks.still_fits
    shown = yield from entry.ask(bool, task, settings, saved.dropped, saved.witness or {})
    if isinstance(shown, Lost):
        return filled_row(unexpected(entry.row), _unknown(shown), saved.dropped)
    if not shown:
        row = yield from entry_job(entry, settings, saved.dropped)
        afresh = "The saved witness does not refute it, so it was searched afresh."
        explanation = f"{afresh} {row.explanation}".strip()
        expected = row.expected_refuted and row.verdict != "refuted"
        return replace(row, explanation=explanation, expected_refuted=expected)
    outcome = Outcome("refuted", "the saved witness, replayed", witness=saved.witness)
    return replace(filled_row(entry.row, outcome, saved.dropped), expected_refuted=False)


def _same_claim(a: ClaimResult, b: ClaimResult) -> bool:
    return (a.statement, a.conclusion, a.method) == (b.statement, b.conclusion, b.method)


def _unknown(lost: Lost) -> Outcome:
    return Outcome("unknown", "nothing was decided", explanation=lost.reason)
