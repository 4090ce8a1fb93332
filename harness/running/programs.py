"""What can be known of a program whose reads cannot be seen: an `exec:` command, a process that a
Python subject starts, or its machine code.

Such a program is taken to depend on every file beside it and in its working folder, and on the
environment variables that those files mention.
"""

import contextlib
import json
import os
import re
import shlex
import shutil
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from labelcheck.running import dependencies
from labelcheck.running.dependencies import Dependency, Kind, note, observe

MOST_FILES = 5_000
_MOST_BYTES = 1 << 28
_LARGEST_SEARCHED = 1 << 20
_SEARCH_PATHS = ("PYTHONPATH", "CLASSPATH", "NODE_PATH", "PERL5LIB", "RUBYLIB", "LD_LIBRARY_PATH")
# The shell sets these anew for each command, or labelcheck for each child.
_VOLATILE = {"_", "PWD", "OLDPWD", "SHLVL", "COLUMNS", "LINES", "PYTEST_CURRENT_TEST"}
_VOLATILE |= {"NUMBA_CACHE_DIR", "HYPOTHESIS_STORAGE_DIRECTORY", "OPENBLAS_NUM_THREADS"}
_VOLATILE |= {"LABELCHECK_CACHE"}


class Surroundings(NamedTuple):
    """`is_whole` is false if the folders hold too much to be read."""

    found: set[Dependency]
    is_whole: bool


def is_volatile(variable: str) -> bool:
    is_pythons = variable.startswith("PYTHON") and variable != "PYTHONPATH"
    return variable in _VOLATILE or is_pythons or variable.startswith("LABELCHECK_")


def note_program(arguments: Sequence[str], folder: str) -> None:
    """Note that a program ran in this folder."""
    program = Dependency(Kind.PROGRAM, json.dumps([folder, *arguments]))
    # A subject may start a process for each instance, with other arguments each time.
    named = [path for path in _named_paths(program) if os.path.exists(path)]
    note(Dependency(Kind.PROGRAM, json.dumps([folder, arguments[0], *named])))


def note_command(arguments: Sequence[str], folder: str) -> None:
    """Note a subject's command, and the code that it names, which must not change under a run."""
    note_program(arguments, folder)
    for path in (os.path.normpath(os.path.join(folder, word)) for word in arguments):
        is_own = dependencies.is_within(path, folder) and not os.path.islink(path)
        if is_own and os.path.isfile(path) and Dependency(Kind.FILE, path).is_code:
            note(observe(Kind.FILE, path))


def note_loaded_libraries(pid: int) -> None:
    """Note the shared libraries that a running process has loaded, where the system tells."""
    paths: set[str] = set()
    with contextlib.suppress(OSError), open(f"/proc/{pid}/maps", "rb") as maps:
        rows = (line.rstrip(b"\n").split(None, 5) for line in maps)
        paths.update(os.fsdecode(row[5]) for row in rows if row[5:] and b"w" not in row[1])
    for path in sorted(paths):
        is_code = re.search(r"\.so(\.|$)", path) and os.path.isfile(path)
        if is_code and not dependencies.is_system(path):
            note(observe(Kind.FILE, dependencies.portable_name(path)))


def name_of(program: Dependency) -> str:
    return os.path.basename(str(json.loads(program.name)[1]))


def surroundings(programs: Iterable[Dependency], outputs: Collection[str]) -> Surroundings:
    """The files and variables that these programs may use. `outputs` are the run's own files."""
    files: dict[str, None] = {}
    folders: dict[str, None] = {}
    for program in sorted(programs):
        working_folder, command, *_ = json.loads(program.name)
        if os.sep not in command and (found := shutil.which(command)):
            files[os.path.abspath(found)] = None
        for path in _named_paths(program):
            if os.path.isfile(path):
                files[path] = None
            folder = path if os.path.isdir(path) else os.path.dirname(path)
            if os.path.exists(path) and os.path.basename(folder) != "bin":
                folders[folder] = None
        folders[working_folder] = None
    for variable in _SEARCH_PATHS:
        entries = filter(None, os.environ.get(variable, "").split(os.pathsep))
        folders |= dict.fromkeys(map(os.path.abspath, entries))
    room, is_whole = _MOST_BYTES, True
    for path, size in _files_below(folders):
        if path not in outputs and path not in files:
            if len(files) >= MOST_FILES or (room := room - min(size, 1 << 26)) < 0:
                is_whole = False
                break
            files[path] = None
    mentioned = {*_SEARCH_PATHS, *(word for path in files for word in _capital_words(path))}
    variables = [name for name in os.environ if name in mentioned and not is_volatile(name)]
    found_files = {observe(Kind.FILE, path) for path in files}
    return Surroundings(found_files | {observe(Kind.SETTING, name) for name in variables}, is_whole)


def _named_paths(program: Dependency) -> list[str]:
    """Whatever in the arguments may be a path: also in `--flag=a:b` and in a shell's command."""
    folder, *arguments = json.loads(program.name)
    words = list(arguments)
    for argument in arguments:
        with contextlib.suppress(ValueError):
            words += (part for word in shlex.split(argument) for part in re.split("[=:;,]", word))
    paths = (os.path.normpath(os.path.join(folder, word)) for word in words if word.strip("/"))
    return [path for path in dict.fromkeys(paths) if "\0" not in path]


def _files_below(folders: Iterable[str]) -> Iterator[tuple[str, int]]:
    """Paths and sizes, nearest first, outside virtual environments and the system's folders."""
    queue, seen = deque(folders), set()
    while queue:
        folder = queue.popleft()
        is_skipped = dependencies.is_system(folder + os.sep) or os.path.realpath(folder) in seen
        if is_skipped or os.path.exists(os.path.join(folder, "pyvenv.cfg")):
            continue
        seen.add(os.path.realpath(folder))
        with contextlib.suppress(OSError):
            for name in dependencies.listing(folder):
                path = os.path.join(folder, name)
                if os.path.isdir(path):
                    queue.append(path)
                elif os.path.isfile(path):
                    yield path, os.path.getsize(path)


def _capital_words(path: str) -> set[str]:
    try:
        with open(path, "rb") as file:
            text = file.read(_LARGEST_SEARCHED)
    except OSError:
        return set()
    return {word.decode() for word in set(re.findall(rb"[A-Z][A-Z0-9_]+", text))}
