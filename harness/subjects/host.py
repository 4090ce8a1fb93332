"""A child process's side of a Python subject: holding it, and calling its functions safely."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from operator import length_hint
from typing import Any

from labelcheck.queries.answers import Refused
from labelcheck.running.serve import describe_error
from labelcheck.schemes.contract import Contract, Unsupported
from labelcheck.subjects.importing import load_contract
from labelcheck.subjects.locators import BuiltIn, PythonCode
from labelcheck.subjects.replies import Failure, LeftOut, Malformed

_contracts: dict[str, Contract] = {}
_refusing: set[str] = set()  # the roles that have called a pair unsupported


def load(key: str, locator: BuiltIn | PythonCode) -> None:
    hold(key, load_contract(locator))


def hold(key: str, contract: Contract) -> None:
    _contracts[key] = contract


def call(key: str, function: Callable[..., Any], *args: Any) -> Any:
    return function(_contracts[key], *args)


def refusal(contract: Contract, model: Any) -> Failure | LeftOut | None:
    """What keeps the subject from taking the model, by its own `accepts`."""
    try:
        return None if not contract.accepts or contract.accepts(model) else LeftOut("domain")
    except BaseException as error:
        return caught("accepts", error)


def caught(role: str, error: BaseException, index: int | None = None) -> Failure | LeftOut:
    """What an exception from the subject's code means."""
    if isinstance(error, Unsupported):
        return LeftOut("unsupported", f"{error!s:.200}")
    if isinstance(error, Malformed):
        return error.failure
    frames = error.__traceback__ and error.__traceback__.tb_next
    while frames and frames.tb_frame.f_globals is globals():  # a comprehension's own frame
        frames = frames.tb_next
    error.__traceback__ = frames
    if isinstance(error, MemoryError):
        message = f"{role} ran out of memory: {describe_error(error)}"
        return Failure("crash", message, index, cause="memory")
    return Failure("crash", f"{role} raised {describe_error(error)}", index, cause="raised")


def answer_each(
    role: str, ask: Callable[[Any, Any], Any], pairs: Iterable[tuple[Any, Any]]
) -> list[Any] | Failure:
    """The answer to each pair, with `Refused` for those that are unsupported."""
    answers: list[Any] = []
    for first, second in pairs:
        try:
            answers.append(ask(first, second))
        except BaseException as error:
            meaning = caught(role, error, len(answers))
            if isinstance(meaning, Failure):
                return meaning
            answers.append(Refused(meaning.reason))
            _refusing.add(role)
    return answers


def answer_block(
    role: str, ask: Callable[[Any, Any], Any], firsts: Sequence[Any], seconds: Sequence[Any]
) -> list[Any] | Failure:
    """The same for every first with every second.

    Only a comprehension keeps pace with a bare loop, but an exception loses its answers. So the
    block in which a subject first refuses a pair is asked again, and later ones pair by pair.
    """
    if role not in _refusing:
        rows = [(first, iter(seconds)) for first in firsts]
        try:
            return [ask(first, second) for first, row in rows for second in row]
        except BaseException as error:
            asked = sum(len(seconds) - length_hint(row) for _, row in rows)
            if isinstance(meaning := caught(role, error, asked - 1), Failure):
                return meaning
            _refusing.add(role)
    return answer_each(role, ask, product(firsts, seconds))
