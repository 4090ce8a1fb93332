"""Loading a subject's Python code. This runs only in child processes."""

import atexit
import importlib
import importlib.util
import pickle
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from labelcheck import schemes
from labelcheck.errors import UsageError
from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import Scheme, suggestion
from labelcheck.subjects.subject import BuiltIn, PythonCode


def load_scheme(locator: BuiltIn | PythonCode) -> Scheme:
    if isinstance(locator, BuiltIn):
        return schemes.get(locator.name)
    value = load_value(locator, Scheme)
    if not isinstance(value, Scheme):
        raise UsageError(f"{locator.variable} is a {type(value).__name__}, not a Scheme")
    return value


def load_value(code: PythonCode, kind: type) -> Any:
    """The variable that `code` names. If it is missing, others of this kind are suggested."""
    # Bytecode is trusted by size and second, so a quick edit could leave the old code in use.
    sys.dont_write_bytecode = True
    root = _root_with_sources(code)
    sys.path[:0] = [str(root), *code.search_path]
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
        hint = suggestion(code.variable, known) if known else f"it defines no {kind.__name__}"
        raise UsageError(f"it has no variable {code.variable!r}; {hint}")
    return getattr(module, code.variable)


def _root_with_sources(code: PythonCode) -> Path:
    """The subject's own folder, or a copy where that is missing or has changed since loading."""
    root = Path(code.root)
    if all(
        (root / name).is_file() and (root / name).read_bytes() == text
        for name, text in code.sources
    ):
        return root
    copy = Path(tempfile.mkdtemp(prefix="labelcheck-subject-"))
    atexit.register(shutil.rmtree, copy, ignore_errors=True)
    for name, text in code.sources:
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        (copy / name).write_bytes(text)
    return copy


def with_sources(code: PythonCode, before: set[str]) -> tuple[PythonCode, str]:
    """The code with the files that loading it read since `before`, and a digest of them."""
    files = [file for file in _imported_files(before) if file.is_file()]
    root, libraries = Path(code.root), (sys.prefix, sys.base_prefix)
    sources = tuple(
        (str(file.relative_to(root)), file.read_bytes())
        for file in files
        if file.is_relative_to(root) and "site-packages" not in file.relative_to(root).parts
    )
    elsewhere = [file.read_bytes() for file in files if not str(file).startswith(libraries)]
    return replace(code, sources=sources), digest(code.pickled, sources, *elsewhere)


def _imported_files(before: set[str]) -> list[Path]:
    """The source files of the modules imported since `before`, labelcheck's own aside."""
    files = (
        getattr(module, "__file__", None)
        for name, module in list(sys.modules.items())
        if name not in before and name.partition(".")[0] != "labelcheck"
    )
    return sorted({Path(file) for file in files if file and file.endswith(".py")})
