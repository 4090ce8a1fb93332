"""The paper's Section 1.4, and exact comparison of expressions with roots and logarithms."""

from fractions import Fraction
from functools import cache

from labelcheck.schemes.formula import Formula


def floor_lg(x: int) -> int:
    """The paper's lg x is log max(x, 1)."""
    return max(x, 1).bit_length() - 1


def ceil_lg(x: int) -> int:
    return (max(x, 1) - 1).bit_length()


def power_above(x: int) -> int:
    """The paper's ⌈x⌉₂."""
    return 1 << ceil_lg(x)


@cache
def _difference(small: str, large: str, names: tuple[str, ...]) -> Formula:
    return Formula(f"({large}) - ({small})", names)


def at_most(small: str, large: str, **values: int | Fraction) -> bool:
    """False only if `small` certainly exceeds `large`; a tie to some 60 digits counts as equal."""
    return _difference(small, large, tuple(values)).floor(**values) >= 0
