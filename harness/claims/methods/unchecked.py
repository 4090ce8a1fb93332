"""Statements that no finite computation can test."""

from collections.abc import Collection

from labelcheck.claims.claim import Claim, Method, Outcome
from labelcheck.running.work import Settings


class NotCheckable(Method):
    """An asymptotic or cited result. `reason` says why; `see` names rows on its finite parts."""

    name = "none"

    def __init__(self, reason: str, *see: str) -> None:
        self.reason, self.see = reason, see

    def run(self, claim: Claim, settings: Settings, drop: Collection[str]) -> Outcome:
        parts = f"Its finite parts are tested in {', '.join(self.see)}." if self.see else ""
        return Outcome("not-checkable", self.reason, explanation=parts)
