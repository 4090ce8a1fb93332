"""The values of a bound that is a user's function, which runs only in the subject's process."""

from collections.abc import Sequence
from typing import Any

from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params, Scheme
from labelcheck.subjects.processes import PythonProcess
from labelcheck.subjects.replies import Failure
from labelcheck.subjects.sessions import session_for
from labelcheck.subjects.subject import Subject


def bound_values(
    subject: Subject, settings: Settings, params: Params, sizes: Sequence[int]
) -> dict[int, int]:
    """Without the sizes at which the function has no value, fails or takes too long."""
    process, values = session_for(subject, settings).processes[0], {}
    if not isinstance(process, PythonProcess):
        return {}
    loaded: Any = subject.held_as, subject.locator
    for n in sizes:
        reply = process.call("the bound", loaded, _value, n, params, wait=settings.timeout)
        if reply is not None and not isinstance(reply, Failure):
            values[n] = reply
    return values


def _value(scheme: Scheme, n: int, params: Params) -> int | None:
    try:
        return scheme.max_width(n, **params)
    except Exception:
        return None
