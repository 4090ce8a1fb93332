"""`Subject`: what the engine knows of the code under test, of any kind, without running it."""

from __future__ import annotations

import inspect
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

from labelcheck.generators.families import Family
from labelcheck.generators.models import Model, from_json
from labelcheck.queries import Query, get_query
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import (
    About,
    Bound,
    Contract,
    Params,
    combinations,
    parameter_values,
)
from labelcheck.subjects.locators import BuiltIn, Locator

if TYPE_CHECKING:
    from labelcheck.reports.records import Earlier, Finding, Json
    from labelcheck.subjects.session import Session


@dataclass(frozen=True, kw_only=True)
class Subject(ABC):
    """A subject's description, and the `locator` from which a child process loads its code.

    `spec` is the subject as the user named it, and `code` changes when its code does. `params` are
    the values to check, which `--param` may have put in place of the `declared` ones. `constants`
    are the integers in its code. The fields from `bound` on are set by kinds that have labels.
    """

    kind: ClassVar[str]
    contract: ClassVar[type[Contract]]
    collides: ClassVar[bool] = False  # whether a search for collisions applies
    stepwise: ClassVar[bool] = False  # each step of an instance may cost as much as encoding one

    spec: str
    locator: Locator
    code: str = ""
    name: str
    family: Family
    query: Query
    params: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    declared: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    connected: bool
    max_n: int | None
    about: About
    constants: tuple[int, ...] = ()
    operations: tuple[str, ...] = ()  # the updates that it offers, all of which a pass must try
    bulk: bool = True  # whether it answers whole blocks of pairs
    bound: str | None = None
    table_bound: str | None = None
    step_bound: str | None = None
    has_labels: bool = False  # and so a decoder in a process of its own
    has_widths: bool = False
    distinct: bool = False
    knows_n: bool = False
    decodes: bool = True
    fast: bool = False

    @staticmethod
    def of(scheme: Contract, spec: str, locator: Locator) -> Subject:
        """The subject for a contract of any kind."""
        from labelcheck.subjects.kinds import KINDS, get_kind

        kind = next(kind for kind in map(get_kind, KINDS) if isinstance(scheme, kind.contract))
        return kind(
            spec=spec,
            locator=locator,
            name=scheme.name,
            family=scheme.domain(),
            query=get_query(scheme.query),
            params=dict(scheme.params),
            declared=dict(scheme.params),
            connected=scheme.connected,
            max_n=scheme.max_n,
            about=scheme.about,
            **kind.traits(scheme),
        )

    @classmethod
    @abstractmethod
    def traits(cls, contract: Any) -> dict[str, Any]:
        """The fields that this kind sets besides the shared ones."""

    @classmethod
    @abstractmethod
    def introduced(cls, hello: Json, shared: dict[str, Any]) -> Contract:
        """The contract that a command's reply to `hello` declares; `shared` has its shared fields.

        Its functions are placeholders, since the code is in the command.
        """

    @abstractmethod
    def session(self, settings: Settings) -> Session:
        """A new session. Its processes start when they are first needed.

        A kind imports its sessions only here, since `describing` must not load them.
        """

    @property
    def instances(self) -> Family:
        """The family from which instances are generated."""
        return self.family

    @property
    def largest(self) -> int | None:
        """The greatest `n` of an instance that the subject takes."""
        return self.max_n

    def size_in_words(self, n: int) -> str:
        return f"{n} vertices"

    def admits(self, model: Any) -> bool:
        """Whether a member of `instances` is within `max_n` and `connected`."""
        return model.n <= (self.max_n or model.n) and (not self.connected or model.is_connected())

    def stored(self, model: Any) -> dict[str, Any]:
        """The fields of a finding that hold this instance."""
        return {"instance": model.to_json()}

    def restored(self, record: Finding | Earlier) -> Model:
        """The inverse of `stored`. Raises `ValueError` unless the record is of the family."""
        model = from_json(record.instance)
        if type(model) is not self.family.model:
            raise ValueError(f"{self.spec} takes {self.family}, not {model.family}")
        return model

    def is_of_family(self, finding: Finding) -> bool:
        return bool(finding.instance.get("family") == self.family.model.family)

    def has_pair(self, model: Any, pair: tuple[int, int]) -> bool:
        return 0 <= pair[0] < model.n and 0 <= pair[1] < (2**62 if self.query.second else model.n)

    def promises(self) -> list[str]:
        """What a pass vouches for. To drop one is to lose coverage."""
        promised = {
            "disconnected instances": not self.connected,
            "answers": self.decodes,
            "answers without n": not self.knows_n,
            "distinct labels": self.distinct,
            "widths": self.has_widths,
            "a bound on labels": self.bound is not None,
            "a bound on tables": self.table_bound is not None,
            "a bound on steps": self.step_bound is not None,
        }
        values = [f"{name} = {value}" for name, row in self.declared.items() for value in row]
        return [promise for promise, kept in promised.items() if kept] + values

    @cached_property
    def key(self) -> str:
        """Names this subject, with its code and parameter values, in the keys of units."""
        return f"{self.spec}#{digest(self.code, dict(self.params))[:12]}"

    @property
    def held_as(self) -> str:
        """Names the code in a child process that holds it."""
        return self.spec + self.code

    @property
    def built_in(self) -> bool:
        return isinstance(self.locator, BuiltIn)

    @property
    def known_defect(self) -> str:
        """Why an audit expects this subject to fail. Only a built-in one can say so."""
        return self.about.defect if self.built_in else ""

    def param_sets(self) -> list[Params]:
        return combinations(self.params)

    def declared_sets(self) -> list[Params]:
        return combinations(self.declared)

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


def in_words(bound: Bound | None) -> str | None:
    if not callable(bound):
        return None if bound is None else str(bound)
    doc = inspect.getdoc(bound) if inspect.isroutine(bound) else None
    return " ".join(doc.split("\n\n")[0].split()) if doc else "a function of n"


def placeholder(*_: object) -> Any:
    """Stands for a command's function in a contract."""
    raise TypeError("this subject's code runs in its own process")
