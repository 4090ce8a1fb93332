"""An `Index` as the engine sees it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Index
from labelcheck.subjects.locators import Command
from labelcheck.subjects.subject import Subject, placeholder

if TYPE_CHECKING:
    from labelcheck.reports.records import Json
    from labelcheck.subjects.index.session import IndexSession


@dataclass(frozen=True, kw_only=True)
class IndexSubject(Subject):
    kind = "index"
    contract = Index

    by_rows: bool

    @classmethod
    def traits(cls, contract: Index) -> dict[str, Any]:
        return {"by_rows": contract.ask_row is not None}

    @classmethod
    def introduced(cls, hello: Json, shared: dict[str, Any]) -> Index:
        return Index(**shared, build=placeholder, ask=placeholder)

    def session(self, settings: Settings) -> IndexSession:
        from labelcheck.subjects.index.session import CommandIndex, PythonIndex

        kind = CommandIndex if isinstance(self.locator, Command) else PythonIndex
        session = kind(self, settings)
        session.by_rows = self.by_rows
        return session
