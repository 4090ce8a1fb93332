"""What a user's code depended on: files, modules and environment variables, each with its state.

Work that is stored, or done on another machine, stands only while these are as they were. A
process adds to `noted`, and a child process passes each addition up to its parent through a log.
"""

import contextlib
import hashlib
import json
import os
import stat
import sys
import time
from collections.abc import Iterable
from enum import StrEnum
from importlib.machinery import all_suffixes
from typing import NamedTuple

STARTED = time.time()
ABSENT = "absent"
FOLDER = "folder"
STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
LIBRARY_FOLDERS = tuple(
    dict.fromkeys(entry for entry in sys.path if entry.endswith(("site-packages", "dist-packages")))
)
MODULE_ENDINGS = (*all_suffixes(), "/__init__.py", "")
"""What may follow a module's path."""

_SYSTEM = ("/bin/", "/etc/", "/lib", "/usr/bin/", "/usr/lib", "/usr/share/", "/usr/local/lib")
_LARGEST_READ_WHOLE = 1 << 26
_LIBRARY_SAMPLE = 1 << 20
_CODE = (".py", ".so", ".js", ".mjs", ".ts", ".jar", ".java", ".sh", ".rb", ".pl", ".jl", ".R")
_LOGS = (".log", ".out", ".err", ".checkpoint", "~")
_stat = os.stat  # as it is before `watching` replaces it


class Kind(StrEnum):
    """How a dependency's name is read. A relative path is that of an installed library's file."""

    FILE = "file"  # its contents were read
    PRESENCE = "presence"  # only whether it exists was asked
    LISTING = "listing"  # the names in a folder
    MODULE = "module"  # a place where an import looked, as a path with no suffix
    VARIABLE = "variable"  # of the environment, read by the user's own code
    SETTING = "setting"  # a variable that a library read, or that describes the machine
    WORKING_FOLDER = "working folder"
    # The rest have no state.
    SOURCE_FOLDER = "source folder"  # where the user's code is
    WRITTEN = "written"  # a file that the code writes itself
    PROGRAM = "program"  # code whose reads cannot be seen: a JSON list of a folder and arguments


class Dependency(NamedTuple):
    kind: Kind
    name: str
    state: str = ""

    @property
    def title(self) -> str:
        """What to call it in a message."""
        if self.kind in (Kind.VARIABLE, Kind.SETTING):
            return f"the environment variable {self.name}"
        if self.kind is Kind.WORKING_FOLDER:
            return "the working folder"
        place = shown(self.name) if os.path.isabs(self.name) else f"{self.name} (installed)"
        words = {Kind.MODULE: "the module ", Kind.LISTING: "the list of files in "}
        return words.get(self.kind, "") + place

    @property
    def is_code(self) -> bool:
        """Whether it is a file of code, as against data that the subject may be writing unseen."""
        if self.kind is not Kind.FILE or self.state == FOLDER:
            return False
        suffix = os.path.splitext(self.name)[1]
        return suffix in _CODE or (suffix in ("", ".out") and os.access(self.name, os.X_OK))

    @property
    def is_portable(self) -> bool:
        """Whether every machine of a run must see it alike."""
        if self.kind is Kind.VARIABLE:
            return True
        if self.kind not in (Kind.FILE, Kind.PRESENCE, Kind.LISTING, Kind.MODULE):
            return False
        if not os.path.isabs(self.name):  # a library's machine code differs between platforms
            return self.kind is not Kind.FILE or ".so" not in os.path.basename(self.name)
        return not is_system(self.name)


noted: set[Dependency] = set()
"""The dependencies of the user's code in this process and its children, workers aside."""

_log: int | None = None


def log_to(descriptor: int) -> None:
    """Append each new dependency to this file at once, so that a crash loses none."""
    global _log
    _log = descriptor


def note(dependency: Dependency) -> None:
    if dependency not in noted:
        noted.add(dependency)
        if _log is not None:
            os.write(_log, json.dumps(dependency).encode() + b"\n")


def parsed(rows: Iterable[list[str]]) -> set[Dependency]:
    """Dependencies from their JSON form."""
    return {Dependency(Kind(kind), name, state) for kind, name, state in rows}


def observe(kind: Kind, name: str) -> Dependency:
    """The dependency as it stands now, on this machine."""
    if kind in (Kind.VARIABLE, Kind.SETTING):
        return Dependency(kind, name, text_state(os.environ.get(name)))
    if kind is Kind.WORKING_FOLDER:
        return Dependency(kind, name, text_state(os.getcwd()))
    if kind in (Kind.SOURCE_FOLDER, Kind.WRITTEN, Kind.PROGRAM):
        return Dependency(kind, name)
    paths = [name] if os.path.isabs(name) else [f"{folder}/{name}" for folder in LIBRARY_FOLDERS]
    states = (path_state(kind, path) for path in paths)
    return Dependency(kind, name, next((state for state in states if state != ABSENT), ABSENT))


def text_state(text: str | None) -> str:
    """A digest, since the value of a variable may be a secret."""
    return ABSENT if text is None else hashlib.sha256(os.fsencode(text)).hexdigest()[:16]


def path_state(kind: Kind, path: str) -> str:
    if kind is Kind.MODULE:
        found = [f"*{end}" for end in MODULE_ENDINGS if _presence(path + end) != ABSENT]
        return " ".join(found) or ABSENT
    presence = _presence(path)
    try:
        if kind is Kind.LISTING and presence == FOLDER:
            return text_state("/".join(listing(path)))
        if kind is Kind.FILE and presence == "file":
            return _contents(path)
    except OSError:
        return "unreadable"
    return presence


def _presence(path: str) -> str:
    try:
        mode = _stat(path).st_mode
    except (OSError, ValueError):
        return ABSENT
    return "file" if stat.S_ISREG(mode) else FOLDER if stat.S_ISDIR(mode) else "special"


def _contents(path: str) -> str:
    status = _stat(path)
    is_installed = path.startswith(LIBRARY_FOLDERS) or is_system(path)
    if status.st_size > _LARGEST_READ_WHOLE and not is_installed:
        return f"{status.st_size} bytes at {status.st_mtime_ns}"
    hasher = hashlib.sha256(str(status.st_size).encode())
    with open(path, "rb") as file:
        if is_installed and status.st_size > 2 * _LIBRARY_SAMPLE:
            # A linker puts a checksum of the whole at the start, and an archive at the end.
            hasher.update(file.read(_LIBRARY_SAMPLE))
            file.seek(-_LIBRARY_SAMPLE, os.SEEK_END)
        while block := file.read(1 << 20):
            hasher.update(block)
    return hasher.hexdigest()[:16]


def listing(folder: str) -> list[str]:
    """The names in a folder, less hidden files, logs, bytecode and what labelcheck writes."""
    return sorted(
        name
        for name in os.listdir(folder)
        if not name.startswith((".", "__pycache__", "labelcheck-")) and not name.endswith(_LOGS)
        if not (name.endswith(".json") and _is_result(os.path.join(folder, name)))
    )


def _is_result(path: str) -> bool:
    if _presence(path) == "file":
        with contextlib.suppress(OSError), open(path, "rb") as file:
            head = file.read(32)
            return head.startswith(b'{"format":') and b',"run":' in head
    return False


def is_system(path: str) -> bool:
    return path.startswith(_SYSTEM) and not path.startswith(LIBRARY_FOLDERS)


def portable_name(path: str) -> str:
    """An absolute path, or for an installed library's file the path within its folder."""
    for folder in LIBRARY_FOLDERS:
        if path.startswith(folder + os.sep):
            return path[len(folder) + 1 :]
    return path


def is_within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


def shown(path: str) -> str:
    """The path from the working folder, if it is inside that."""
    return os.path.relpath(path) if is_within(path, os.getcwd()) else path


def inputs(dependencies: Iterable[Dependency]) -> list[Dependency]:
    """Those that have a state, in order, less the files that the code writes itself."""
    found = sorted(dependencies)
    written = {dependency.name for dependency in found if dependency.kind is Kind.WRITTEN}
    return [one for one in found if one.state and one.name not in written]


def outdated(dependencies: Iterable[Dependency]) -> list[Dependency]:
    """The user's files that now hold something else than was read."""
    files = (one for one in inputs(dependencies) if one.kind is Kind.FILE and one.is_portable)
    own = (one for one in files if os.path.isabs(one.name))
    return [one for one in own if path_state(one.kind, one.name) not in (one.state, ABSENT)]


def titles(dependencies: Iterable[Dependency], most: int = 5) -> str:
    """The first few for a message, with the user's own files before libraries."""
    ordered = sorted(dependencies, key=lambda one: (not os.path.isabs(one.name), one))
    names = list(dict.fromkeys(dependency.title for dependency in ordered))
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")
