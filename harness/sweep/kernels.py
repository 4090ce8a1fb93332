"""Turning the snapshot of a kernel, and the loop around it, into numba functions."""

from types import CellType, FunctionType, ModuleType
from typing import Any

from labelcheck.oracles.compiling import jit
from labelcheck.sweep.snapshot import Function, Module, Snapshot


class Jitter:
    """`tag` goes into every name, since numba's cache and linker tell functions apart by name."""

    def __init__(self, tag: str) -> None:
        self._tag, self._made = tag, 0
        self._copies: dict[Function | Module, Any] = {}

    def with_globals(self, template: Any, values: dict[str, Any], **options: Any) -> Any:
        return self._compile(FunctionType(template.__code__, values), **options)

    def kernel(self, snapshot: Snapshot) -> Any:
        """Its functions call each other's compiled forms, and check every index."""
        kernel, *_ = map(self._real, snapshot.functions)
        for function in snapshot.functions:
            copy = self._copies[function].py_func
            copy.__globals__.update({name: self._real(v) for name, v in function.scope.items()})
            for cell, value in zip(copy.__closure__ or (), function.cells, strict=True):
                cell.cell_contents = self._real(value)
        for function in reversed(snapshot.functions):
            for signature in function.signatures:
                self._copies[function].compile(signature)
            if function.signatures:
                self._copies[function].disable_compile()
        return kernel

    def _real(self, value: Any) -> Any:
        """What stands in compiled code for a value of the snapshot."""
        if not isinstance(value, Function | Module):
            return value
        if value not in self._copies:
            if isinstance(value, Module):
                module = self._copies[value] = ModuleType(value.name)
                vars(module).update({name: self._real(v) for name, v in value.members.items()})
            else:
                self._copies[value] = self._unlinked(value)
        return self._copies[value]

    def _unlinked(self, function: Function) -> Any:
        """Its globals and cells are filled later, since they may lead back to it."""
        cells = tuple(CellType() for _ in function.cells)
        scope = {"__name__": __name__, "__builtins__": __builtins__}
        defaults = tuple(map(self._real, function.defaults))
        copy = FunctionType(function.code, scope, None, defaults, cells)
        copy.__kwdefaults__ = {name: self._real(v) for name, v in function.keyword_defaults.items()}
        return self._compile(copy, boundscheck=True, forceinline=True, **function.options)

    def _compile(self, function: FunctionType, entry: bool = False, **options: Any) -> Any:
        self._made += 1
        function.__qualname__ = f"{function.__code__.co_name.strip('<>')}_{self._made}_{self._tag}"
        wrappers = {"no_cpython_wrapper": not entry, "no_cfunc_wrapper": True}
        return jit(function, _nrt=False, **wrappers, **options)
