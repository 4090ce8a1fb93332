"""Rows of the claims ledger."""

from typing import Literal

from msgspec import Struct

from labelcheck.reports.records import ClaimVerdict, Grade, Json

Impact = Literal["breaks-scheme", "breaks-proof", "edge-case", "misprint"]
Vacuity = Literal["never-met", "idle-hypotheses", "constant"]
"""Why a claim that nothing refutes is no evidence: no case meets its hypotheses, or the conditions
of its implications; it holds without all of its hypotheses; its conclusion uses no variable."""


class Hypothesis(Struct, frozen=True, kw_only=True):
    """A named condition of a claim. `witness` refutes the claim without it; `scope` says how
    far the search for one went."""

    name: str
    statement: str = ""
    witness: Json | None = None
    scope: str = ""


class ClaimResult(Struct, frozen=True, kw_only=True):
    """The verdict on one statement.

    `scope` is what the verdict covers, as "n <= 9", or why the claim is not checkable.
    `witness` holds named values; its key "instance", if any, is a model, and "pair" two of its
    vertices. `example` tells the witness in words. `source` is how a user's own lemma was named,
    as "file.py:variable".

    `expected_refuted` marks a paper's row that is known to fail, and `repair` is the id of the row
    that mends it. A refuted row has a `cause`, the id of its root cause, which may be its own; a
    paper's also has a `grade`. A root error has a `title`, and its `consequence` for the paper.

    A row that checks a built-in scheme names it in `subject`, and lists in `mends` the root causes
    that the scheme corrects. `proof_fails_at` is the row that breaks a theorem's printed proof,
    and `known_from` says how the theorem is known all the same.
    """

    id: str
    verdict: ClaimVerdict
    witness: Json | None
    statement: str = ""
    conclusion: str = ""
    method: str = ""
    scope: str = ""
    up_to: int | None = None
    explanation: str = ""
    hypotheses: list[Hypothesis] = []
    dropped: list[str] = []
    expected_refuted: bool = False
    impact: Impact | None = None
    repair: str = ""
    note: str = ""
    source: str = ""
    cause: str = ""
    grade: Grade | None = None
    title: str = ""
    example: str = ""
    consequence: str = ""
    vacuous: Vacuity | None = None
    subject: str = ""
    mends: list[str] = []
    proof_fails_at: str = ""
    known_from: str = ""
