"""Digests that tell whether two runs used the same code and settings."""

import hashlib
import importlib.util
import os
import sys
from functools import cache
from pathlib import Path

_PACKAGES = ("labelcheck", "labelcheck.schemes", "labelcheck.generators", "labelcheck.reports")
_LIBRARIES = ("hypothesis", "networkx", "numba", "numpy", "z3-solver")
_HELPERS = ("cloudpickle", "llvmlite", "msgspec")


def digest(*parts: object) -> str:
    hasher = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else repr(part).encode()
        hasher.update(len(data).to_bytes(8) + data)
    return hasher.hexdigest()[:24]


@cache
def versions() -> dict[str, str]:
    found = {name: _version(name) for name in ("labelcheck", *_LIBRARIES)}
    return found | {"python": sys.version.split()[0]}


def _version(distribution: str) -> str:
    from importlib.metadata import version  # slow to import, and no child process needs it

    return version(distribution)


def package_folders() -> dict[str, str]:
    """Where each of labelcheck's four packages is. In a checkout they lie side by side."""
    specs = filter(None, map(importlib.util.find_spec, _PACKAGES))
    return {spec.name: os.path.dirname(str(spec.origin)) for spec in specs}


@cache
def code_parts() -> dict[str, str]:
    """A digest of each of labelcheck's files, and the version of each library behind verdicts."""
    parts = {name: versions()[name] for name in _LIBRARIES}
    parts |= {name: _version(name) for name in _HELPERS}
    parts["Python"] = f"{sys.version_info.major}.{sys.version_info.minor}"
    for package, root in package_folders().items():
        for folder, folders, files in os.walk(root):
            folders[:] = [name for name in folders if not name.startswith((".", "__pycache__"))]
            for name in files:
                if not name.startswith(".") and not name.endswith("~"):
                    path = os.path.join(folder, name)
                    key = package.replace(".", os.sep) + path[len(root) :]
                    parts[key] = digest(Path(path).read_bytes())[:12]
    return dict(sorted(parts.items()))


@cache
def code_digest() -> str:
    """The same wherever, and however, this labelcheck and its libraries are installed."""
    return digest(code_parts())
