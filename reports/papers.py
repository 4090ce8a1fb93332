"""What a result says of each paper: its schemes, its theorems, and its faults by root cause.

Everything here is worked out from the rows in the result, so a partial run claims no more than it
tested. A pitfall is never counted against a paper.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from labelcheck.reports.claim_records import ClaimResult
from labelcheck.reports.records import Grade
from labelcheck.reports.result import Result
from labelcheck.reports.summary import Tone, claim_scope, is_printed, paper_of
from labelcheck.reports.values import counted

_THEOREM = re.compile(r"[^/]+/(theorem|corollary|proposition)-[\d.]+")
_HOLDS = ("proved", "holds-up-to")


class Answer(NamedTuple):
    """A word or two, and the detail that follows it."""

    tone: Tone
    word: str
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.word}: {self.detail}" if self.detail else self.word


class Cause(NamedTuple):
    """A root cause: its own row, the other rows that it refutes, and the row of its repair."""

    row: ClaimResult
    repeats: list[ClaimResult]
    repair: ClaimResult | None


@dataclass(frozen=True)
class Paper:
    """`proofs` has a sentence for each group of results whose printed proof fails."""

    name: str
    statements: int
    schemes: Answer
    theorems: Answer
    proofs: list[str]
    errors: list[Cause]
    slips: list[Cause]
    pitfalls: list[Cause]
    vacuous: list[ClaimResult]


def papers_of(result: Result) -> list[Paper]:
    """The papers with graded rows or checked schemes. A result from before grades has none."""
    by_paper: dict[str, list[ClaimResult]] = {}
    for row in result.claims or ():
        if not row.source and not row.dropped:
            by_paper.setdefault(paper_of(row), []).append(row)
    return [
        _paper(name, rows)
        for name, rows in sorted(by_paper.items())
        if any(row.grade or row.subject for row in rows)
    ]


def local_id(id: str) -> str:
    """A row's id without its paper."""
    return id.partition("/")[2] or id


def place(id: str) -> str:
    """Where in its paper a row's statement stands.

    >>> place("he-wu/lemma-5:case-1")
    'Lemma 5'
    """
    return local_id(id).partition(":")[0].replace("-", " ").capitalize()


def breaks_scheme_first(causes: Iterable[Cause]) -> list[Cause]:
    return sorted(causes, key=lambda cause: (cause.row.impact != "breaks-scheme", cause.row.id))


def tested(row: ClaimResult) -> str:
    """How far a repair was tested, as words to put after it."""
    if row.verdict not in _HOLDS:
        return row.verdict.replace("-", " ")
    return f"{'proved' if row.verdict == 'proved' else 'holds'} for {claim_scope(row)}"


def _paper(name: str, rows: list[ClaimResult]) -> Paper:
    grades = {row.cause: row.grade for row in rows if row.verdict == "refuted"}
    return Paper(
        name,
        len(rows),
        _schemes(rows, grades),
        _theorems(rows),
        _proofs(row for row in rows if row.proof_fails_at in grades.keys() - {""}),
        _causes(rows, "error"),
        _causes(rows, "slip"),
        _causes(rows, "pitfall"),
        [row for row in rows if row.vacuous],
    )


def _causes(rows: list[ClaimResult], grade: Grade) -> list[Cause]:
    """If the root's own row was not run, the first that repeats it stands in."""
    by_id = {row.id: row for row in rows}
    groups: dict[str, list[ClaimResult]] = {}
    for row in rows:
        if row.verdict == "refuted" and row.grade == grade:
            groups.setdefault(row.cause, []).append(row)
    ordered = (sorted(group, key=lambda row: row.id != row.cause) for group in groups.values())
    return breaks_scheme_first(Cause(root, rest, by_id.get(root.repair)) for root, *rest in ordered)


def _schemes(rows: list[ClaimResult], grades: dict[str, Grade | None]) -> Answer:
    """Whether the paper's schemes work as printed. A built-in one says which faults it mends."""
    working = [row for row in rows if row.subject and not is_printed(row.subject)]

    def mending(grade: Grade) -> list[ClaimResult]:
        return [row for row in working if grade in map(grades.get, row.mends)]

    doubtful = [row for row in working if row.verdict not in _HOLDS]
    if broken := mending("error"):
        repaired = "" if doubtful else " until repaired"
        return Answer("known", "no", f"{_names(broken)} {_verb('fail', broken)}{repaired}")
    untested = [row for row in working if not grades.keys() >= set(row.mends)]
    if doubtful or untested or not working:
        return Answer("neutral", "not shown", _names(doubtful or untested) or "none was checked")
    checked = f"{len(working)} checked"
    if slipping := mending("slip"):
        return Answer("good", "yes", f"{checked}, {_names(slipping)} once a slip is mended")
    return Answer("good", "yes", checked)


def _theorems(rows: list[ClaimResult]) -> Answer:
    theorems = [row for row in rows if _THEOREM.fullmatch(row.id)]
    verdicts = [row.verdict for row in theorems]
    for verdict, answer in (
        ("refuted", Answer("bad", "no")),
        ("unknown", Answer("open", "not shown")),
    ):
        if ids := [place(row.id) for row in theorems if row.verdict == verdict]:
            return answer._replace(detail=f"{_joined(ids)} {verdict}")
    holding = sum(row.verdict in _HOLDS and not row.vacuous for row in theorems)
    if not holding:
        return Answer("neutral", "not shown", "none was tested")
    detail = f"{holding} tested"
    if untestable := verdicts.count("not-checkable"):
        detail += f", and {counted(untestable, 'asymptotic one')} that no test can reach"
    return Answer("good", "yes", detail)


def _proofs(rows: Iterable[ClaimResult]) -> list[str]:
    by_fate: dict[str, list[str]] = {}
    for row in rows:
        by_fate.setdefault(row.known_from or "is left open", []).append(place(row.id))
    return [
        f"{_joined(ids)}: {'each' if ids[1:] else 'it'} {fate}" for fate, ids in by_fate.items()
    ]


def _names(rows: Sequence[ClaimResult]) -> str:
    return _joined([row.subject for row in rows])


def _verb(verb: str, subjects: Sequence[object]) -> str:
    return verb if subjects[1:] else f"{verb}s"


def _joined(names: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
