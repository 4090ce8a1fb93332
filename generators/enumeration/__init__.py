"""Every member of a family on n vertices, lazily, in a fixed order, in shards.

>>> [tree.parents for tree in enumerate_family("tree", 3)]
[(-1, 0, 1), (-1, 0, 0)]
>>> count_members("interval", 4)
105

`family` is a name or a `Family`. An unknown one, or n outside 1 to 32, raises `InvalidInstance`.
"""

from collections.abc import Iterator

from labelcheck.generators.families.family import LARGEST_ENUMERATED, Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import BUILT_IN, get_family

__all__ = ["EXHAUSTS", "LARGEST_N", "count_is_exact", "count_members", "enumerate_family"]

LARGEST_N = LARGEST_ENUMERATED
EXHAUSTS: dict[str, str] = {name: get_family(name).exhausts for name in BUILT_IN}


def enumerate_family(
    family: str | Family, n: int, shard: tuple[int, int] = (0, 1)
) -> Iterator[Model]:
    """Every member on n vertices, in the sense of `EXHAUSTS[family]`.

    The shards (0, count) to (count - 1, count) partition the members; any other is a `ValueError`.
    """
    return filter(get_family(family).contains, get_family(family).members(n, shard))


def count_members(family: str | Family, n: int) -> int:
    """How many members `enumerate_family` yields; an upper bound unless `count_is_exact`."""
    return get_family(family).count(n)


def count_is_exact(family: str | Family, n: int) -> bool:
    """Whether `count_members` is exact for this family and n. It never is for a user's family."""
    return n <= get_family(family).enumeration.exact_to and not get_family(family).within
