"""The process that holds a dynamic subject's store, in Python or behind a command."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby, takewhile
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.queries import get_query
from labelcheck.queries.answers import Form
from labelcheck.reports.records import Json
from labelcheck.schemes.contract import Params
from labelcheck.schemes.dynamic.contract import Dynamic
from labelcheck.subjects import wire
from labelcheck.subjects.dynamic import host
from labelcheck.subjects.dynamic.host import ASK, BOUND, LABEL, START, Call
from labelcheck.subjects.host import caught
from labelcheck.subjects.processes import CommandProcess, PythonProcess
from labelcheck.subjects.replies import Failure, LeftOut, Malformed
from labelcheck.subjects.scheme.labels import read_labels
from labelcheck.subjects.subject import Subject

_SECONDS_IN_REQUEST = 0.25  # so that a slow store is heard from, and only a hung one is silent
_MOST_IN_REQUEST = 5_000


class Store(ABC):
    def perform(
        self, calls: Sequence[Call], params: Params, wait: float, singly: bool = False
    ) -> list[Any]:
        """The result of each call, up to one that is a `Failure` or `LeftOut`.

        A failure's `index` is None if it may be that of a later call, sent with this one. That
        cannot happen `singly`.
        """
        results: list[Any] = []
        while len(results) < len(calls):
            sent = calls[len(results) : len(results) + (1 if singly else _MOST_IN_REQUEST)]
            results += self._perform_some(sent, params, wait)
            if isinstance(results[-1], Failure | LeftOut):
                break
        return results

    @abstractmethod
    def _perform_some(self, calls: Sequence[Call], params: Params, wait: float) -> list[Any]:
        """The results of one request, which takes one or more of the first calls."""

    def refusals(self, models: Sequence[Model], wait: float) -> list[Failure | LeftOut | None]:
        """What the subject's `accepts` has against each model."""
        return [None] * len(models)


def _of_request(failure: Failure, calls: int) -> Failure:
    return replace(failure, index=0 if calls == 1 else None)


class PythonStore(Store):
    def __init__(self, subject: Subject, process: PythonProcess) -> None:
        self._subject: Any = subject.held_as, subject.locator
        self._process = process

    def _call(self, role: str, function: Callable[..., Any], *args: Any, wait: float) -> Any:
        items = len(args[0])
        return self._process.call(role, self._subject, function, *args, wait=wait, items=items)

    def _perform_some(self, calls: Sequence[Call], params: Params, wait: float) -> list[Any]:
        role = calls[0][0] if len(calls) == 1 else "the store"
        wait += _SECONDS_IN_REQUEST * (len(calls) > 1)
        reply = self._call(role, host.perform, calls, params, _SECONDS_IN_REQUEST, wait=wait)
        return [_of_request(reply, len(calls))] if isinstance(reply, Failure) else list(reply)

    def refusals(self, models: Sequence[Model], wait: float) -> list[Failure | LeftOut | None]:
        reply = self._call("accepts", host.refusals, models, wait=wait)
        return [reply] * len(models) if isinstance(reply, Failure) else list(reply)


class CommandStore(Store):
    def __init__(self, contract: Dynamic, process: CommandProcess) -> None:
        self._contract, self._process = contract, process
        self._at_once = 4  # questions or labels in a line, as many as are soon answered

    def _perform_some(self, calls: Sequence[Call], params: Params, wait: float) -> list[Any]:
        name = calls[0][0]
        if name == BOUND:
            try:
                return [self._contract.max_width(*calls[0][1:], **params)]
            except Exception as error:
                return [caught("the bound", error, 0)]
        most = self._at_once if name in (ASK, LABEL) else 1
        sent = list(takewhile(lambda call: call[0] == name, calls[:most]))
        (request,) = requests_for(sent, params)
        reply = self._process.ask(name, request, wait=wait, items=len(sent))
        if name in (ASK, LABEL) and self._process.seconds:
            fitting = int(len(sent) * _SECONDS_IN_REQUEST / self._process.seconds)
            self._at_once = max(1, min(fitting, max(most, 8 * len(sent))))
        results = self._results_in(reply, sent)
        return [_of_request(results, len(sent))] if isinstance(results, Failure) else results

    def _results_in(self, reply: Json | Failure | LeftOut, sent: list[Call]) -> list[Any] | Failure:
        name = sent[0][0]
        if name == ASK:
            query = get_query(self._contract.query)
            return wire.answers_in(reply, name, len(sent), query, Form.NUMBERS)
        if isinstance(reply, Failure):
            return reply
        if isinstance(reply, LeftOut):
            return [reply]
        try:
            return self._labels_in(reply, [call[1] for call in sent]) if name == LABEL else [None]
        except Malformed as error:
            return error.failure

    def _labels_in(self, reply: Json, vertices: list[int]) -> list[tuple[Any, int | None]]:
        contract = self._contract
        for key in ["labels", "widths"] if contract.width else ["labels"]:
            if not isinstance(reply.get(key), list) or len(reply[key]) != len(vertices):
                raise Malformed(f'label replied {reply!r:.80}, with no "{key}" for each vertex')

        def read(i: int, v: int) -> tuple[Any, int | None]:
            measure = (lambda *_: [reply["widths"][i]]) if contract.width else None
            labels, widths = read_labels("label", [reply["labels"][i]], contract.labels, measure, v)
            return labels[0], widths[0] if widths else None

        return [read(i, v) for i, v in enumerate(vertices)]


def requests_for(calls: Sequence[Call], params: Params) -> list[Json]:
    """The lines that make these calls. A run of questions, or of labels, is one line."""
    requests = []
    for name, run in groupby(calls, key=lambda call: call[0]):
        if name == ASK:
            requests.append(wire.request(ASK, params, pairs=[call[1:] for call in run]))
        elif name == LABEL:
            requests.append(wire.request(LABEL, params, vertices=[call[1] for call in run]))
        elif name == START:
            requests.append(wire.request(START, params))
        elif name != BOUND:
            requests += [wire.request("update", params, step=step) for step in run]
    return requests
