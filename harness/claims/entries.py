"""A claim as the planning process holds it: a blank row, and where a worker finds its code."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import msgspec
from msgspec.structs import replace

from labelcheck.claims.claim import Claim
from labelcheck.claims.lemmas import load_lemmas, perform
from labelcheck.errors import UsageError, suggestion
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.subjects.locators import PythonCode

Home = PythonCode | Callable[[str], Claim]
"""Where a worker finds a claim: in a user's file, or by calling a function of ours with its id."""


@dataclass(frozen=True)
class Entry:
    """A claim that is ready to be tested. `digest` changes when a user's code does."""

    row: ClaimResult
    home: Home
    digest: str = ""

    @property
    def hypotheses(self) -> list[str]:
        return [hypothesis.name for hypothesis in self.row.hypotheses]

    def require_hypotheses(self, names: Sequence[str]) -> None:
        for name in names:
            if name not in self.hypotheses:
                hint = suggestion(name, self.hypotheses) if self.hypotheses else "it has none"
                raise UsageError(f"{self.row.id} has no hypothesis {name!r:.60}; {hint}")

    def ask(
        self, returns: Any, task: Callable[..., Any], settings: Settings, *args: Any
    ) -> Job[Any]:
        """What the task gives in a worker, or Lost."""
        row = self.row
        key = f"claim/{row.id}/{task.__name__}/{digest(row.source, self.digest, settings, args)}"
        [reply] = yield [Unit(key, _work, (self.home, row.id, task, settings, *args), _Reply)]
        if isinstance(reply, Lost):
            return reply
        if reply.error:
            raise UsageError(f"{row.source or row.id}: {reply.error}")
        return msgspec.convert(reply.value, returns)


def lemma_entries(name: str, settings: Settings) -> list[Entry]:
    """The claims that a user's `file.py:variable` or `module:variable` names."""
    lemmas = load_lemmas(name, settings)
    return [Entry(replace(row, source=name), lemmas.code, lemmas.digest) for row in lemmas.rows]


@dataclass(frozen=True)
class _Reply:
    value: Any = None
    error: str = ""


def _work(
    home: Home, id: str, task: Callable[..., Any], settings: Settings, *args: Any
) -> _Reply | Lost:
    try:
        if callable(home):
            value = task(home(id), settings, *args)
        else:
            value = perform(home, id, task, settings, *args)
    except UsageError as error:
        return _Reply(error=str(error))
    return value if isinstance(value, Lost) else _Reply(msgspec.to_builtins(value))
