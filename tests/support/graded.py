"""A small audit of two papers, whose refuted rows have causes and grades."""

from msgspec.structs import replace

from labelcheck.reports.claim_records import ClaimResult
from support.reports import audit

WITNESS = {"instance": {"family": "tree", "parents": [-1, 0, 0]}, "pair": [1, 2]}


def holding(id, verdict="holds-up-to", **fields):
    return ClaimResult(id=id, verdict=verdict, witness=None, statement=f"So says {id}.", **fields)


def refuted(id, grade, cause="", **fields):
    row = holding(id, "refuted", expected_refuted=True, grade=grade, cause=cause or id, **fields)
    return replace(row, witness=WITNESS)


ROWS = {
    row.id: row
    for row in (
        refuted("one/algorithm-1", "error", "one/lemma-1"),
        refuted(
            "one/lemma-1",
            "error",
            impact="breaks-scheme",
            title="the title",
            example="The witness in words.",
            consequence="What comes of it.",
            repair="one/lemma-1:repaired",
        ),
        holding("one/lemma-1:repaired", scope="n <= 9"),
        refuted("one/lemma-2", "slip", impact="misprint"),
        holding("one/lemma-3", vacuous="idle-hypotheses"),
        holding("one/theorem-1", subject="alpha", mends=["one/lemma-1"]),
        holding(
            "one/theorem-2",
            "not-checkable",
            proof_fails_at="one/lemma-1",
            known_from="follows from a later paper",
        ),
        refuted("two/lemma-1", "pitfall"),
        holding("two/theorem-1", subject="beta"),
    )
}


def graded():
    run = audit()
    checks = [
        replace(check, cause="one/lemma-1", grade="error") if check.expected_failure else check
        for check in run.checks
    ]
    return replace(run, checks=checks, claims=list(ROWS.values()))
