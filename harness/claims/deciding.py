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
    """The claim's row and its SMT-LIB query, by default at the size where it is refuted."""
    if entry.row.method != Solve.name:
        raise UsageError(f"--smt2: {entry.row.id} is not tested with z3")
    row = yield from entry_job(entry, settings, drop)
    n = (row.witness or {}).get("n") if n is None else n
    query = yield from entry.ask(str, tasks.export, settings, drop, n)
    return row, None if isinstance(query, Lost) else query


def replay_job(entry: Entry, saved: ClaimResult, settings: Settings) -> Job[ClaimResult]:
    """A refuted row if the saved witness still refutes the claim, in plain Python; else the
    row of a fresh search.

    As with any replay, one that reproduces is a finding, known defect or not.
    """
    entry.require_hypotheses(saved.dropped)
    shown = yield from entry.ask(bool, tasks.confirm, settings, saved.dropped, saved.witness or {})
    if isinstance(shown, Lost):
        return filled_row(unexpected(entry.row), _unknown(shown), saved.dropped)
    if not shown:
        row = yield from entry_job(entry, settings, saved.dropped)
        afresh = "The saved witness does not refute it, so it was searched afresh."
        return replace(row, explanation=f"{afresh} {row.explanation}".strip())
    outcome = Outcome("refuted", "the saved witness, replayed", witness=saved.witness)
    return replace(filled_row(entry.row, outcome, saved.dropped), expected_refuted=False)


def _unknown(lost: Lost) -> Outcome:
    return Outcome("unknown", "nothing was settled", explanation=lost.reason)
