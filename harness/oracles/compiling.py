"""How labelcheck's loops are compiled: the block size, numba's settings, and the disk cache."""

import hashlib
import inspect
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite
import llvmlite.binding
import numba
import numpy
from numba.core import config
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numpy.typing import NDArray

from labelcheck.running.cache import cache_folder

LANES = 64
"""Targets handled at once: the columns of a block of truths."""

FAR = 1 << 30
"""The distance in a block between vertices that no path joins, where edges have no weights."""

MAX_WEIGHT_SUM = 1 << 61
"""Compiled code adds weights only while all of them together stay below this."""

Array = NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])

_SETTINGS_OF_PLACE = ("NUMBA_CACHE_DIR", "NUMBA_DEBUG_CACHE", "NUMBA_NUM_THREADS")
_OVERRIDDEN: dict[str, object] = {"DISABLE_JIT": 0, "BOUNDSCHECK": None}


@contextmanager
def _own_settings() -> Iterator[None]:
    """Set aside the two settings of numba that would change a verdict.

    Without bounds checks a kernel reads past its row unseen, and uncompiled it never overflows.
    Both settings, and the folder of numba's cache, still hold for a subject's own numba functions.
    """
    with global_compiler_lock:
        config.reload_config()
        ours = _OVERRIDDEN | {"CACHE_DIR": str(cache_folder() / "numba")}
        theirs = {name: getattr(config, name) for name in ours}
        vars(config).update(ours)
        try:
            yield
        finally:
            vars(config).update(theirs)


@cache
def toolchain() -> tuple[object, ...]:
    """All that machine code depends on besides its source: compilers, settings and processor."""
    ignored = {*_SETTINGS_OF_PLACE, *(f"NUMBA_{name}" for name in _OVERRIDDEN)}
    names = sorted(name for name in os.environ if name.startswith("NUMBA_") and name not in ignored)
    versions = numba.__version__, llvmlite.__version__, numpy.__version__
    settings = [(name, os.environ[name]) for name in names]
    return versions, settings, llvmlite.binding.get_host_cpu_name(), Path(__file__).read_bytes()


class _DiskCache(FunctionCache):  # type: ignore[misc]
    """numba's cache, except that a damaged file or a full disk only costs a compilation."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, result)


def jit(function: Callable[..., Any], cached: bool = False, **options: Any) -> Any:
    """`numba.njit`, whatever the environment tells numba.

    numba's cache tells functions apart by name and bytecode, so the name of a `cached` function
    must hold a digest of all else that its machine code depends on.
    """
    with _own_settings():
        dispatcher = numba.njit(**options)(function)
        if cached:
            with suppress(RuntimeError):  # numba found no folder that it may write to
                dispatcher._cache = _DiskCache(function)
    dispatcher.compile = _own_settings()(dispatcher.compile)
    return dispatcher


@cache
def _source_digest(path: str) -> str:
    return hashlib.sha256(repr(toolchain()).encode() + Path(path).read_bytes()).hexdigest()[:16]


def compiled(function: F) -> F:
    """Compile an oracle's loop. It may use the functions and constants of its own file and of
    this one; any other outside value must come as an argument."""
    function.__qualname__ += f"_{_source_digest(inspect.getfile(function))}"
    return cast(F, jit(function, cached=True, nogil=True))


def for_weights(function: F, weights: Array) -> F:
    """A compiled function, or its Python source where the weights are too large for int64."""
    return cast(F, inspect.unwrap(function)) if weights.dtype == object else function
