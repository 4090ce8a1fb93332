"""Compiling a scheme's kernel into the comparison loop, cached on disk by content."""

import re
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba import types

from labelcheck.oracles.compiling import FAR, LANES
from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.rows import LABEL_QUERIES, SPARE_SLOTS
from labelcheck.sweep import comparison
from labelcheck.sweep.kernels import Jitter, kernel_digest
from labelcheck.sweep.rows import MAX_TUPLE, tuple_reader

_LONGS = types.int64[::1]
_SIGNATURE = (*[_LONGS] * 5, types.int32[:, ::1], _LONGS, _LONGS, types.int64, _LONGS)


class CannotCompile(Exception):
    """The kernel is not in the part of Python that numba compiles."""


def tuple_length(scheme: Scheme) -> int:
    """The length of the tuples that the kernel gets; 0 if it gets arrays."""
    if scheme.query in LABEL_QUERIES or (scheme.row_length or 0) > MAX_TUPLE:
        return 0
    return scheme.row_length or 0


def compiled_comparison(scheme: Scheme) -> Callable[..., int]:
    assert scheme.kernel is not None
    try:
        return _compile(scheme.kernel, scheme.query, tuple_length(scheme))
    except Exception as error:
        lines = re.sub(r"\x1b\[[0-9;]*m", "", str(error)).splitlines()
        telling = [line.strip() for line in lines if line.strip() and "Failed in" not in line]
        raise CannotCompile(" ".join(telling[:2])[:300] or type(error).__name__) from None


@cache
def _template_digest() -> str:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return digest(numba.__version__, FAR, LANES, SPARE_SLOTS, *(f.read_bytes() for f in sources))


@cache
def _compile(kernel: Callable[..., Any], query: str, length: int) -> Callable[..., int]:
    judge = comparison.JUDGES.get(query, comparison.judge_equal)
    levels = query == "level-ancestor"
    jitter = Jitter(
        digest(_template_digest(), kernel_digest(kernel), judge.__name__, levels, length)
    )
    second = comparison.second_tuple if length else comparison.second_view
    scope = vars(comparison) | {
        "KERNEL": jitter.kernel(kernel),
        "READ_TUPLE": tuple_reader(length),
        "ROW_LENGTH": length,
        "SPARE_SLOTS": SPARE_SLOTS,
    }
    for name, template in {
        "FIRST": comparison.first_tuple if length else comparison.first_view,
        "SECOND": comparison.second_level if levels else second,
        "SECOND_SLOTS": comparison.slots_of_level if levels else comparison.slots_of_row,
        "JUDGE": judge,
    }.items():
        scope[name] = jitter.with_globals(template, scope, inline="always")
    compare = jitter.with_globals(comparison.compare, scope, cache=True, nogil=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        compare.compile(_SIGNATURE)
    compare.disable_compile()
    compiled: Callable[..., int] = compare
    return compiled
