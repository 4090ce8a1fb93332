"""Matching the refuted rows of a saved result with the claims that they are about."""

from collections.abc import Sequence

from labelcheck.claims.entries import Entry, entries_named
from labelcheck.errors import UsageError
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.work import Settings


def saved_refutations(
    rows: Sequence[ClaimResult], named: Sequence[str], settings: Settings
) -> list[tuple[Entry, ClaimResult]]:
    """Each refuted row with its claim. A user's lemma must be among `named`, perhaps in a mended
    copy: a file never chooses code to run."""
    lemmas = [entry for name in named for entry in entries_named(name, settings) if entry.code]
    found = []
    for row in rows:
        if row.verdict != "refuted":
            continue
        if not row.source:
            found.append((Entry.built_in(row.id), row))
            continue
        same_id = [entry for entry in lemmas if entry.row.id == row.id]
        if not same_id:
            raise UsageError(
                f"the file refutes {row.id!r:.100} from {row.source!r:.200}, which is not built "
                "in; to run that code, name it after the file"
            )
        found.append((min(same_id, key=lambda entry: entry.row.source != row.source), row))
    return found
