"""The integers in a subject's code. Like a fuzzer's dictionary, they tell where to look."""

import contextlib
import functools
import re
import sys
from collections.abc import Iterable, Iterator
from enum import Enum
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from labelcheck.queries.values import unboxed
from labelcheck.running.dependencies import STANDARD_LIBRARY
from labelcheck.schemes.contract import Contract

_LEAST = 9  # below this, every size and degree is tried anyway
_MOST_BITS = 130
_MOST_KEPT = 40
_MOST_VISITED = 20_000
_LONGEST_TABLE = 32
_NOT_CODE = ("name", "family", "query", "about", "params", "fields", "table_fields", "weights")
_NUMBER = re.compile(
    r"(?<![\w.])(?:1[uUlLn]*\s*<<\s*(?P<shift>\d{1,3})|(?P<base>2|10)\s*\*\*\s*(?P<power>\d{1,2})"
    r"|0[xX](?P<hex>[0-9a-fA-F_]{1,32})|(?P<digits>\d[\d_]{0,30})(?:[eE](?P<tens>\d{1,2}))?)"
)


def constants_in(contract: Contract, unread: Iterable[str] = ()) -> tuple[int, ...]:
    """Those that the subject's functions can reach, the nearest first.

    The search follows constants, globals, closures, defaults, attributes and calls, and enters
    installed libraries last. `unread` is the text of further modules that they may import.
    """
    near: list[tuple[Any, tuple[str, ...]]] = [
        (value, ()) for name, value in vars(contract).items() if name not in _NOT_CODE
    ]
    far: list[tuple[Any, tuple[str, ...]]] = []
    seen: set[tuple[int, tuple[str, ...]]] = set()
    numbers = [value for row in contract.params.values() for value in row]
    for queue in (near, far):
        numbers += constants_in_text(unread) if queue is far else ()
        for value, names in queue:
            if len(seen) > _MOST_VISITED:
                break
            key = (id(value), names if isinstance(value, ModuleType) else ())
            if key in seen:
                continue
            seen.add(key)
            with contextlib.suppress(Exception):  # a lazy object may do anything when looked at
                if isinstance(number := unboxed(value), int | float):
                    numbers.append(number)
                elif queue is near and _home(value).startswith(_LIBRARIES):
                    seen.remove(key)
                    far.append((value, names))
                elif not _is_foreign(value):
                    queue += _parts(value, names)
    return _telling(numbers)


def constants_in_text(texts: Iterable[str]) -> tuple[int, ...]:
    """Those written in source files of any language."""
    numbers = []
    for match in (match for text in texts for match in _NUMBER.finditer(text)):
        if match["shift"] or match["base"]:
            numbers.append(int(match["base"] or 2) ** int(match["shift"] or match["power"]))
        elif match["hex"]:
            numbers.append(int(f"0{match['hex']}".replace("_", ""), 16))
        else:
            numbers.append(int(match["digits"].replace("_", "")) * 10 ** int(match["tens"] or 0))
    return _telling(numbers)


_LIBRARIES = tuple(entry for entry in sys.path if entry.endswith("-packages"))


def _home(value: Any) -> str:
    """The file that defines a function, class or module; empty for other values."""
    if isinstance(value, FunctionType):
        return value.__code__.co_filename
    module = sys.modules.get(value.__module__) if isinstance(value, type) else value
    return str(vars(module).get("__file__") or "") if isinstance(module, ModuleType) else ""


def _is_foreign(value: Any) -> bool:
    """Whether it is Python's own, or the harness's, and so says nothing of the subject."""
    module = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", "")
    if f"{module}.".startswith("labelcheck.") and not module.startswith("labelcheck.schemes."):
        return True
    if isinstance(value, FunctionType) and hasattr(value, "__wrapped__"):
        return False
    home = _home(value)
    return home.startswith(STANDARD_LIBRARY) and not home.startswith(_LIBRARIES)


def _parts(value: Any, names: tuple[str, ...]) -> Iterator[tuple[Any, tuple[str, ...]]]:
    """What a value refers to, each with the attribute names that the referring code uses."""
    parts: Iterable[Any] = ()
    if isinstance(value, FunctionType):
        codes = [value.__code__]
        for code in codes:
            codes += [part for part in code.co_consts if isinstance(part, CodeType)]
        names = tuple(dict.fromkeys(name for code in codes for name in code.co_names))
        parts = [
            *(part for code in codes for part in code.co_consts),
            *(value.__defaults__ or ()),
            *(value.__kwdefaults__ or {}).values(),
            *(value.__globals__.get(name, sys.modules.get(name)) for name in names),
            *(cell.cell_contents for cell in value.__closure__ or ()),
            getattr(value, "__wrapped__", None),
        ]
    elif isinstance(value, ModuleType):
        parts = [vars(value).get(name) for name in names]
    elif isinstance(value, MethodType):
        parts = [value.__func__, value.__self__]
    elif isinstance(value, functools.partial):
        parts = [value.func, *value.args, *value.keywords.values()]
    elif isinstance(value, property | classmethod | staticmethod):
        parts = [getattr(value, "fget", None), getattr(value, "__func__", None)]
    elif isinstance(value, Enum):
        parts = [value.value]
    elif isinstance(value, type):
        parts = [*vars(value).values(), *value.__bases__]
    elif isinstance(value, tuple | list | set | frozenset | dict):
        items = [*value, *value.values()] if isinstance(value, dict) else list(value)
        if isinstance(value, set | frozenset):
            items.sort(key=repr)
        parts = [len(value), *items[:_LONGEST_TABLE]]
    elif hasattr(value, "__dict__"):
        parts = [*list(vars(value).values())[:_LONGEST_TABLE], type(value)]
    return ((part, names) for part in parts if part is not None)


def _telling(numbers: Iterable[Any]) -> tuple[int, ...]:
    whole = (
        abs(int(number))
        for number in numbers
        if isinstance(number, int) or (isinstance(number, float) and number.is_integer())
    )
    kept = (number for number in whole if number >= _LEAST and number.bit_length() <= _MOST_BITS)
    return tuple(dict.fromkeys(kept))[:_MOST_KEPT]
