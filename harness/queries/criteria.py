"""What a sweep is asked to judge, and what it reports. Importing this loads no compiler."""

from dataclasses import dataclass
from enum import Enum

from labelcheck.oracles.truths import Truth


class Comparison(Enum):
    """When a kernel's integer is right, given the truth. Both say -1 for "none"."""

    EQUAL = "equal"
    AT_MOST = "at-most"
    """The truth if it is at most the parameter, else -1."""
    WITHIN_FACTOR = "within-factor"
    """From the truth up to 1 + the parameter times it."""
    PORT = "port"
    """The index, among u's ports, of a neighbour one step closer to v."""
    ROW = "row"
    """The truth is a vertex. The kernel writes that vertex's row, and returns the row's length."""


@dataclass(frozen=True)
class Criterion:
    """How the sweep judges a query. `parameter` names the scheme's parameter that AT_MOST or
    WITHIN_FACTOR reads."""

    truth: Truth
    comparison: Comparison = Comparison.EQUAL
    parameter: str | None = None


class Obstacle(Enum):
    NOT_COMPILABLE = "not-compilable"
    """The kernel is not in the part of Python that numba compiles."""
    NO_JUDGE = "no-judge"
    """No compiled judge knows this query on this family."""
    TOO_HEAVY = "too-heavy"
    """Judging this instance would take numbers past int64. Other instances may do."""


class CannotSweep(Exception):
    """The pairs must be put to the scalar decoder instead. This is no fault of the scheme."""

    def __init__(self, obstacle: Obstacle, reason: str) -> None:
        super().__init__(obstacle, reason)
        self.obstacle, self.reason = obstacle, reason

    def __str__(self) -> str:
        return self.reason


class Cause(Enum):
    BAD_ROW = "bad-row"
    """A label does not unpack to a row as the fast path requires."""
    WRONG_ANSWER = "wrong-answer"
    """The compiled kernel is wrong, or raises."""


@dataclass(frozen=True)
class Mismatch:
    """A pair on which the sweep went wrong, for the scalar decoder to confirm. `reason` is what to
    tell the user if that decoder is right."""

    pair: tuple[int, int]
    cause: Cause
    reason: str
