"""From what a user names to a `Subject`. A user's code never runs in this process."""

import os
import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from labelcheck import schemes
from labelcheck.errors import UsageError
from labelcheck.running.child import ChildError, PythonChild
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Settings
from labelcheck.schemes.contract import Scheme
from labelcheck.subjects import host
from labelcheck.subjects.exec_session import Program, scheme_of
from labelcheck.subjects.python_session import LOAD_SECONDS
from labelcheck.subjects.subject import BuiltIn, Command, PythonCode, Subject

_DEFAULTS = Settings()
_LARGEST_FILE_DIGESTED = 1 << 26


def load_subject(subject: str | Scheme, settings: Settings = _DEFAULTS) -> Subject:
    """A built-in name, `file.py:variable`, `module:variable`, `exec:COMMAND`, or a `Scheme`."""
    if isinstance(subject, Scheme):
        return _from_object(subject, settings)
    if ":" not in subject:
        return _built_in(subject)
    try:
        if subject.startswith("exec:"):
            return _from_command(subject, settings)
        return _described(subject, python_code(subject), settings)
    except UsageError as error:
        raise UsageError(f"cannot load {subject}: {error}") from None


def _built_in(name: str) -> Subject:
    if name.endswith(".py"):
        raise UsageError(f"name the scheme in that file too, as {name}:variable")
    try:
        return Subject.of(schemes.get(name), name, BuiltIn(name))
    except LookupError as error:
        raise UsageError(str(error)) from None


def python_code(spec: str) -> PythonCode:
    place, _, variable = spec.rpartition(":")
    here = os.getcwd()
    if not place.endswith(".py"):
        return PythonCode(here, here, module=place, variable=variable)
    path = Path(place).absolute()
    if not path.is_file():
        raise UsageError(f"there is no file {place}")
    return PythonCode(
        here, str(path.parent), file=path.name, variable=variable, search_path=(here,)
    )


def _from_object(scheme: Scheme, settings: Settings) -> Subject:
    if schemes.catalogue().get(scheme.name) is scheme:
        return _built_in(scheme.name)
    import cloudpickle

    # A test module may have been imported in a way that a fresh process cannot repeat.
    paths = tuple(os.path.abspath(entry) for entry in sys.path)
    unreachable = [
        module
        for name, module in list(sys.modules.items())
        if name.rpartition(".")[2].startswith(("test_", "conftest")) or name.endswith("_test")
        if getattr(module, "__name__", None) == name
    ]
    for module in unreachable:
        cloudpickle.register_pickle_by_value(module)
    try:
        pickled = cloudpickle.dumps(scheme)
        code = PythonCode(os.getcwd(), os.getcwd(), pickled=pickled, search_path=paths)
        return _described(scheme.name, code, settings)
    except Exception as error:
        raise UsageError(f"cannot send {scheme.name} to a child process: {error}") from None
    finally:
        for module in unreachable:
            cloudpickle.unregister_pickle_by_value(module)


def _described(spec: str, code: PythonCode, settings: Settings) -> Subject:
    child = PythonChild(memory_mb=settings.memory_mb)
    try:
        timeout = min(LOAD_SECONDS, 3 * settings.timeout) + settings.timeout
        described: Subject | str = child.call(host.describe, spec, code, timeout=timeout)
    except ChildError as error:
        described = f"while loading, it {error}"
    except RuntimeError as error:
        described = str(error)
    finally:
        child.close()
    if isinstance(described, str):
        raise UsageError(described)
    return described


def _from_command(spec: str, settings: Settings) -> Subject:
    try:
        arguments = tuple(shlex.split(spec.removeprefix("exec:")))
    except ValueError as error:
        raise UsageError(f"cannot split the command: {error}") from None
    if not arguments:
        raise UsageError("the command is empty")
    command = Command(os.getcwd(), arguments)
    program = Program(command, settings)
    try:
        hello = program.hello()
    except ChildError as error:
        raise UsageError(str(error) if "cannot start" in str(error) else f"it {error}") from None
    finally:
        program.stop()
    files = map(Path, (shutil.which(arguments[0]) or arguments[0], *arguments[1:]))
    contents = [
        file.read_bytes()
        for file in files
        if os.path.isfile(file) and os.access(file, os.R_OK)
        if file.stat().st_size <= _LARGEST_FILE_DIGESTED
    ]
    return replace(Subject.of(scheme_of(hello), spec, command), code=digest(hello, *contents))
