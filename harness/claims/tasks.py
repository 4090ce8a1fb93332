"""What a worker can be asked to do with a claim, be it a paper's or a user's."""

from collections.abc import Sequence

from labelcheck.claims.claim import Claim, Outcome
from labelcheck.claims.methods.solving import Solve
from labelcheck.errors import UsageError
from labelcheck.reports.records import Json
from labelcheck.running.work import Settings


def decide(claim: Claim, settings: Settings, drop: Sequence[str]) -> Outcome:
    return claim.method.run(claim, settings, drop)


def export(claim: Claim, settings: Settings, drop: Sequence[str], n: int | None) -> str:
    """The z3 query at size n, by default the largest of the profile."""
    method = claim.method
    assert isinstance(method, Solve)
    largest = max(method.up_to.values())
    if n is None or not method.sized:
        n = method.up_to[settings.profile]
    elif not method.start <= n <= largest:
        raise UsageError(f"--size is from {method.start} to {largest} for this claim")
    notes = [claim.id, claim.statement, *(f"without the hypothesis {name}" for name in drop)]
    size = f" with {method.size} = {n}" if method.sized else ""
    notes.append(f"sat means that there is a counterexample{size}")
    comments = "".join(f"; {' '.join(note.split())}\n" for note in notes)
    return comments + method.smt2(claim, n, drop)


def confirm(claim: Claim, settings: Settings, drop: Sequence[str], witness: Json) -> bool:
    try:
        return claim.method.refutes(claim, witness, drop)
    except ValueError as error:
        raise UsageError(f"cannot replay its witness: {error}") from None


def still_fits(claim: Claim, settings: Settings, drop: Sequence[str], witness: Json) -> bool:
    """As `confirm`, but a witness that is no case of the claim just does not refute it."""
    try:
        return claim.method.refutes(claim, witness, drop)
    except ValueError:
        return False
