"""Compiling a scheme's kernel into the comparison loop, cached by content."""

import re
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from numba import types

from labelcheck.generators.models import Model
from labelcheck.oracles.compiling import toolchain
from labelcheck.oracles.truths import Truth
from labelcheck.queries.criteria import CannotSweep, Comparison, Criterion, Obstacle
from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.rows import SPARE_SLOTS
from labelcheck.sweep import comparison
from labelcheck.sweep.kernels import Jitter
from labelcheck.sweep.rows import MAX_TUPLE, tuple_reader
from labelcheck.sweep.snapshot import Snapshot

_LONGS = types.int64[::1]
_OF_VERTICES = (Truth.NCA, Truth.LEVEL_ANCESTOR)

# Each keeps its snapshot alive, since a digest may hold the addresses of opaque objects.
_compiled: dict[str, tuple[Callable[..., int], Snapshot]] = {}


class _Loop(NamedTuple):
    """What decides the code around a kernel."""

    judge: str
    second_is_level: bool
    tuple_length: int
    wide_truths: bool


def tuple_length(scheme: Scheme, criterion: Criterion) -> int:
    """The length of the tuples that the kernel gets; 0 if it gets arrays."""
    if criterion.comparison is Comparison.ROW or (scheme.row_length or 0) > MAX_TUPLE:
        return 0
    return scheme.row_length or 0


def compiled_comparison(
    scheme: Scheme, criterion: Criterion, model: type[Model]
) -> Callable[..., int]:
    """The loop of `comparison.compare` for the scheme's kernel as it stands now, on instances of
    the class `model`. Raises CannotSweep."""
    assert scheme.kernel is not None
    weighted = model.weighted
    _require_judge(criterion, model, weighted)
    loop = _Loop(
        comparison.JUDGES[criterion.comparison].__name__,
        criterion.truth is Truth.LEVEL_ANCESTOR,
        tuple_length(scheme, criterion),
        weighted and criterion.truth is Truth.DISTANCE,
    )
    try:
        snapshot = Snapshot(scheme.kernel)
        tag = digest(_template_digest(), snapshot.digest, loop)
        if tag not in _compiled:
            with warnings.catch_warnings(action="ignore"):
                _compiled[tag] = _compile(snapshot, loop, tag), snapshot
    except Exception as error:
        raise CannotSweep(Obstacle.NOT_COMPILABLE, _summary(error)) from None
    return _compiled[tag][0]


def _require_judge(criterion: Criterion, model: type[Model], weighted: bool) -> None:
    if criterion.truth is Truth.NCA and not model.rooted:
        reason = "the sweep knows one right answer to a pair, and a DAG may have several"
    elif criterion.comparison is Comparison.PORT and weighted:
        reason = "the sweep does not judge ports on weighted edges"
    elif (criterion.comparison is Comparison.ROW) != (criterion.truth in _OF_VERTICES):
        reason = "the sweep judges a vertex by its row, and nothing else by a row"
    else:
        return
    raise CannotSweep(Obstacle.NO_JUDGE, reason)


def _summary(error: Exception) -> str:
    """numba's message, less its colours and a line for each stage of each function on the way."""
    lines = re.sub(r"\x1b\[[0-9;]*m", "", str(error)).splitlines()
    telling = [line.strip() for line in lines if line.strip() and "Failed in" not in line]
    return " ".join(telling[:2])[:300] or type(error).__name__


@cache
def _template_digest() -> str:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return digest(toolchain(), SPARE_SLOTS, *(source.read_bytes() for source in sources))


def _compile(snapshot: Snapshot, loop: _Loop, tag: str) -> Callable[..., int]:
    jitter, length, levels = Jitter(tag), loop.tuple_length, loop.second_is_level
    second = comparison.second_tuple if length else comparison.second_view
    scope = vars(comparison) | {
        "KERNEL": jitter.kernel(snapshot),
        "READ_TUPLE": tuple_reader(length),
        "ROW_LENGTH": length,
        "SPARE_SLOTS": SPARE_SLOTS,
    }
    for name, template in {
        "FIRST": comparison.first_tuple if length else comparison.first_view,
        "SECOND": comparison.second_level if levels else second,
        "SECOND_SLOTS": comparison.slots_of_level if levels else comparison.slots_of_row,
        "JUDGE": scope[loop.judge],
    }.items():
        scope[name] = jitter.with_globals(template, scope, inline="always")
    compare = jitter.with_globals(
        comparison.compare, scope, entry=True, cached=not snapshot.opaque, nogil=True
    )
    truths = (types.int64 if loop.wide_truths else types.int32)[:, ::1]
    compare.compile((*[_LONGS] * 5, truths, _LONGS, _LONGS, types.int64, _LONGS))
    compare.disable_compile()
    compiled: Callable[..., int] = compare
    return compiled
