"""Passes that try unrelated smaller members, which no deletion would reach."""

from functools import partial
from random import Random

from labelcheck.generators.models import Graph
from labelcheck.generators.sampling import distributions, random_instance
from labelcheck.generators.shapes import Shape, shapes
from labelcheck.generators.spellings import respell_randomly
from labelcheck.shrinking.search import Search, least_failing

_LARGEST_LISTED_DENSE = 128
_LARGEST_RANDOM = 48


def try_shapes(search: Search) -> None:
    """A fault that needs depth, degree or many components shows soonest on their extreme."""
    listed = isinstance(search.best, Graph)

    def accepts(shape: Shape, n: int) -> bool:
        if listed and shape.dense and n > _LARGEST_LISTED_DENSE:
            return False
        return 0 < n < search.best.n and search.accepts(shape.build(n))

    catalogue = shapes(search.best.family).values()
    n = search.best.n
    powers = (1 << i for i in range(3, n.bit_length()))
    for size in sorted({n - 1, *(power + extra for power in powers for extra in (0, 1))}):
        for shape in catalogue:
            if accepts(shape, size) or (search.best.n < n and accepts(shape, search.best.n - 1)):
                least_failing(0, search.best.n, partial(accepts, shape))
        if search.best.n < n:
            return


def try_random_members(search: Search, tries: int) -> None:
    """Random members in random spellings, smaller than the best."""
    rng = Random(search.best.n)
    family = search.best.family
    connected = search.best.is_connected()
    for _ in range(tries):
        largest = min(search.best.n - 1, _LARGEST_RANDOM)
        if not largest:
            return
        n = rng.randint(1, largest)
        model = random_instance(family, rng.choice(distributions(family)), n, rng, connected)
        search.accepts(respell_randomly(model, rng) if rng.getrandbits(1) else model)
