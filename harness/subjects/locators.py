"""Where a child process finds a subject's code."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BuiltIn:
    name: str


@dataclass(frozen=True)
class PythonCode:
    """A variable of a module, or a pickled subject.

    `sources` holds the files under `root` that loading it read, for a machine that lacks them.
    """

    folder: str
    root: str
    module: str = ""
    file: str = ""
    variable: str = ""
    pickled: bytes = b""
    search_path: tuple[str, ...] = ()
    sources: tuple[tuple[str, bytes], ...] = ()


@dataclass(frozen=True)
class Command:
    folder: str
    arguments: tuple[str, ...]


Locator = BuiltIn | PythonCode | Command
