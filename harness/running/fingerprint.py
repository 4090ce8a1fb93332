"""Digests that tell whether two runs used the same code and settings."""

import hashlib
import importlib
import importlib.metadata
import platform
from functools import cache
from pathlib import Path

_PACKAGES = ("labelcheck", "labelcheck.schemes", "labelcheck.generators", "labelcheck.reports")
_LIBRARIES = ("hypothesis", "networkx", "numba", "numpy", "z3-solver")


def digest(*parts: object) -> str:
    hasher = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else repr(part).encode()
        hasher.update(len(data).to_bytes(8) + data)
    return hasher.hexdigest()[:24]


@cache
def versions() -> dict[str, str]:
    found = {name: importlib.metadata.version(name) for name in ("labelcheck", *_LIBRARIES)}
    return found | {"python": platform.python_version()}


@cache
def code_digest() -> str:
    """Covers labelcheck's source, wherever it is installed, and the libraries behind verdicts."""
    folders = [Path(importlib.import_module(name).__path__[0]) for name in _PACKAGES]
    files = {path for folder in folders for path in folder.rglob("*.py")}
    libraries = [versions()[name] for name in _LIBRARIES]
    return digest(libraries, *sorted(path.read_bytes() for path in files))
