"""Stand-ins for a user's own family and query.

The engine calls them as it would the originals. The user's functions run in a supervised process
of their own, which neither encodes nor decodes.
"""

from __future__ import annotations

import atexit
from dataclasses import dataclass, replace
from functools import cache
from random import Random
from typing import TYPE_CHECKING, Any

from labelcheck.generators.families import FamilyError, get_family
from labelcheck.generators.models import Model
from labelcheck.queries import QUERIES, Query, QueryError, get_query
from labelcheck.queries.blocks import Block
from labelcheck.queries.packing import Packed
from labelcheck.queries.query import Vertices
from labelcheck.running.serve import describe_error
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Contract
from labelcheck.subjects.locators import PythonCode
from labelcheck.subjects.replies import Failure
from labelcheck.subjects.subject import Subject

if TYPE_CHECKING:
    from labelcheck.subjects.processes import PythonProcess

_PATIENCE = 30  # times the time-out: a definition is written to be plain, not fast


@dataclass(frozen=True)
class _Remote:
    """A function of the family, by its key in `user_code`, or a method of the query."""

    locator: PythonCode
    settings: Settings
    of_query: bool
    name: str

    def __call__(self, *args: Any) -> Any:
        reply = _process(self.locator, self.settings).call(
            "the query" if self.of_query else self.name,
            ("", self.locator),
            _call,
            self.of_query,
            self.name,
            args,
            wait=_PATIENCE * self.settings.timeout,
            items=1 << 20,
        )
        if isinstance(reply, Failure):
            raise (QueryError if self.of_query else FamilyError)(reply.message)
        return reply


class _RemoteQuery(Query):
    def __init__(self, query: Query, locator: PythonCode, settings: Settings) -> None:
        self.name = query.name
        self.accepts = query.accepts and _Remote(locator, settings, True, "accepts")
        self._true_answers = _Remote(locator, settings, True, "true_answers")
        self._rejected = _Remote(locator, settings, True, "rejected")
        self._accepts_all = _Remote(locator, settings, True, "accepts_all")

    def true_answers(self, model: Model, us: Vertices, vs: Vertices) -> list[Any]:
        return list(self._true_answers(model, us, vs))

    def rejected(self, model: Model, us: Vertices, vs: Vertices, answers: list[Any]) -> list[int]:
        return list(self._rejected(model, us, vs, answers))

    def accepts_all(self, model: Model, block: Block, answers: Packed) -> bool:
        return bool(self._accepts_all(model, block, answers))


def has_definitions(subject: Subject) -> bool:
    """Whether its family or its query has functions of the user's."""
    return bool(subject.family.user_code()) or subject.query.name not in QUERIES


def with_stand_ins(subject: Subject, settings: Settings) -> Subject:
    """The subject without any of the user's functions. They are tried once first, so that a slip
    in one raises `FamilyError` or `QueryError` before the run."""
    locator, family, query = subject.locator, subject.family, subject.query
    assert isinstance(locator, PythonCode)
    if has_definitions(subject):
        model = family.random(next(iter(family.distributions)), 4, Random(0), subject.connected)
        if family.contains(model) and subject.admits(model) and query.name not in QUERIES:
            query.true_answers(model, [0], [0])
    if query.name not in QUERIES:
        query = _RemoteQuery(query, locator, settings)
    remote = {key: _Remote(locator, settings, False, key) for key in family.user_code()}
    return replace(subject, family=family.with_user_code(remote), query=query)


@cache
def _process(locator: PythonCode, settings: Settings) -> PythonProcess:
    from labelcheck.subjects.processes import PythonProcess

    process = PythonProcess(settings, locator)
    atexit.register(process.stop)
    return process


def _call(contract: Contract, of_query: bool, name: str, args: tuple[Any, ...]) -> Any:
    try:
        if of_query:
            return getattr(get_query(contract.query), name)(*args)
        value = get_family(contract.family).user_code()[name](*args)
        return bool(value) if name.endswith(".contains") else value
    except (FamilyError, QueryError) as error:
        return Failure("crash", str(error), cause="raised")
    except BaseException as error:
        return Failure("crash", f"{name} raised {describe_error(error)}", cause="raised")
