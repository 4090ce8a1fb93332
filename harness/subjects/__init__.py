"""The code under test, of any kind, reached through supervised child processes."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from labelcheck.subjects.loading import load_subject
    from labelcheck.subjects.replies import Failure
    from labelcheck.subjects.scheme.labels import Labeling
    from labelcheck.subjects.sessions import fresh_session, session_for
    from labelcheck.subjects.subject import Subject, params_to_json

__all__ = [
    "Failure",
    "Labeling",
    "Subject",
    "fresh_session",
    "load_subject",
    "params_to_json",
    "session_for",
]

_HOMES = ("replies", "subject", "sessions", "scheme.labels", "loading")


# Every child process imports this package, and needs little of it.
def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if value := getattr(importlib.import_module(f"{__name__}.{home}"), name, None):
            return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
