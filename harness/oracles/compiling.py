"""Shared by the compiled oracles: the block size, and how their loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numpy.typing import NDArray

LANES = 64
"""Targets handled at once: the columns of a block of truths."""

FAR = 1 << 30
"""The distance in a block between vertices that no path joins."""

Array = NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    # numba freezes constants into cached code but watches only the function's own file, so those
    # of this file go into the cache's name. Any other outside value must come as an argument.
    function.__qualname__ += f"_{LANES}_{FAR}"
    return cast(F, numba.njit(cache=True, nogil=True)(function))
