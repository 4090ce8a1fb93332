"""`labelcheck claims`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from labelcheck.cli.campaign import Campaign
from labelcheck.cli.options import RunOptions
from labelcheck.cli.output import STANDARD_OUTPUT, destinations, require_writable, say
from labelcheck.cli.parameters import Argument, Option
from labelcheck.errors import UsageError
from labelcheck.reports.files import write_atomically
from labelcheck.reports.result import INCONCLUSIVE
from labelcheck.reports.values import printable
from labelcheck.running.work import Settings

if TYPE_CHECKING:
    from labelcheck.claims.entries import Entry

_ID_HELP = (
    "A claim's id (he-wu/lemma-5), the start of some (he-wu, he-wu/lemma-5:), or a lemma of your "
    "own (file.py:variable). By default, every claim of the papers."
)
_SMT2_HELP = "Write one claim's z3 query as SMT-LIB; - puts it, alone, on standard output."
_SIZE_HELP = "The size of that query; by default where the claim fails, or the largest tried."


def claims(
    options: RunOptions,
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help=_ID_HELP)] = None,
    drop: Annotated[
        list[str] | None,
        Option(metavar="HYPOTHESIS", help="Search without this hypothesis. Repeats."),
    ] = None,
    smt2: Annotated[Path | None, Option("--smt2", metavar="FILE", help=_SMT2_HELP)] = None,
    size: Annotated[int | None, Option(metavar="N", help=_SIZE_HELP)] = None,
    only_list: Annotated[
        bool, Option("--list", help="Show ids, methods and hypotheses; test nothing.")
    ] = False,
) -> None:
    """Test the papers' statements, or a lemma of your own.

    The papers' known defects are expected. Any other refutation exits 1.
    """
    from labelcheck.claims.deciding import entry_job

    ids, drop = ids or [], list(dict.fromkeys(drop or ()))
    if drop and not ids:
        raise UsageError("--drop needs the ID of a claim")
    if size is not None and smt2 is None:
        raise UsageError("--size goes with --smt2")
    if only_list and (smt2 or destinations(options)):
        raise UsageError("--list tests nothing, so it has no result or query to write")
    campaign = Campaign(
        options, ["claims", *ids, *(word for name in drop for word in ("--drop", name))]
    )
    entries = _chosen(ids, drop, campaign.settings)
    if only_list:
        _list(entries)
    elif smt2:
        _export(campaign, entries, drop, smt2, size)
    else:
        jobs = [entry_job(entry, campaign.settings, drop) for entry in campaign.share(entries)]
        rows = campaign.run(jobs, [entry.digest for entry in entries if entry.row.source])
        campaign.finish(campaign.result(claims=rows))


def _chosen(names: Sequence[str], drop: Sequence[str], settings: Settings) -> list["Entry"]:
    """Of the claims that each name covers, those that have the hypotheses to drop."""
    from labelcheck.papers.jobs import entries_named
    from labelcheck.papers.ledger import PAPERS

    chosen: dict[tuple[str, str], Entry] = {}
    for name in dict.fromkeys(names or PAPERS):
        entries = entries_named(name, settings)
        having = [entry for entry in entries if set(drop) <= set(entry.hypotheses)]
        if not having and len(entries) > 1:
            raise UsageError(f"no claim of {name} has the hypothesis {' and '.join(drop)}")
        if not having:
            entries[0].require_hypotheses(drop)
        chosen |= {(entry.row.source, entry.row.id): entry for entry in having}
    return list(chosen.values())


def _list(entries: Sequence["Entry"]) -> None:
    width = max(len(entry.row.id) for entry in entries)
    for entry in entries:
        line = f"{entry.row.id:{width}}  {entry.row.method:16}  {', '.join(entry.hypotheses)}"
        print(printable(line.rstrip()))


def _export(
    campaign: Campaign, entries: Sequence["Entry"], drop: list[str], path: Path, size: int | None
) -> None:
    from labelcheck.claims.deciding import export_job
    from labelcheck.running.driver import run_jobs

    if len(entries) != 1:
        raise UsageError(f"--smt2 exports one claim, and {len(entries)} were named")
    [entry] = entries
    others = [other for _, other in destinations(campaign.options)]
    job = export_job(entry, campaign.settings, drop, size)
    if path == STANDARD_OUTPUT:
        if others:
            raise UsageError("--smt2 - prints the query alone; name a file to get the result too")
        [(_, query)] = run_jobs([job], 1)
        if query is None:
            say("The worker was lost before it wrote the query.")
            sys.exit(INCONCLUSIVE)
        sys.stdout.write(query)
        return
    require_writable(path, *others)
    [(row, query)] = campaign.run([job], [entry.digest, size])
    if query is not None:
        write_atomically(path, query)
        say(f"Wrote {path}.")
    campaign.finish(campaign.result(claims=[row]))
