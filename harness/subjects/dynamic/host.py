"""The calls that a child process makes into a `Dynamic`. It holds one store at a time.

A call is a tuple: a step of a history, or one of the names below with its operands.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.queries import get_query
from labelcheck.queries.answers import Answer, Form, Refused, plain_answers
from labelcheck.schemes.contract import Params
from labelcheck.schemes.dynamic.contract import Dynamic, keywords_for
from labelcheck.subjects.host import caught, refusal
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.scheme.labels import read_labels

Call = tuple[Any, ...]

START = "start"
ASK = "ask"  # u, v: gives a plain answer, or `Refused`
LABEL = "label"  # v: gives the label in its plain form, and its width or None
BOUND = "bound"  # the vertices created and the steps taken: gives bits or None

_store: Any = None
_functions: tuple[tuple[Dynamic, Params], dict[str, Callable[..., Any]]] | None = None


def perform(contract: Dynamic, calls: Sequence[Call], params: Params, seconds: float) -> list[Any]:
    """The results of the first calls: one at least, and as many as so many seconds allow.

    A `Failure` or `LeftOut` ends the list.
    """
    functions, results = _functions_of(contract, params), list[Any]()
    deadline = time.monotonic() + seconds
    for name, *operands in calls:
        try:
            results.append(functions[name](*operands))
        except BaseException as error:
            meaning = caught(name, error, 0)
            if name != ASK or isinstance(meaning, Failure):
                return [*results, meaning]
            results.append(Refused(meaning.reason))
        if time.monotonic() > deadline:
            break
    return results


def refusals(contract: Dynamic, models: Sequence[Model]) -> list[Failure | LeftOut | None]:
    return [refusal(contract, model) for model in models]


def _functions_of(contract: Dynamic, params: Params) -> dict[str, Callable[..., Any]]:
    global _functions
    if _functions is None or _functions[0][0] is not contract or _functions[0][1] != params:
        _functions = (contract, params), _bind(contract, params)
    return _functions[1]


def _bind(contract: Dynamic, params: Params) -> dict[str, Callable[..., Any]]:
    def with_params(function: Any) -> Any:
        return function and partial(function, **keywords_for(function, params))

    new_store, answer_of, label_of = map(
        with_params, (contract.start, contract.ask, contract.label)
    )
    answer, width = get_query(contract.query).answer, contract.width

    def start() -> None:
        global _store
        _store = None  # a subject may keep all its stores in one table
        _store = new_store()

    def update(operation: Callable[..., Any], *operands: int) -> None:
        operation(_store, *operands)

    def ask(u: int, v: int) -> Any:
        got = answer_of(_store, u, v)
        if answer is Answer.PATH and isinstance(got, Iterator):
            got = list(got)
        return plain_answers(answer, Form.NUMBERS, [got])[0]

    def label(v: int) -> tuple[Any, int | None]:
        measure = (lambda _, labels: [width(labels[0])]) if width else None
        labels, widths = read_labels("label", [label_of(_store, v)], contract.labels, measure, v)
        return labels[0], widths[0] if widths else None

    functions: dict[str, Callable[..., Any]] = {START: start, ASK: ask, LABEL: label}
    functions[BOUND] = partial(contract.max_width, **params)
    for name, operation in contract.operations.items():
        functions[name] = partial(update, with_params(operation))
    return functions
