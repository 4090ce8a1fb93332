"""Writes the errata page from a run of the ledger: `python -m labelcheck.papers.errata PAGE`.

A result file after PAGE, from `labelcheck claims --json`, stands in for the run.
"""

import argparse
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import get_args

from labelcheck.papers.jobs import claim_job, claims_for
from labelcheck.papers.ledger import PAPERS
from labelcheck.reports.claim_records import ClaimResult, Impact
from labelcheck.reports.files import FileError, write_atomically
from labelcheck.reports.records import FORMAT
from labelcheck.reports.result import Result, load_result
from labelcheck.reports.summary import paper_of
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import Settings

_INTRODUCTION = """\
# Errata

These statements of the five papers are false as printed in the text we have. That text is
machine-read, so a lost symbol may be the cause of a misprint. Each entry gives the statement in our
own words, a witness, and a repair that was tested in the same run. `labelcheck claims ID` finds the
witness again; [claims.md](claims.md) explains the ledger.

In a witness, vertices are numbered from 0, `n` is the size at which the search first failed, and a
distance of -1 means that there is no path.

`python -m labelcheck.papers.errata docs/errata.md` writes this page from a `ci` run."""


def render_errata(rows: list[ClaimResult]) -> str:
    by_id = {row.id: row for row in rows}
    blocks = [_INTRODUCTION, "\n".join(_summary(rows))]
    for paper in PAPERS:
        refuted = [row for row in rows if paper_of(row) == paper and row.verdict == "refuted"]
        blocks += [f"## {paper}"] if refuted else []
        for row in sorted(refuted, key=lambda row: get_args(Impact).index(row.impact)):
            blocks += _entry(row, by_id)
    return "\n\n".join(blocks) + "\n"


def _summary(rows: list[ClaimResult]) -> Iterator[str]:
    impacts = get_args(Impact)
    heads = ["Paper", "Rows", "On z3", "Refuted", *(_words(it).capitalize() for it in impacts)]
    yield f"| {' | '.join(heads)} |"
    yield "|---|" + "---:|" * (len(heads) - 1)
    for paper in (*PAPERS, "all"):
        own = [row for row in rows if paper in ("all", paper_of(row))]
        refuted = Counter(row.impact for row in own if row.verdict == "refuted")
        on_z3 = sum(row.method == "z3" for row in own)
        counts = [len(own), on_z3, refuted.total(), *(refuted[it] for it in impacts)]
        name = paper if paper == "all" else f"[{paper}](#{paper})"
        yield f"| {name} | {' | '.join(map(str, counts))} |"


def _entry(row: ClaimResult, by_id: Mapping[str, ClaimResult]) -> list[str]:
    repair = by_id[row.repair]
    tested = f"{_words(repair.verdict)}: {repair.scope}".replace("up to:", "for")
    facts = [
        ("Given", "; ".join(hypothesis.statement for hypothesis in row.hypotheses)),
        ("Tested", row.conclusion),
        (_words(row.impact or "").capitalize(), row.explanation),
        ("Note", row.note),
    ]
    lines = [f"- **{name}:** {_text(value)}" for name, value in facts if value]
    lines.append(f"- **Repair:** {_text(repair.statement)} (`{repair.id}`, {_text(tested)})")
    witness = f"```json\n{json.dumps(row.witness, ensure_ascii=False)}\n```"
    return [f"### {row.id}", _text(row.statement), "\n".join(lines), witness]


def _words(name: str) -> str:
    return name.replace("-", " ")


def _text(text: str) -> str:
    """Escapes no more than Markdown needs, since formulas must read well in the source too."""
    return re.sub(r"[\\`*$~]|<(?=[A-Za-z/])|(?<!\w)_|\](?=\()", r"\\\g<0>", text)


def main() -> None:
    parser = argparse.ArgumentParser("python -m labelcheck.papers.errata", description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("result", type=Path, nargs="?")
    arguments, ids = parser.parse_args(), claims_for(None)
    try:
        if arguments.result:
            result = load_result(arguments.result)
        else:
            result = Result(
                format=FORMAT, claims=run_jobs([claim_job(it, Settings()) for it in ids])
            )
        rows = result.claims or []
        faults = [*result.surprises(), *result.open_questions()]
        if [row.id for row in rows] != ids or (result.run and result.run.profile != "ci"):
            faults.append("the result is not of the whole ledger on the ci profile")
        if faults:
            sys.exit(f"{arguments.page} was not written: {'; '.join(faults)}")
        write_atomically(arguments.page, render_errata(rows))
    except FileError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
