"""Noting what a user's Python code reads. This runs only in the child processes that hold it.

An audit hook sees files opened and programs started. Python raises no audit event for a look at
a file's status, at a variable or for a module, so those are wrapped.
"""

import contextlib
import functools
import os
import sys
import threading
from collections.abc import Callable, Sequence
from importlib.machinery import SourceFileLoader
from importlib.util import cache_from_source
from types import CodeType, FrameType
from typing import Any

from labelcheck.running import dependencies, programs
from labelcheck.running.cache import cache_folder
from labelcheck.running.dependencies import (
    LIBRARY_FOLDERS,
    STANDARD_LIBRARY,
    Dependency,
    Kind,
    note,
)
from labelcheck.running.fingerprint import package_folders

# These modules open and list for their callers.
_GO_BETWEENS = {"os", "posixpath", "genericpath", "pathlib", "glob", "shutil", "subprocess"}
_GO_BETWEENS |= {"collections", "_collections_abc", "ctypes", __name__}
# The versions of these are part of labelcheck's own fingerprint.
_COMPILERS = tuple(f"{at}/{name}/" for at in LIBRARY_FOLDERS for name in ("numba", "llvmlite"))
_MACHINE_VARIABLES = ("HOME", "HOSTNAME", "LANG", "LC_", "LOGNAME", "PATH", "TMP", "USER", "XDG_")
_PYTHON_SETTINGS = ("PYTHONPATH", "PYTHONUTF8", "LC_ALL", "LC_CTYPE", "LANG")
_MOST_EDITS = 4  # that a person makes to one file while one process runs

_copies: list[str] = []


def watch() -> None:
    """Note dependencies from now on, and never load stale bytecode of the user's modules."""
    _watcher()


def treat_as_copy(folder: str) -> None:
    """Note a path within this folder as the absolute path that it has below it."""
    _copies.append(folder)


def is_users(path: str) -> bool:
    """Whether an absolute path is outside Python, its libraries and labelcheck."""
    libraries = (*LIBRARY_FOLDERS, STANDARD_LIBRARY, *_not_noted())
    return os.path.isabs(path) and not (path + os.sep).startswith(libraries)


@functools.cache
def _not_noted() -> tuple[str, ...]:
    ours = [folder + os.sep for folder in package_folders().values()]
    return (*ours, *_COMPILERS, f"{cache_folder()}/", "/proc/", "/sys/", "/dev/")


@functools.cache
def _watcher() -> "_Watcher":
    _not_noted()
    watcher = _Watcher()
    for name in _PYTHON_SETTINGS:
        note(dependencies.observe(Kind.SETTING, name))
    sys.addaudithook(watcher.audit)
    sys.meta_path.insert(0, _Finder(watcher.import_begins))
    sys.meta_path.append(_Finder(watcher.import_fails))
    _watch_status(watcher)
    _watch_environment(watcher)
    _watch_bytecode(watcher)
    return watcher


def _quiet(method: Callable[..., None]) -> Callable[..., None]:
    """The watcher's own reads are not watched, and its errors never reach the user's code."""

    def quietly(self: "_Watcher", *args: Any) -> None:
        if not getattr(self.thread, "busy", False):
            self.thread.busy = True
            try:
                with contextlib.suppress(OSError, TypeError, ValueError):
                    method(self, *args)
            finally:
                self.thread.busy = False

    return quietly


class _Watcher:
    def __init__(self) -> None:
        self.thread = threading.local()
        self._environment = dict(os.environ)
        self._variables: set[tuple[str, str]] = set()
        self._stamps: dict[tuple[Kind, str], object] = {}
        self._states: dict[tuple[Kind, str], set[str]] = {}
        self._scratch: set[str] = set()
        self._handlers: dict[str, Callable[..., None]] = {
            "open": self._opened,
            "os.listdir": self._listed,
            "os.scandir": self._listed,
            "os.mkdir": self._made_folder,
            "os.rename": lambda _old, new, *_: self.path(Kind.WRITTEN, new),
            "sqlite3.connect": lambda path: self.path(Kind.FILE, path),
            "import": lambda _name, file, *_: file and self._loaded_native(file),
            "ctypes.dlopen": self._loaded_native,
            "subprocess.Popen": lambda _program, words, folder, _: self._started(words, folder),
            "os.posix_spawn": lambda _program, words, _: self._started(words, None),
            "os.exec": lambda _program, words, _: self._started(words, None),
            "os.system": lambda command: self._started([command], None),
        }

    def audit(self, event: str, args: tuple[Any, ...]) -> None:
        if event in self._handlers:
            self._handlers[event](*args)

    @_quiet
    def path(self, kind: Kind, path: Any) -> None:
        self._note_path(kind, path)

    def _note_path(self, kind: Kind, given: Any) -> None:
        path = os.path.abspath(os.fsdecode(given))
        if not is_users(path):
            is_installed = path.startswith(LIBRARY_FOLDERS) and not path.startswith(_COMPILERS)
            if not is_installed or kind not in (Kind.FILE, Kind.MODULE) or "-info/" in path:
                return
        if "/__pycache__" in path or (self._scratch and self._is_scratch(path)):
            return
        name = dependencies.portable_name(_original(path))
        if kind is Kind.WRITTEN:
            note(Dependency(kind, name))
        elif Dependency(Kind.WRITTEN, name) not in dependencies.noted and self._is_new(kind, path):
            state = dependencies.path_state(kind, path)
            note(Dependency(kind, name, state))
            states = self._states.setdefault((kind, path), set())
            states.add(state)
            if len(states) > _MOST_EDITS + 1:  # it is written unseen, as a database is
                note(Dependency(Kind.WRITTEN, name))

    def _is_scratch(self, path: str) -> bool:
        while path not in self._scratch and path != os.path.dirname(path):
            path = os.path.dirname(path)
        return path in self._scratch

    def _is_new(self, kind: Kind, path: str) -> bool:
        """A file that is read for every pair is digested again only if it has been touched."""
        stamp = None
        if kind is Kind.FILE:
            with contextlib.suppress(OSError):
                status = os.stat(path)
                stamp = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        is_new = self._stamps.get((kind, path), ()) != stamp
        self._stamps[kind, path] = stamp
        return is_new

    @_quiet
    def _opened(self, path: Any, _mode: str | None, flags: int) -> None:
        if flags & os.O_EXCL:
            self._scratch.add(os.path.abspath(os.fsdecode(path)))
        elif flags & (os.O_WRONLY | os.O_TRUNC):
            self._note_path(Kind.WRITTEN, path)
        else:
            self._note_path(Kind.FILE, path)

    @_quiet
    def _made_folder(self, path: Any, mode: int, _parent: int) -> None:
        if os.path.exists(path):
            return
        if mode == 0o700:  # as `tempfile` makes them
            self._scratch.add(os.path.abspath(os.fsdecode(path)))
        else:
            self._note_path(Kind.WRITTEN, path)

    @_quiet
    def _listed(self, path: Any) -> None:
        importer = ("importlib._bootstrap", "_frozen_importlib", "importlib.metadata")
        if not str(_caller().f_globals.get("__name__")).startswith(importer):
            self._note_path(Kind.LISTING, "." if path is None else path)

    @_quiet
    def _loaded_native(self, given: Any) -> None:
        path = os.path.abspath(os.fsdecode(given))
        if os.sep in os.fsdecode(given):
            self._note_path(Kind.FILE, path)
        else:  # the system's loader will look for it
            path = _caller().f_code.co_filename
        if is_users(path):
            programs.note_program([os.fsdecode(given)], os.getcwd())

    @_quiet
    def _started(self, words: Sequence[Any], folder: Any) -> None:
        if not _is_harness(_caller().f_code.co_filename):
            texts = [words] if isinstance(words, str | bytes | os.PathLike) else words
            place = os.path.abspath(os.fsdecode(folder or "."))
            programs.note_program([os.fsdecode(word) for word in texts], place)

    @_quiet
    def import_begins(self, name: str, folders: Sequence[str] | None) -> None:
        """A module that appears in one of these folders would be found in place of today's."""
        for folder in sys.path if folders is None else folders:
            if is_users(os.path.abspath(folder)):
                self._note_path(Kind.MODULE, os.path.join(folder, name.rpartition(".")[2]))

    @_quiet
    def import_fails(self, name: str, folders: Sequence[str] | None) -> None:
        if folders is None and name not in sys.stdlib_module_names:
            note(dependencies.observe(Kind.MODULE, name))

    @_quiet
    def variable(self, name: str) -> None:
        reader = _caller().f_code.co_filename
        if (name, reader) in self._variables:
            return
        self._variables.add((name, reader))
        if not _is_harness(reader) and not programs.is_volatile(name):
            is_own = is_users(reader) and not name.startswith(_MACHINE_VARIABLES)
            state = dependencies.text_state(self._environment.get(name))
            note(Dependency(Kind.VARIABLE if is_own else Kind.SETTING, name, state))


def _original(path: str) -> str:
    for copy in _copies:
        if dependencies.is_within(path, copy):
            return path[len(copy) :] or os.sep
    return path


def _is_harness(file: str) -> bool:
    """Whether this is the code of Python, of labelcheck or of its compiler."""
    is_installed = file.startswith(LIBRARY_FOLDERS)
    is_pythons = file.startswith(("<frozen", STANDARD_LIBRARY)) and not is_installed
    return is_pythons or file.startswith(_not_noted())


def _caller() -> FrameType:
    frame = sys._getframe()
    while frame.f_back:
        module = str(frame.f_globals.get("__name__"))
        if module not in _GO_BETWEENS and module.partition(".")[0] not in _GO_BETWEENS:
            break
        frame = frame.f_back
    return frame


class _Finder:
    """Finds no module, and tells which was looked for."""

    def __init__(self, tell: Callable[..., None]) -> None:
        self._tell = tell

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> None:
        self._tell(name, path)


def _watch_status(watcher: _Watcher) -> None:
    def watched(function: Any) -> Any:
        @functools.wraps(function)
        def look(path: Any, *args: Any, **keywords: Any) -> Any:
            watcher.path(Kind.PRESENCE, path)
            return function(path, *args, **keywords)

        for abilities in (os.supports_dir_fd, os.supports_fd, os.supports_follow_symlinks):
            if function in abilities:
                abilities.add(look)
        return look

    for name in ("stat", "lstat", "access"):
        setattr(os, name, watched(getattr(os, name)))


def _watch_environment(watcher: _Watcher) -> None:
    plain: Any = type(os.environ)

    class Watched(plain):  # type: ignore[misc]
        def __getitem__(self, name: Any) -> Any:
            watcher.variable(os.fsdecode(name))
            return super().__getitem__(name)

    os.environ.__class__ = os.environb.__class__ = Watched


def _watch_bytecode(watcher: _Watcher) -> None:
    """Python trusts bytecode by its source's size and second, so it misses a quick edit."""
    cached = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        path = os.path.abspath(loader.get_filename(name))
        watcher.path(Kind.FILE, path)
        if is_users(path) and not _has_later_bytecode(path):
            return loader.source_to_code(loader.get_data(path), path)
        return cached(loader, name)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]


def _has_later_bytecode(path: str) -> bool:
    try:
        return os.stat(cache_from_source(path)).st_mtime > os.stat(path).st_ctime + 2
    except OSError:
        return False
