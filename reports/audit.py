"""The end of an audit on one screen: each paper's verdict, anything unexpected, and the report."""

import io
from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.text import Text

from labelcheck.reports import summary
from labelcheck.reports.papers import Answer, Paper, local_id, papers_of
from labelcheck.reports.result import Result
from labelcheck.reports.terminal import STYLES, print_result
from labelcheck.reports.text import explain
from labelcheck.reports.values import counted, number, printable

MOST_LINES = 50
_LEAD = 17


def print_audit(result: Result, console: Console, folder: Path) -> None:
    """At most `MOST_LINES` lines. `folder` is where the report was written."""
    where = printable(f"The report is {folder / 'report.html'}, beside result.json.")
    if not result.claims and _lines_in_full(result, console) < MOST_LINES:
        print_result(result, console)
        console.print(Text(where), soft_wrap=True)
        return
    papers = papers_of(result)
    body = [line for paper in papers for line in _paper(paper)]
    ending = [
        *_totals(result, papers),
        Text(f"{where} --full lists everything here."),
        _closing(result, papers),
    ]
    unexpected = list(_unexpected(result))
    # What is unexpected gets a few lines even if the papers would fill the screen.
    body = body[: MOST_LINES - len(ending) - min(len(unexpected), 4)]
    room = MOST_LINES - len(body) - len(ending)
    if len(unexpected) > room:
        unexpected[room - 1 :] = [Text(f"and {counted(len(unexpected) - room + 1, 'more line')}")]
    console.print(Text("\n").join([*body, *ending[:-2], *unexpected, *ending[-2:]]), soft_wrap=True)


def _lines_in_full(result: Result, console: Console) -> int:
    text = io.StringIO()
    print_result(
        result, Console(file=text, width=console.width, force_terminal=console.is_terminal)
    )
    return text.getvalue().count("\n")


def _row(lead: str, *parts: str | tuple[str, str]) -> Text:
    return Text.assemble((f"  {lead:{_LEAD}}", "dim"), *parts)


def _answer(lead: str, answer: Answer) -> Text:
    detail = printable(f": {answer.detail}") if answer.detail else ""
    return _row(lead, (answer.word, STYLES[answer.tone]), detail)


def _paper(paper: Paper) -> Iterator[Text]:
    counts = f"{counted(len(paper.errors), 'error')}, {counted(len(paper.slips), 'slip')}"
    yield Text.assemble(
        (printable(paper.name), "bold"), f": {counts}, in {counted(paper.statements, 'statement')}"
    )
    yield _answer("works as printed", paper.schemes)
    yield _answer("theorems stand", paper.theorems)
    for sentence in paper.proofs:
        yield _row("proof fails", printable(sentence))
    for row, _, _ in paper.errors:
        name = printable(local_id(row.cause))
        yield _row("error", (name, STYLES["known"]), printable(f"  {row.title}".rstrip()))


def _totals(result: Result, papers: list[Paper]) -> Iterator[Text]:
    if papers:
        errors, slips, pitfalls, vacuous = (
            sum(len(getattr(paper, part)) for paper in papers)
            for part in ("errors", "slips", "pitfalls", "vacuous")
        )
        yield Text()
        yield Text(
            f"In all {counted(errors, 'error')} and {counted(slips, 'slip')} by root cause, "
            f"{summary.AS_PRINTED}."
        )
        yield Text(
            f"Counted apart: {counted(pitfalls, 'pitfall')}, no fault of the papers, and "
            f"{counted(vacuous, 'vacuous statement')}."
        )
    checks = result.checks or []
    standings = [summary.check_standing(check, result.run) for check in checks]
    expected = sum(standing.tone == "known" for standing in standings)
    passed = sum(standing.tone == "good" for standing in standings)
    pairs = counted(sum(check.pairs for check in checks), "pair")
    more = f"; {number(expected)} more fail as expected" if expected else ""
    yield Text(
        f"{number(passed)} of {counted(len(checks) - expected, 'subject')} pass{more}; {pairs} "
        "compared."
    )


def _unexpected(result: Result) -> Iterator[Text]:
    """Every failure and open question first, since the details may not fit."""
    for lead, reasons, style in (
        ("failure: ", result.surprises(), STYLES["bad"]),
        ("open: ", result.open_questions(), STYLES["open"]),
    ):
        yield from (Text.assemble((lead, style), printable(reason)) for reason in reasons)
    for check in result.checks or ():
        if summary.check_standing(check, result.run).tone in ("bad", "open"):
            details = [explain(finding, check.query) for finding in check.findings[:1]]
            details += [f"replay: {found.replay}" for found in check.findings[:1] if found.replay]
            yield from (
                Text(printable(f"{check.subject}: {text}")) for text in details + check.gaps
            )
    yield from (
        Text(printable(f"note: {text}")) for text in (result.run.notices if result.run else ())
    )


def _closing(result: Result, papers: list[Paper]) -> Text:
    outcome = summary.outcome(result)
    settings = f" {summary.run_sentence(result.run)}" if result.run else ""
    detail = summary.outcome_detail(result, expected=not papers)
    return Text.assemble(
        (outcome.word.upper(), f"bold {STYLES[outcome.tone]}"),
        f": {detail}.{settings} Exit status {result.exit_status()}.",
    )
