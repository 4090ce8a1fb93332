"""From a failing instance to a small one, with an honest word on how small.

>>> from labelcheck.generators.shapes import shapes
>>> broom = shapes("tree")["broom"].build(500)
>>> shrink(broom, lambda tree: tree.parents.count(tree.parents[-1]) >= 3)
Shrunk(model=Tree(parents=(-1, 0, 0, 0)), minimal='exhaustive')
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from labelcheck.generators.models import Model
from labelcheck.shrinking import deleting, replacing, tidying
from labelcheck.shrinking.exhausting import Exhaustion
from labelcheck.shrinking.search import Search, cost

__all__ = ["Shrunk", "budget_for", "shrink"]

_BASE_BUDGET = 600_000


class Shrunk(NamedTuple):
    """A failing model, and what is known about smaller ones.

    exhaustive: every member with fewer vertices passes. The members are those of
        `enumeration.EXHAUSTS`; if the fault needs a vertex order or a tie, all of those as well.
    local: the model passes once any one vertex is deleted.
    budget: neither was shown within the budget.
    """

    model: Model
    minimal: Literal["exhaustive", "local", "budget"]


def budget_for(model: Model, base: int = _BASE_BUDGET) -> int:
    """The base, and enough besides to halve this model down to a small one."""
    return base + 30 * cost(model)


def shrink(model: Model, fails: Callable[[Model], bool], budget: int | None = None) -> Shrunk:
    """The smallest member of the model's family that was found to fail. The model must fail.

    A call of `fails` costs max(n, 16) of the budget, counting four listed edges as a vertex.
    The same arguments give the same calls in the same order.
    """
    search = Search(model, fails, budget_for(model) if budget is None else budget)
    exhaustion = Exhaustion(search)
    with search.spending(1, 8):
        exhaustion.try_the_tiniest()
    _reduce(search)
    while not exhaustion.is_complete():
        n = search.best.n
        exhaustion.try_smaller_members()
        if search.best.n == n:
            break
        _reduce(search)
    if exhaustion.is_complete():
        return Shrunk(search.best, "exhaustive")
    with search.spending(1, 1):
        deleting.delete_single_vertices(search)
    if exhaustion.is_complete():
        return Shrunk(search.best, "exhaustive")
    return Shrunk(search.best, "local" if search.irreducible is search.best else "budget")


def _reduce(search: Search) -> None:
    """Run the passes, boldest first, until they remove no vertex.

    Each pass has a share of what is left, so that none can starve those after it.
    """
    tried: set[tuple[object, Model]] = set()
    while True:
        n = search.best.n
        for reduce, numerator, denominator in (
            (deleting.keep_a_core, 1, 3),
            (replacing.try_shapes, 1, 6),
            (tidying.try_plain_spellings, 1, 4),
            (deleting.delete_runs, 2, 3),
            (deleting.simplify_edges, 1, 3),
            (tidying.try_plain_spellings, 1, 2),
            (tidying.lower_coordinates, 1, 3),
        ):
            if (reduce, search.best) not in tried:
                tried.add((reduce, search.best))
                with search.spending(numerator, denominator):
                    reduce(search)
        if search.best.n == n:
            return
