"""A claim's statement, witness and hypotheses as rows of text."""

from labelcheck.reports.claim_records import ClaimResult, Hypothesis
from labelcheck.reports.records import Json
from labelcheck.reports.summary import claim_scope
from labelcheck.reports.text import show_instance
from labelcheck.reports.values import listed, printable, show_plainly


def witness_rows(witness: Json | None) -> list[tuple[str, str]]:
    return [
        (printable(name), show_instance(it) if isinstance(it, dict) else show_plainly(it))
        for name, it in (witness or {}).items()
    ]


def show_witness(witness: Json | None) -> str:
    return listed((f"{name} = {value}" for name, value in witness_rows(witness)), 24)


def show_hypothesis(hypothesis: Hypothesis) -> str:
    parts = [": ".join(filter(None, (hypothesis.name, hypothesis.statement)))]
    if hypothesis.witness is not None:
        parts.append(f"needed, or else {show_witness(hypothesis.witness)}")
    elif hypothesis.scope:
        parts.append(f"without it: {hypothesis.scope}")
    return printable("; ".join(parts))


def claim_rows(claim: ClaimResult) -> list[tuple[str, str]]:
    rows = [
        ("statement", claim.statement),
        ("conclusion", claim.conclusion),
        ("method", claim.method),
        ("scope", claim_scope(claim)),
        *(("hypothesis", show_hypothesis(hypothesis)) for hypothesis in claim.hypotheses),
        ("dropped", ", ".join(claim.dropped)),
        ("witness", show_witness(claim.witness)),
        ("why", claim.explanation),
        ("impact", (claim.impact or "").replace("-", " ")),
        ("repair", claim.repair),
        ("note", claim.note),
    ]
    return [(name, printable(value)) for name, value in rows if value]
