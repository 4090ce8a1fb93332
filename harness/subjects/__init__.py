"""Schemes under test, each reached through supervised child processes."""

from labelcheck.subjects.loading import load_subject
from labelcheck.subjects.replies import Failure, Labeling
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
