"""A `Scheme` as the engine sees it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from labelcheck.queries.answers import Form
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.rows import RowDecoder
from labelcheck.subjects.locators import Command
from labelcheck.subjects.subject import Subject, in_words, placeholder

if TYPE_CHECKING:
    from labelcheck.reports.records import Json
    from labelcheck.subjects.scheme.session import SchemeSession

_HELLO_FIELDS = ("bound", "table_bound", "distinct", "knows_n", "labels")


@dataclass(frozen=True, kw_only=True)
class SchemeSubject(Subject):
    """`remote` is a command's contract, which holds its bounds."""

    kind = "scheme"
    contract = Scheme
    collides = True

    form: Form
    remote: Scheme | None

    @classmethod
    def traits(cls, contract: Scheme) -> dict[str, Any]:
        return {
            "bound": in_words(contract.bound),
            "table_bound": in_words(contract.table_bound),
            "step_bound": in_words(contract.step_bound),
            "has_labels": True,
            "has_widths": contract.labels == "bits" or contract.width is not None,
            "distinct": contract.distinct,
            "knows_n": contract.knows_n,
            "decodes": contract.decode is not None,
            "fast": isinstance(contract.decode, RowDecoder),
            "form": Form(contract.labels),
            "remote": contract if contract.encode is placeholder else None,
        }

    @classmethod
    def introduced(cls, hello: Json, shared: dict[str, Any]) -> Scheme:
        own = {key: hello[key] for key in _HELLO_FIELDS if hello.get(key) is not None}
        width = placeholder if hello.get("widths") is True else None
        return Scheme(**shared, encode=placeholder, decode=placeholder, width=width, **own)

    def session(self, settings: Settings) -> SchemeSession:
        if isinstance(self.locator, Command):
            from labelcheck.subjects.scheme.command import CommandScheme

            assert self.remote
            return CommandScheme(self, settings, self.remote)
        from labelcheck.subjects.scheme.python import PythonScheme

        return PythonScheme(self, settings, self.form)
