"""The sessions that a process keeps open, so that each unit need not start a subject anew."""

import atexit
from collections.abc import Iterator
from contextlib import contextmanager

from labelcheck.running.work import Settings
from labelcheck.subjects.session import Session
from labelcheck.subjects.subject import Subject

_USER_SESSIONS_KEPT = 3
_open: dict[tuple[str, Settings], Session] = {}


def session_for(subject: Subject, settings: Settings) -> Session:
    if not _open:  # not on import, since a forked worker drops its parent's handlers
        atexit.register(_stop_all)
    key = (subject.key, settings)
    session = _open.pop(key, None) or subject.session(settings)
    _open[key] = session
    users = [key for key, kept in _open.items() if not kept.subject.built_in]
    for stale in users[:-_USER_SESSIONS_KEPT]:
        _open.pop(stale).restart()
    return session


@contextmanager
def fresh_session(subject: Subject, settings: Settings) -> Iterator[Session]:
    """A session that ends with the block. A user's subject has seen nothing yet in it."""
    session = subject.session(settings)
    try:
        yield session
    finally:
        session.start_afresh()


def _stop_all() -> None:
    for session in _open.values():
        session.restart()
