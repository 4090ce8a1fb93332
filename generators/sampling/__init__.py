"""Random members of a family, under named distributions.

>>> from random import Random
>>> random_instance("interval", "thin", 100, Random(1), connected=True).is_connected()
True
"""

from random import Random

from labelcheck.generators.membership import MAX_VERTICES
from labelcheck.generators.models import InvalidInstance, Model, model_class
from labelcheck.generators.sampling import graphs, permutations, spans, trees
from labelcheck.generators.sampling.distribution import Distribution
from labelcheck.generators.surgery import assemble, connect

__all__ = ["distributions", "is_dense", "random_instance"]

_TABLES = {**trees.TABLES, **spans.TABLES, **permutations.TABLES, **graphs.TABLES}


def distributions(family: str) -> tuple[str, ...]:
    """The names of the family's distributions."""
    return tuple(_TABLES[model_class(family).family])


def is_dense(family: str, distribution: str) -> bool:
    """Whether its instances may have far more than n lg n edges, up to quadratically many."""
    return _look_up(family, distribution).dense


def random_instance(
    family: str, distribution: str, n: int, rng: Random, connected: bool = False
) -> Model:
    """A member on exactly n vertices.

    With `connected`, the components are joined afterwards, so "uniform" is then not uniform.
    """
    draw = _look_up(family, distribution).draw
    if not 1 <= n <= MAX_VERTICES:
        raise InvalidInstance(f"n is {n}, outside the limit of 1 to {MAX_VERTICES:,} vertices")
    model = assemble(model_class(family), n, draw(n, rng))
    return connect(model) if connected else model


def _look_up(family: str, distribution: str) -> Distribution:
    if distribution not in (names := distributions(family)):
        raise InvalidInstance(
            f"{family} has no distribution {distribution!r:.60}; it has {', '.join(names)}"
        )
    return _TABLES[family][distribution]
