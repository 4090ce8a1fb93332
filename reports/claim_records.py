"""Rows of the claims ledger."""

from typing import Literal

from msgspec import Struct

from labelcheck.reports.records import ClaimVerdict, Json

Impact = Literal["breaks-scheme", "breaks-proof", "edge-case", "misprint"]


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
    vertices. `expected_refuted` marks a known defect of a paper, and `repair` is the id of the
    row that mends it. `source` is how a user's own lemma was named, as "file.py:variable".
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
