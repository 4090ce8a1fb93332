"""Describing a subject's Python code. This runs only in a child process.

That process may go on as the encoder's. So it must import no library that the decoder's lacks,
which could hide a user's module of the same name from one of the two.
"""

import os
import re
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from labelcheck.errors import UsageError
from labelcheck.generators.families import FamilyError
from labelcheck.queries import QueryError
from labelcheck.running.serve import describe_error
from labelcheck.running.work import Settings
from labelcheck.subjects import host
from labelcheck.subjects.constants import constants_in
from labelcheck.subjects.definitions import with_stand_ins
from labelcheck.subjects.importing import load_contract, with_sources
from labelcheck.subjects.locators import PythonCode
from labelcheck.subjects.subject import Subject

_LARGEST_SOURCE = 1 << 20
_IMPORT = re.compile(r"^\s*(?:from|import)\s+(\w+)", re.MULTILINE)


def describe(spec: str, code: PythonCode, settings: Settings) -> Subject | str:
    """The subject that `code` names, which this process then holds, or why it cannot be loaded."""
    try:
        contract = load_contract(code)
        code, fingerprint = with_sources(code)
        subject = with_stand_ins(Subject.of(contract, spec, code), settings)
    except (UsageError, FamilyError, QueryError) as error:
        return str(error)
    except BaseException as error:
        return describe_error(error)
    constants = constants_in(contract, unread=_lazily_imported(code))
    subject = replace(subject, code=fingerprint, constants=constants)
    host.hold(subject.held_as, contract)
    return subject


def _lazily_imported(code: PythonCode) -> list[str]:
    """The text of the modules beside the subject that its files import, but have not yet."""
    texts = [text.decode(errors="replace") for _, text in code.sources]
    names = {name for text in texts for name in _IMPORT.findall(text)}.difference(sys.modules)
    return source_texts(Path(code.root, f"{name}.py") for name in sorted(names))


def source_texts(files: Iterable[Path]) -> list[str]:
    """The contents of those that are source files."""
    contents = (
        file.read_bytes()
        for file in files
        if os.path.isfile(file) and os.access(file, os.R_OK)
        if file.stat().st_size <= _LARGEST_SOURCE
    )
    return [text.decode(errors="replace") for text in contents if b"\0" not in text]
