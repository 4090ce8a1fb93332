"""A claim as the planning process holds it: a blank row, and where a worker finds its code."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import msgspec
from msgspec.structs import replace

from labelcheck.claims import ledger
from labelcheck.claims.lemmas import load_lemmas, perform
from labelcheck.claims.results import blank_row
from labelcheck.errors import UsageError
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Job, Lost, Settings, Unit
from labelcheck.schemes.contract import suggestion
from labelcheck.subjects.subject import PythonCode


@dataclass(frozen=True)
class Entry:
    """`code` is None for a paper's claim. `digest` changes when a user's code does."""

    row: ClaimResult
    code: PythonCode | None = None
    digest: str = ""

    @classmethod
    def built_in(cls, id: str) -> "Entry":
        return cls(blank_row(ledger.get(id)))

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
        [reply] = yield [Unit(key, _work, (self.code, row.id, task, settings, *args), _Reply)]
        if isinstance(reply, Lost):
            return reply
        if reply.error:
            raise UsageError(f"{row.source or row.id}: {reply.error}")
        return msgspec.convert(reply.value, returns)


def entries_named(name: str, settings: Settings) -> list[Entry]:
    """An id, a paper, the start of a statement's id, or a user's `file.py:variable`."""
    place = name.rpartition(":")[0]
    is_module = place not in ledger.PAPERS and all(it.isidentifier() for it in place.split("."))
    if name.endswith(".py") or place.endswith(".py") or is_module:
        lemmas = load_lemmas(name, settings)
        return [Entry(replace(it, source=name), lemmas.code, lemmas.digest) for it in lemmas.rows]
    return [Entry.built_in(id) for id in ledger.matching(name)]


@dataclass(frozen=True)
class _Reply:
    value: Any = None
    error: str = ""


def _work(
    code: PythonCode | None, id: str, task: Callable[..., Any], settings: Settings, *args: Any
) -> _Reply | Lost:
    try:
        if code is None:
            value = task(ledger.get(id), settings, *args)
        else:
            value = perform(code, id, task, settings, *args)
    except UsageError as error:
        return _Reply(error=str(error))
    return value if isinstance(value, Lost) else _Reply(msgspec.to_builtins(value))
