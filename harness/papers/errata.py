"""Writes the errata page from a run of the ledger: `python -m labelcheck.papers.errata PAGE`.

A result file after PAGE, from `labelcheck claims --json`, stands in for the run.
"""

import argparse
import re
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from labelcheck.papers import ledger
from labelcheck.papers.jobs import claim_job, claims_for
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.reports.files import FileError, write_atomically
from labelcheck.reports.papers import Cause, Paper, local_id, papers_of, tested
from labelcheck.reports.records import FORMAT
from labelcheck.reports.result import Result, load_result
from labelcheck.reports.values import show_value
from labelcheck.running.driver import run_jobs
from labelcheck.running.work import Settings

_INTRODUCTION = """\
# Errata

These statements of the five papers are false as printed in the text we have. That text is
machine-read, so a lost symbol may be behind a misprint. Statements are in our own words, and the
[grades](claims.md#grades) are model-labelled. Each witness and repair comes from one `ci` run, and
`labelcheck claims ID` finds the witness again. Vertices are numbered from 0."""

_SLIPS = "Misprints, roundings and smallest cases, which any reader mends."
_PITFALLS = (
    "None of these is a fault of its paper. The paper is right or silent, and a tempting way to "
    "read or implement it fails."
)


def render_errata(rows: list[ClaimResult]) -> str:
    """The page, in Markdown, for these `rows` of the papers' ledger."""
    papers = papers_of(Result(format=FORMAT, claims=rows))
    blocks = [_INTRODUCTION, _verdicts(papers)]
    for paper in papers:
        blocks += [f"## Errors in {paper.name}", _wrapped(ledger.citation(paper.name))]
        blocks += [block for cause in paper.errors for block in _error(cause)]
    slips = [cause for paper in papers for cause in paper.slips]
    pitfalls = [cause for paper in papers for cause in paper.pitfalls]
    blocks += ["## Slips", _SLIPS, _minor(slips, "As printed")]
    blocks += ["## Pitfalls", _wrapped(_PITFALLS), _minor(pitfalls, "The tempting reading")]
    return "\n\n".join(blocks) + "\n"


def _verdicts(papers: Sequence[Paper]) -> str:
    rows = (
        (
            f"[{paper.name}](#errors-in-{paper.name})",
            str(paper.schemes),
            " ".join(
                [f"{paper.theorems}.", *(f"The printed proof fails for {s}." for s in paper.proofs)]
            ),
            str(len(paper.errors)),
            str(len(paper.slips)),
        )
        for paper in papers
    )
    return _table(("Paper", "Works as printed", "Theorems stand", "Errors", "Slips"), rows)


def _error(cause: Cause) -> Iterator[str]:
    row, repeats, repair = cause
    witness = row.witness or {}
    drawn = [_instance(witness[key]) for key in ("instance", "other_instance") if key in witness]
    facts = [
        ("Statement", _text(row.statement)),
        ("Why it fails", _text(f"{row.explanation} {row.note}")),
        ("Witness", " ".join([*drawn, _text(row.example)])),
        ("What follows", _text(row.consequence)),
    ]
    if repair:
        evidence = f"`{local_id(repair.id)}`, {_text(tested(repair))}"
        facts.append(("Repair", f"{_text(f'{repair.statement} {repair.note}')} ({evidence})"))
    facts.append(("Also refutes", ", ".join(f"`{local_id(other.id)}`" for other in repeats)))
    yield f"### {row.id}"
    yield "\n".join(_wrapped(f"- **{name}:** {text}", "  ") for name, text in facts if text)


def _instance(instance: dict[str, object]) -> str:
    fields = (
        f"{name} = {show_value(value)}" for name, value in instance.items() if name != "family"
    )
    return f"`{', '.join(fields)}`."


def _minor(causes: Iterable[Cause], heading: str) -> str:
    rows = (
        (
            ", ".join([f"`{row.id}`", *(f"`{local_id(other.id)}`" for other in repeats)]),
            _text(row.statement),
            _text(row.explanation),
        )
        for row, repeats, _ in causes
    )
    return _table(("Rows", heading, "What is wrong"), rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cell.replace('|', '∣') for cell in line)} |" for line in lines)


def _wrapped(text: str, indent: str = "") -> str:
    """Lines never start with a sign or a number, which Markdown could take for a list."""
    glued = re.sub(r" (?=[-+*>=#\d])", "\0", text)
    lines = textwrap.fill(
        glued, 100, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return lines.replace("\0", " ")


def _text(text: str) -> str:
    """Escapes no more than Markdown needs, since formulas must read well in the source too."""
    return re.sub(r"[\\`*$~]|<(?=[A-Za-z/])|(?<!\w)_|\](?=\()", r"\\\g<0>", text.strip())


def _objections(result: Result) -> list[str]:
    """Why the page cannot be written from this result."""
    found = [*result.surprises(), *result.open_questions()]
    stated = [(id, claim.statement) for id, claim in ledger.all_claims().items()]
    if [(row.id, row.statement) for row in result.claims or ()] != stated:
        found.append("the result is not of the whole ledger as it stands now")
    if result.run and result.run.profile != "ci":
        found.append("the result is not of the ci profile")
    return found


def main() -> None:
    """Write the page named on the command line. Exits with a message if the run forbids it."""
    parser = argparse.ArgumentParser("python -m labelcheck.papers.errata", description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("result", type=Path, nargs="?")
    arguments = parser.parse_args()
    try:
        if arguments.result:
            result = load_result(arguments.result)
        else:
            jobs = [claim_job(id, Settings()) for id in claims_for(None)]
            result = Result(format=FORMAT, claims=run_jobs(jobs))
        if objections := _objections(result):
            sys.exit(f"{arguments.page} was not written: {'; '.join(objections)}")
        write_atomically(arguments.page, render_errata(result.claims or []))
    except FileError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
