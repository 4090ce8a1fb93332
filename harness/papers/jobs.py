"""From names, and from the rows of a saved result, to claims that are ready to be tested."""

from collections.abc import Sequence

from labelcheck.claims.deciding import entry_job
from labelcheck.claims.entries import Entry, lemma_entries
from labelcheck.claims.results import blank_row
from labelcheck.errors import UsageError
from labelcheck.papers import ledger
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.work import Job, Settings


def claims_for(subject_names: Sequence[str] | None) -> list[str]:
    """The ids of the claims behind the built-in schemes `subject_names`; all of them for None."""
    if subject_names is None:
        return list(ledger.all_claims())
    return ledger.behind_schemes(subject_names)


def claim_job(id: str, settings: Settings, drop: Sequence[str] = ()) -> Job[ClaimResult]:
    """Test the papers' claim `id` under `settings`, without the hypotheses named in `drop`.

    Raises UsageError for an unknown id or hypothesis.
    """
    return entry_job(paper_entry(id), settings, drop)


def paper_entry(id: str) -> Entry:
    return Entry(blank_row(ledger.get(id)), ledger.get)


def entries_named(name: str, settings: Settings) -> list[Entry]:
    """An id, a paper, the start of a statement's id, or a user's `file.py:variable`."""
    place = name.rpartition(":")[0]
    is_module = place not in ledger.PAPERS and all(map(str.isidentifier, place.split(".")))
    if name.endswith(".py") or place.endswith(".py") or is_module:
        return lemma_entries(name, settings)
    return [paper_entry(id) for id in ledger.matching(name)]


def saved_refutations(
    rows: Sequence[ClaimResult], named: Sequence[str], settings: Settings
) -> list[tuple[Entry, ClaimResult]]:
    """Each refuted row with its claim. A user's lemma must be among `named`, perhaps in a mended
    copy: a file never chooses code to run."""
    lemmas = [
        entry for name in named for entry in entries_named(name, settings) if entry.row.source
    ]
    found = []
    for row in rows:
        if row.verdict != "refuted":
            continue
        if not row.source:
            found.append((paper_entry(row.id), row))
            continue
        same_id = [entry for entry in lemmas if entry.row.id == row.id]
        if not same_id:
            raise UsageError(
                f"the file refutes {row.id!r:.100} from {row.source!r:.200}, which is not built "
                "in; to run that code, name it after the file"
            )
        found.append((min(same_id, key=lambda entry: entry.row.source != row.source), row))
    return found
