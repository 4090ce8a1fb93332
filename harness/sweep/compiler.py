"""Compiling a scheme's kernel into the comparison loop, cached by content."""

import re
import warnings
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from labelcheck.generators.models import Model
from labelcheck.oracles.compiling import LANES, Array, Compiled, block_type, toolchain
from labelcheck.oracles.machine_code import Routine
from labelcheck.oracles.truths import OF_VERTICES, Truth
from labelcheck.queries.criteria import CannotSweep, Comparison, Criterion, Obstacle
from labelcheck.running.fingerprint import digest
from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.rows import SPARE_SLOTS
from labelcheck.sweep.comparison import JUDGES, Loop
from labelcheck.sweep.snapshot import Snapshot

MAX_TUPLE = 32
"""Rows of a declared length up to this reach the kernel as tuples, which vectorise."""

# Each keeps its snapshot alive, since a digest may hold the addresses of opaque objects.
_compiled: dict[str, tuple[Routine, Snapshot]] = {}


def tuple_length(scheme: Scheme, criterion: Criterion) -> int:
    """The length of the tuples that the kernel gets; 0 if it gets arrays."""
    if criterion.comparison is Comparison.ROW or (scheme.row_length or 0) > MAX_TUPLE:
        return 0
    return scheme.row_length or 0


def compiled_comparison(
    scheme: Scheme, criterion: Criterion, model: type[Model], n: int = 1
) -> Routine:
    """The loop of `comparison.compare` for the scheme's kernel as it stands now, on instances of
    the class `model` with n vertices. Raises CannotSweep."""
    assert scheme.kernel is not None
    weighted = model.weighted
    _require_judge(criterion, model, weighted)
    loop = Loop(
        JUDGES[criterion.comparison].__name__,
        criterion.truth is Truth.LEVEL_ANCESTOR,
        tuple_length(scheme, criterion),
        block_type(criterion.truth, n, weighted),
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
    elif (criterion.comparison is Comparison.ROW) != (criterion.truth in OF_VERTICES):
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


def _compile(snapshot: Snapshot, loop: Loop, tag: str) -> Routine:
    compare = Compiled("compare", None if snapshot.opaque else tag, partial(_jit, snapshot, loop))
    longs = np.zeros(1, np.int64)
    truths: Array = np.zeros((1, LANES), loop.truth_type)
    return compare.routine(*[longs] * 5, truths, longs, longs, 0, longs)


def _jit(snapshot: Snapshot, loop: Loop) -> Any:
    from labelcheck.sweep.kernels import jitted_comparison

    return jitted_comparison(snapshot, loop)
