"""A user's lemmas. Their code runs only in a supervised child process."""

import os
import signal
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

from labelcheck.claims.claim import Claim
from labelcheck.claims.methods.plain import Reading
from labelcheck.claims.results import blank_row, unexpected
from labelcheck.errors import UsageError
from labelcheck.reports.claim_records import ClaimResult
from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.work import Lost, Settings
from labelcheck.subjects.importing import load_value, with_sources
from labelcheck.subjects.loading import python_code
from labelcheck.subjects.locators import PythonCode

_LOADING_SECONDS = 20


class Lemmas(NamedTuple):
    """`digest` changes when the code does."""

    code: PythonCode
    digest: str
    rows: list[ClaimResult]


class _Stuck(BaseException):
    """One call of a user's function has outlasted the time-out."""


def load_lemmas(spec: str, settings: Settings) -> Lemmas:
    """The claim, or list of claims, that `file.py:variable` or `module:variable` names."""
    try:
        if spec.endswith(".py"):
            raise UsageError(f"name the claim in that file too, as {spec}:variable")
        timeout = min(_LOADING_SECONDS, 3 * settings.timeout) + settings.timeout
        lemmas: Lemmas = _in_child(settings, timeout, _describe, python_code(spec))
    except UsageError as error:
        raise UsageError(f"cannot load {spec}: {error}") from None
    return lemmas


def perform(
    code: PythonCode, id: str, task: Callable[..., Any], settings: Settings, *args: Any
) -> Any:
    """Run a task on a lemma. Raises UsageError for a fault of the user's code."""
    return _in_child(settings, None, _perform, code, id, task, settings, *args)


def _in_child(
    settings: Settings, timeout: float | None, function: Callable[..., Any], *args: Any
) -> Any:
    child = PythonChild(memory_mb=settings.memory_mb)
    try:
        reply = child.call(_guarded, function, *args, timeout=timeout)
    except ChildError as error:
        raise UsageError(f"its process {error}") from None
    except RuntimeError as error:
        raise UsageError(str(error)) from None
    finally:
        child.close()
    if isinstance(reply, UsageError):
        raise reply
    return reply


def _guarded(function: Callable[..., Any], code: PythonCode, *args: Any) -> Any:
    try:
        return function(code, *args)
    except UsageError as error:
        return error
    except BaseException as error:
        return UsageError(_located(error))


def _is_users(filename: str) -> bool:
    modules = (
        module for name, module in list(sys.modules.items()) if name.startswith("labelcheck")
    )
    ours = {getattr(module, "__file__", None) for module in modules}
    libraries = (sys.prefix, sys.base_prefix, "<")
    return filename not in ours and not filename.startswith(libraries)


def _located(error: BaseException) -> str:
    """The error, after the last line of the user's own code that led to it."""
    if isinstance(error, SyntaxError) and error.filename:
        return f"{Path(error.filename).name}:{error.lineno}: SyntaxError: {error.msg}"
    text = traceback.format_exception_only(error)[0].strip()[:400]
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if _is_users(frame.filename)
    ]
    return f"{Path(frames[-1].filename).name}:{frames[-1].lineno}: {text}" if frames else text


def _claims(code: PythonCode) -> dict[str, Claim]:
    os.chdir(code.folder if os.path.isdir(code.folder) else ".")
    value = load_value(code, Claim)
    listed = list(value) if isinstance(value, list | tuple) and value else [value]
    for item in listed:
        if not isinstance(item, Claim):
            kind = type(item).__name__
            raise UsageError(f"{code.variable} must be a Claim or a list of them; found a {kind}")
    claims = {claim.id: claim for claim in listed}
    if len(claims) < len(listed):
        raise UsageError(f"two claims in {code.variable} have the same id")
    return claims


def _describe(code: PythonCode) -> Lemmas:
    rows = [unexpected(blank_row(claim)) for claim in _claims(code).values()]
    return Lemmas(*with_sources(code), rows)


def _perform(
    code: PythonCode, id: str, task: Callable[..., Any], settings: Settings, *args: Any
) -> Any:
    claim = _claims(code)[id]
    _watch(settings.timeout)
    try:
        return task(claim, settings, *args)
    except _Stuck:
        return Lost(
            f"one call of the lemma's code took over {settings.timeout:g} s; "
            "if it is only slow, raise --timeout"
        )
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def _watch(seconds: float) -> None:
    """Raise `_Stuck` once two ticks find the same call of the user's code running. The search
    as a whole has its budget, and is not on the clock."""
    running: object = None

    def tick(_signal: int, frame: FrameType | None) -> None:
        nonlocal running
        frames = [caller for caller, _ in traceback.walk_stack(frame)]
        calls = [caller for caller in frames if _is_users(caller.f_code.co_filename)]
        # A generator keeps its frame between items, so the search's countdown is compared too.
        left = [
            caller.f_locals["budget"]
            for caller in frames
            if caller.f_code is Reading.cases.__code__
        ]
        now = (calls[-1:], left)
        if calls and now == running:
            raise _Stuck
        running = now

    signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, seconds, seconds)
