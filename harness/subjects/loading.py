"""From what a user names to a `Subject`. A user's code never runs in this process."""

import os
import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from labelcheck import schemes
from labelcheck.errors import UsageError, suggestion
from labelcheck.reports.records import Json
from labelcheck.running import dependencies
from labelcheck.running.child import ChildError
from labelcheck.running.fingerprint import digest
from labelcheck.running.work import Lost, Settings, Unit
from labelcheck.running.workers import Workers
from labelcheck.schemes.contract import Contract
from labelcheck.subjects.constants import constants_in, constants_in_text
from labelcheck.subjects.definitions import has_definitions
from labelcheck.subjects.describing import describe, source_texts
from labelcheck.subjects.kinds import KINDS, get_kind
from labelcheck.subjects.locators import BuiltIn, Command, PythonCode
from labelcheck.subjects.processes import CommandProcess, PythonProcess, hand_on, loading_time
from labelcheck.subjects.subject import Subject

_DEFAULTS = Settings()
_LARGEST_FILE_DIGESTED = 1 << 26
_COMPILED = (".c", ".cc", ".cpp", ".go", ".rs")
_SHARED_FIELDS = ("name", "family", "query", "params", "connected", "max_n", "weights")


def load_subject(
    subject: str | Contract, settings: Settings = _DEFAULTS, workers: Workers | None = None
) -> Subject:
    """A built-in name, `file.py:variable`, `module:variable`, `exec:COMMAND`, or the object.

    Give the `workers` that will check it, and one of them need not load its code a second time.
    """
    if isinstance(subject, Contract):
        return _from_object(subject, settings)
    if ":" not in subject:
        return _built_in(subject)
    try:
        if subject.startswith("exec:"):
            return _from_command(subject, settings)
        return _described(subject, python_code(subject), settings, workers)
    except UsageError as error:
        raise UsageError(f"cannot load {subject}: {error}") from None


def _built_in(name: str) -> Subject:
    if name.endswith(".py"):
        raise UsageError(f"name the subject in that file too, as {name}:variable")
    try:
        contract = schemes.get_subject(name)
    except LookupError as error:
        raise UsageError(str(error)) from None
    return replace(Subject.of(contract, name, BuiltIn(name)), constants=constants_in(contract))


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


def _from_object(contract: Contract, settings: Settings) -> Subject:
    if schemes.subjects().get(contract.name) is contract:
        return _built_in(contract.name)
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
        pickled = cloudpickle.dumps(contract)
        code = PythonCode(os.getcwd(), os.getcwd(), pickled=pickled, search_path=paths)
        return _described(contract.name, code, settings)
    except UsageError as error:
        raise UsageError(f"cannot load {contract.name}: {error}") from None
    except Exception as error:
        raise UsageError(f"cannot send {contract.name} to a child process: {error}") from None
    finally:
        for module in unreachable:
            cloudpickle.unregister_pickle_by_value(module)


def _described(
    spec: str, code: PythonCode, settings: Settings, workers: Workers | None = None
) -> Subject:
    found: Subject | str | Lost
    if workers:
        found, used = workers.perform(Unit(spec, _describe, (spec, code, settings, True), object))
        for dependency in used:
            dependencies.note(dependency)
    else:
        found = _describe(spec, code, settings, keep=False)
    if not isinstance(found, Subject):
        raise UsageError(found.reason if isinstance(found, Lost) else found)
    return found


def _describe(spec: str, code: PythonCode, settings: Settings, keep: bool) -> Subject | str:
    """The subject, or why it cannot be loaded. With `keep`, its process may go on to check it."""
    process = PythonProcess(settings, code)
    process.use_hash_seed(settings.hash_seeds()[0])
    found: Subject | str = ""
    try:
        call = describe, spec, code, settings
        found = process.started().call(*call, timeout=loading_time(settings))
    except ChildError as error:
        found = f"while loading, it {error}"
    except RuntimeError as error:
        found = str(error)
    finally:
        # Describing has tried the user's definitions, and those share no process with a subject.
        if keep and isinstance(found, Subject) and not has_definitions(found):
            hand_on(process, found.held_as, found.locator)
        else:
            process.stop()
    return found


def _from_command(spec: str, settings: Settings) -> Subject:
    try:
        arguments = tuple(shlex.split(spec.removeprefix("exec:")))
    except ValueError as error:
        raise UsageError(f"cannot split the command: {error}") from None
    if not arguments:
        raise UsageError("the command is empty")
    command = Command(os.getcwd(), arguments)
    process = CommandProcess(settings, command)
    try:
        hello = process.hello()
    except ChildError as error:
        raise UsageError(str(error) if error.cause == "start" else f"it {error}") from None
    finally:
        process.stop()
    files = map(Path, (shutil.which(arguments[0]) or arguments[0], *arguments[1:]))
    contents = {
        file: file.read_bytes()
        for file in files
        if os.path.isfile(file) and os.access(file, os.R_OK)
        if file.stat().st_size <= _LARGEST_FILE_DIGESTED
    }
    # A compiled program's source often lies beside it.
    beside = [arguments[0] + suffix for suffix in _COMPILED]
    sources = source_texts(map(Path, (*arguments, *beside)))
    return replace(
        Subject.of(_introduced(hello), spec, command),
        code=digest(hello, *contents.values()),
        bulk=hello.get("bulk") is True,
        constants=constants_in_text([str(hello.get("constants", "")), *sources]),
    )


def _introduced(hello: Json) -> Contract:
    if hello.get("error") is not None:
        raise UsageError(f"it replied to hello with the error {hello['error']!r:.300}")
    if missing := [key for key in _SHARED_FIELDS[:3] if hello.get(key) is None]:
        raise UsageError(f"its reply to hello lacks {', '.join(missing)}")
    kind = str(hello.get("kind") or "scheme")
    shared = {key: hello[key] for key in _SHARED_FIELDS if hello.get(key) is not None}
    try:
        if kind not in KINDS:
            raise ValueError(f"unknown kind {kind!r:.40}; {suggestion(kind, KINDS)}")
        return get_kind(kind).introduced(hello, shared)
    except ValueError as error:
        raise UsageError(f"in its reply to hello: {error}") from None
