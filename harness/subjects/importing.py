"""Loading a subject's Python code. This runs only in child processes."""

import atexit
import contextlib
import importlib
import importlib.util
import os
import pickle
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from labelcheck import schemes
from labelcheck.errors import UsageError, suggestion
from labelcheck.running import dependencies, supplies, watching
from labelcheck.running.dependencies import Dependency, Kind
from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import Contract
from labelcheck.subjects.locators import BuiltIn, PythonCode


def load_contract(locator: BuiltIn | PythonCode) -> Contract:
    if isinstance(locator, BuiltIn):
        return schemes.get_subject(locator.name)
    value = load_value(locator, Contract)
    if not isinstance(value, Contract):
        found = type(value).__name__
        raise UsageError(f"{locator.variable} is a {found}, not a Scheme, Index or Dynamic")
    return value


def load_value(code: PythonCode, kind: type) -> Any:
    """The variable that `code` names. If it is missing, others of this kind are suggested."""
    root = _enter(code)
    watching.watch()
    if code.pickled:
        return pickle.loads(code.pickled)
    if code.file:
        name = Path(code.file).stem
        name = f"{name}_subject" if name in sys.modules else name
        spec = importlib.util.spec_from_file_location(name, root / code.file)
        assert spec is not None
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        source = (root / code.file).read_bytes()
        exec(compile(source, root / code.file, "exec", dont_inherit=True), vars(module))
    else:
        module = importlib.import_module(code.module)
    if not hasattr(module, code.variable):
        known = [name for name, value in vars(module).items() if isinstance(value, kind)]
        hint = suggestion(code.variable, known) if known else "it defines nothing to check"
        raise UsageError(f"it has no variable {code.variable!r}; {hint}")
    return getattr(module, code.variable)


def _enter(code: PythonCode) -> Path:
    """Make the code importable, and return its folder. That is a copy where the files that it
    was loaded from are missing or have changed since."""
    files = supplies.received()
    for name, source in code.sources:
        files[os.path.normpath(os.path.join(code.root, name))] = source
    folders = _users_folders(code)
    copy = ""
    if not all(_holds(path, text) for path, text in files.items()):
        copy = _copy_with(files, folders)
        watching.treat_as_copy(copy)
        os.chdir(copy + code.folder)
    search_path = (code.root, *code.search_path)
    sys.path[:0] = [copy + folder if folder in folders else folder for folder in search_path]
    for folder in folders:
        dependencies.note(Dependency(Kind.SOURCE_FOLDER, folder))
    return Path(copy + code.root)


def _users_folders(code: PythonCode) -> list[str]:
    searched = filter(watching.is_users, code.search_path)
    return list(dict.fromkeys([code.root, code.folder, *searched]))


def _holds(path: str, text: bytes | None) -> bool:
    try:
        return os.path.isdir(path) if text is None else Path(path).read_bytes() == text
    except OSError:
        return False


def _copy_with(files: supplies.Supplies, folders: list[str]) -> str:
    """A folder with these files below it at their absolute paths, and links to their neighbours."""
    copy = tempfile.mkdtemp(prefix="labelcheck-subject-")
    atexit.register(shutil.rmtree, copy, ignore_errors=True)
    made = {*folders, *(path for path, text in files.items() if text is None)}
    made |= {str(parent) for path in (*files, *folders) for parent in Path(path).parents}
    for folder in sorted(made):
        os.makedirs(copy + folder, exist_ok=True)
    for path, text in files.items():
        if text is not None:
            Path(copy + path).write_bytes(text)
    for folder in made:
        with contextlib.suppress(OSError):
            for name in set(os.listdir(folder)) - {"__pycache__", *os.listdir(copy + folder)}:
                os.symlink(os.path.join(folder, name), os.path.join(copy + folder, name))
    return copy


def with_sources(code: PythonCode) -> tuple[PythonCode, str]:
    """The code with the modules that loading it read from its folders, and a digest of its code.

    Other files stay behind, and a cluster's worker is sent them if it lacks them.
    """
    read = [
        dependency
        for dependency in dependencies.inputs(dependencies.noted)
        if dependency.is_code and dependency.is_portable
        if os.path.isabs(dependency.name) and os.path.isfile(dependency.name)
    ]
    folders = _users_folders(code)
    sources = tuple(
        (os.path.relpath(path, code.root), Path(path).read_bytes())
        for path in (dependency.name for dependency in read)
        if path.endswith(".py") and any(dependencies.is_within(path, at) for at in folders)
    )
    states = sorted((os.path.basename(dependency.name), dependency.state) for dependency in read)
    return replace(code, sources=sources), digest(code.pickled, states)
