"""The sessions that a process keeps open, so that each unit need not start a subject anew."""

import atexit
from collections.abc import Iterator
from contextlib import contextmanager

from labelcheck.running.work import Settings
from labelcheck.subjects.exec_session import ExecSession
from labelcheck.subjects.python_session import PythonSession
from labelcheck.subjects.session import Session
from labelcheck.subjects.subject import Command, Subject

_USER_SESSIONS_KEPT = 3
_open: dict[tuple[str, Settings], Session] = {}


def session_for(subject: Subject, settings: Settings) -> Session:
    key = (subject.key, settings)
    session = _open.pop(key, None) or _new_session(subject, settings, alone=False)
    _open[key] = session
    users = [key for key, kept in _open.items() if not kept.subject.built_in]
    for stale in users[:-_USER_SESSIONS_KEPT]:
        _open.pop(stale).restart()
    return session


@contextmanager
def fresh_session(subject: Subject, settings: Settings) -> Iterator[Session]:
    """A session in processes that have seen nothing yet."""
    session = _new_session(subject, settings, alone=True)
    try:
        yield session
    finally:
        session.restart()


def _new_session(subject: Subject, settings: Settings, alone: bool) -> Session:
    if isinstance(subject.locator, Command):
        return ExecSession(subject, settings)
    return PythonSession(subject, settings, alone=alone)


@atexit.register
def _stop_all() -> None:
    for session in _open.values():
        session.restart()
