"""A child process's side of a Python subject: holding it, and calling its functions safely."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from labelcheck.queries.answers import Refused
from labelcheck.running.serve import describe_error
from labelcheck.schemes.contract import Contract, Unsupported
from labelcheck.subjects.importing import load_contract
from labelcheck.subjects.locators import BuiltIn, PythonCode
from labelcheck.subjects.replies import Failure, LeftOut, Malformed

_contracts: dict[str, Contract] = {}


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
    error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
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
            answers.append(_raised(role, error, len(answers)))
            if isinstance(failure := answers[-1], Failure):
                return failure
    return answers


def answer_block(
    role: str, ask: Callable[[Any, Any], Any], firsts: Sequence[Any], seconds: Sequence[Any]
) -> list[Any] | Failure:
    """The same for every first with every second."""
    answers: list[Any] = []
    # A comprehension is quicker, but would lose the answers before a refusal, wrong ones too.
    # Ready-made indices come next: `append` takes up to 5% longer with a light decoder.
    places = list(range(len(seconds)))
    row: list[Any] = [None] * len(places)
    for first in firsts:
        unasked = iter(places)
        while True:
            try:  # around the loop, since inside it would cost 1% more
                for place in unasked:
                    row[place] = ask(first, seconds[place])
                break
            except BaseException as error:
                row[place] = _raised(role, error, len(answers) + place)
                if isinstance(failure := row[place], Failure):
                    return failure
        answers += row
    return answers


def _raised(role: str, error: BaseException, index: int) -> Failure | Refused:
    meaning = caught(role, error, index)
    return meaning if isinstance(meaning, Failure) else Refused(meaning.reason)
