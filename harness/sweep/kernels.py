"""Turning a plain Python kernel, and the functions that it calls, into numba functions."""

import pickle
from collections.abc import Callable, Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numba

from labelcheck.running.fingerprint import digest

_KNOWN_TO_NUMBA = ("numpy", "math", "numba", "operator")


def _plain_function(value: Any) -> FunctionType | None:
    value = getattr(value, "py_func", value)  # one that its author compiled is compiled again
    if isinstance(value, FunctionType) and not _is_library(value.__module__ or ""):
        return value
    return None


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _KNOWN_TO_NUMBA


def _code_objects(code: CodeType) -> list[CodeType]:
    found = [code]
    for outer in found:
        found += [constant for constant in outer.co_consts if isinstance(constant, CodeType)]
    return found


def _names(function: FunctionType) -> list[str]:
    return sorted({name for code in _code_objects(function.__code__) for name in code.co_names})


def _members(module: ModuleType, names: list[str]) -> dict[str, Any]:
    return {name: vars(module)[name] for name in names if name in vars(module)}


def _references(function: FunctionType) -> Iterator[Any]:
    """Every value from outside that numba would freeze into the function's code."""
    names = _names(function)
    values = [function.__globals__[name] for name in names if name in function.__globals__]
    values += [cell.cell_contents for cell in function.__closure__ or ()]
    values += function.__defaults__ or ()
    opened: list[ModuleType] = []
    for value in values:
        if (
            isinstance(value, ModuleType)
            and not _is_library(value.__name__)
            and value not in opened
        ):
            opened.append(value)
            values += _members(value, names).values()
        yield value


def kernel_digest(kernel: Callable[..., Any]) -> str:
    """Changes whenever anything does that the compiled kernel depends on."""
    first = _plain_function(kernel)
    if first is None:
        raise TypeError(f"a kernel must be a plain function, not {type(kernel).__name__}")
    functions = [first]
    parts: list[object] = []
    for function in functions:
        for code in _code_objects(function.__code__):
            constants = [c for c in code.co_consts if not isinstance(c, CodeType)]
            parts += [code.co_code, code.co_names, code.co_varnames, code.co_argcount, constants]
        for value in _references(function):
            if callee := _plain_function(value):
                if callee not in functions:
                    functions.append(callee)
                parts.append(("function", functions.index(callee)))
            else:
                parts.append(
                    value.__name__ if isinstance(value, ModuleType) else pickle.dumps(value)
                )
    return digest(*parts)


class Jitter:
    """Copies functions so that they call each other's compiled forms, with bounds checks.

    `tag` goes into every name: numba's cache tells functions apart by name alone.
    """

    def __init__(self, tag: str) -> None:
        self._tag = tag
        self._done: dict[FunctionType, Any] = {}

    def with_globals(self, template: Any, values: dict[str, Any], **options: Any) -> Any:
        return self._compile(FunctionType(template.__code__, values), **options)

    def kernel(self, kernel: Callable[..., Any]) -> Any:
        pending: list[tuple[FunctionType, FunctionType]] = []
        compiled = self._converted(kernel, [], pending)
        for original, copy in pending:
            names = _names(original)
            for name in set(names).intersection(original.__globals__):
                copy.__globals__[name] = self._converted(original.__globals__[name], names, pending)
            for old, new in zip(original.__closure__ or (), copy.__closure__ or (), strict=True):
                new.cell_contents = self._converted(old.cell_contents, names, pending)
        return compiled

    def _converted(
        self, value: Any, names: list[str], pending: list[tuple[FunctionType, FunctionType]]
    ) -> Any:
        if isinstance(value, ModuleType) and not _is_library(value.__name__):
            module = ModuleType(value.__name__)
            for name, member in _members(value, names).items():
                nested = isinstance(member, ModuleType)
                setattr(module, name, member if nested else self._converted(member, names, pending))
            return module
        function = _plain_function(value)
        if function is None:
            return value
        if function not in self._done:
            cells = tuple(CellType() for _ in function.__closure__ or ())
            scope = {"__name__": __name__, "__builtins__": __builtins__}
            copy = FunctionType(function.__code__, scope, None, function.__defaults__, cells)
            pending.append((function, copy))
            self._done[function] = self._compile(copy, boundscheck=True, forceinline=True)
        return self._done[function]

    def _compile(self, function: FunctionType, **options: Any) -> Any:
        function.__qualname__ = (
            f"{function.__code__.co_name.strip('<>')}_{len(self._done)}_{self._tag}"
        )
        inner = {"no_cpython_wrapper": not options.get("cache"), "no_cfunc_wrapper": True}
        return numba.njit(_nrt=False, **inner, **options)(function)
