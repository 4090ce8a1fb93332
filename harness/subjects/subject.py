"""What the harness knows of a subject without running its code."""

import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Self

from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import About, Bound, Params, Scheme, combinations, parameter_values
from labelcheck.schemes.rows import RowDecoder


@dataclass(frozen=True)
class BuiltIn:
    name: str


@dataclass(frozen=True)
class PythonCode:
    """A variable of a module, or a pickled scheme.

    `sources` holds the files under `root` that loading it read, for a machine that lacks them.
    """

    folder: str
    root: str
    module: str = ""
    file: str = ""
    variable: str = ""
    pickled: bytes = b""
    search_path: tuple[str, ...] = ()
    sources: tuple[tuple[str, bytes], ...] = ()


@dataclass(frozen=True)
class Command:
    folder: str
    arguments: tuple[str, ...]


Locator = BuiltIn | PythonCode | Command


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A scheme's description, and the `locator` from which a child process loads its code.

    `spec` is the subject as the user named it. `code` changes when its code does.
    """

    spec: str
    locator: Locator
    code: str = ""
    name: str
    family: str
    query: str
    params: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    bound: str | None
    table_bound: str | None
    connected: bool
    max_n: int | None
    distinct: bool
    knows_n: bool
    decodes: bool
    fast: bool
    about: About

    @classmethod
    def of(cls, scheme: Scheme, spec: str, locator: Locator) -> Self:
        return cls(
            spec=spec,
            locator=locator,
            name=scheme.name,
            family=scheme.family,
            query=scheme.query,
            params=dict(scheme.params),
            bound=_in_words(scheme.bound),
            table_bound=_in_words(scheme.table_bound),
            connected=scheme.connected,
            max_n=scheme.max_n,
            distinct=scheme.distinct,
            knows_n=scheme.knows_n,
            decodes=scheme.decode is not None,
            fast=isinstance(scheme.decode, RowDecoder),
            about=scheme.about,
        )

    @property
    def key(self) -> str:
        """Names this subject, with its code and parameter values, in the keys of units."""
        return f"{self.spec}#{digest(self.code, dict(self.params))[:12]}"

    @property
    def built_in(self) -> bool:
        return isinstance(self.locator, BuiltIn)

    @property
    def known_defect(self) -> str:
        """Why an audit expects this subject to fail. Only a built-in one can say so."""
        return self.about.defect if self.built_in else ""

    def param_sets(self) -> list[Params]:
        return combinations(self.params)

    def with_params(self, values: Mapping[str, Sequence[Any]]) -> Self:
        """This subject with other values for those of its parameters that `values` names."""
        merged = {name: values.get(name, old) for name, old in self.params.items()}
        return replace(self, params=parameter_values(self.query, merged))

    def params_from_json(self, stored: Mapping[str, Any]) -> Params:
        """The parameters that `params_to_json` stored; defaults stand in for missing ones."""
        values = {
            name: [Fraction(value) if isinstance(self.params[name][0], Fraction) else value]
            for name, value in stored.items()
            if name in self.params
        }
        return self.with_params(values).param_sets()[0]


def params_to_json(params: Params) -> dict[str, Any]:
    return {name: str(v) if isinstance(v, Fraction) else v for name, v in params.items()}


def _in_words(bound: Bound | None) -> str | None:
    if not callable(bound):
        return None if bound is None else str(bound)
    doc = inspect.getdoc(bound) if inspect.isroutine(bound) else None
    return " ".join(doc.split("\n\n")[0].split()) if doc else "a function of n"
