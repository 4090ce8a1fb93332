"""Putting a `Dynamic`'s session together from its processes, its store and its decoder."""

from typing import Any

from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Params
from labelcheck.subjects.dynamic.answering import AnsweringSession
from labelcheck.subjects.dynamic.labeling import LabelingSession
from labelcheck.subjects.dynamic.session import DynamicSession
from labelcheck.subjects.dynamic.stores import CommandStore, PythonStore, Store
from labelcheck.subjects.dynamic.subject import DynamicSubject
from labelcheck.subjects.locators import Command
from labelcheck.subjects.processes import CommandProcess, Process, PythonProcess, python_process
from labelcheck.subjects.replies import Failure
from labelcheck.subjects.scheme.command import CommandScheme
from labelcheck.subjects.scheme.python import PythonScheme
from labelcheck.subjects.scheme.session import DECODER, Questions, SchemeSession


def open_session(subject: DynamicSubject, settings: Settings) -> DynamicSession:
    session: DynamicSession
    if subject.has_labels:
        decoder = _decoder(subject, settings)
        session = LabelingSession(subject, settings, _store(subject, decoder.processes[0]), decoder)
        session.processes = decoder.processes
    else:
        process = _process(subject, settings)
        session = AnsweringSession(subject, settings, _store(subject, process))
        session.processes = [process]
    return session


def _process(subject: DynamicSubject, settings: Settings) -> Process:
    if isinstance(subject.locator, Command):
        return CommandProcess(settings, subject.locator)
    return python_process(settings, subject.locator)


def _decoder(subject: DynamicSubject, settings: Settings) -> SchemeSession:
    if subject.remote:
        return CommandScheme(subject, settings, subject.remote)  # type: ignore[arg-type]
    return _PythonDecoder(subject, settings, subject.form)


def _store(subject: DynamicSubject, process: Process) -> Store:
    if isinstance(process, PythonProcess):
        return PythonStore(subject, process)
    assert subject.remote and isinstance(process, CommandProcess)
    return CommandStore(subject.remote, process)


class _PythonDecoder(PythonScheme):
    subject: DynamicSubject

    def decode(
        self, batches: list[Questions], params: Params, place: int = DECODER
    ) -> list[list[Any] | Failure]:
        taken = {name: params[name] for name in self.subject.keywords["decode"]}
        return super().decode(batches, taken, place)
