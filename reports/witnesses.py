"""A claim's statement, witness and hypotheses as rows of text."""

from labelcheck.reports.claim_records import ClaimResult, Hypothesis
from labelcheck.reports.records import Json
from labelcheck.reports.summary import claim_scope
from labelcheck.reports.text import show_instance
from labelcheck.reports.values import listed, printable, show_plainly

_GRADES = {"error": "error", "slip": "slip", "pitfall": "pitfall, and no defect of the paper"}


def witness_rows(witness: Json | None) -> list[tuple[str, str]]:
    return [
        (printable(name), show_instance(value) if isinstance(value, dict) else show_plainly(value))
        for name, value in (witness or {}).items()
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


def _proof(claim: ClaimResult) -> str:
    if not claim.proof_fails_at:
        return ""
    fate = claim.known_from or "is left open"
    return f"The printed proof fails at {claim.proof_fails_at}. The result {fate}."


def claim_rows(claim: ClaimResult) -> list[tuple[str, str]]:
    rows = [
        ("statement", claim.statement),
        ("conclusion", claim.conclusion),
        ("method", claim.method),
        ("scope", claim_scope(claim)),
        *(("hypothesis", show_hypothesis(hypothesis)) for hypothesis in claim.hypotheses),
        ("dropped", ", ".join(claim.dropped)),
        ("witness", show_witness(claim.witness)),
        ("in words", claim.example),
        ("why", claim.explanation),
        ("grade", _GRADES[claim.grade] if claim.grade else ""),
        ("cause", "" if claim.cause == claim.id else claim.cause),
        ("impact", (claim.impact or "").replace("-", " ")),
        ("what follows", claim.consequence),
        ("repair", claim.repair),
        ("proof", _proof(claim)),
        ("note", claim.note),
    ]
    return [(name, printable(value)) for name, value in rows if value]
