"""Random members of a family, under named distributions.

>>> from random import Random
>>> random_instance("interval", "thin", 100, Random(1), connected=True).is_connected()
True

`family` is a name or a `Family`. An unknown family or distribution raises `InvalidInstance`.
"""

from random import Random

from labelcheck.generators.families.family import Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.table import get_family

__all__ = ["distributions", "is_dense", "random_instance"]


def distributions(family: str | Family) -> tuple[str, ...]:
    """The names of the family's distributions."""
    return tuple(get_family(family).distributions)


def is_dense(family: str | Family, distribution: str) -> bool:
    """Whether its instances may have far more than n lg n edges, up to quadratically many."""
    return get_family(family).distribution(distribution).dense


def random_instance(
    family: str | Family, distribution: str, n: int, rng: Random, connected: bool = False
) -> Model:
    """A member on exactly n vertices, drawn with `rng`. For a user's family see `Family.random`.

    With `connected`, the components are joined afterwards, so "uniform" is then not uniform.
    """
    return get_family(family).random(distribution, n, rng, connected)
