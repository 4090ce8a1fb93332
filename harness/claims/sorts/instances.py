"""Instances of any family, from the enumerator."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

from labelcheck.claims.sorts.sort import Sort
from labelcheck.claims.symbolic.choosing import lifted, select
from labelcheck.claims.symbolic.terms import And, Not, Or
from labelcheck.generators.families import Family, get_family
from labelcheck.generators.models import Model, from_json
from labelcheck.oracles.plain import distances_from, neighbour_lists


class Instances(Sort):
    """Every member on n vertices of `family`, a name or a `Family`.

    A claim's functions get `view(model)`, or without a `view` the model itself. Raises ValueError
    for an unknown family.
    """

    def __init__(self, family: str | Family, view: Callable[[Any], Any] | None = None) -> None:
        self._family, self._view = get_family(family), view
        self.family = self._family.name

    def members(self, values: Mapping[str, Any]) -> Iterable[Model]:
        return filter(self._family.contains, self._family.members(values["n"]))

    def view(self, member: Any) -> Any:
        return self._view(member) if self._view else member

    def load(self, document: Any, values: Mapping[str, Any]) -> Model:
        model = from_json(document)
        is_member = isinstance(model, self._family.model) and self._family.contains(model)
        if not is_member or model.n != values["n"]:
            raise ValueError(f"the instance is not of {self.family}, on {values['n']} vertices")
        if not self.is_normal(model):
            raise ValueError("the instance is not in the form that the claim assumes")
        return model

    def is_normal(self, model: Any) -> bool:
        """Whether a model is numbered as `members` numbers them."""
        return True


class PlainGraph:
    """Adjacency and distance in `model`, by the plain oracle. The distance is -1 with no path."""

    def __init__(self, model: Model) -> None:
        self.model, self.n, self.vertices = model, model.n, range(model.n)
        self.neighbours = neighbour_lists(model)
        self._rows: dict[int, list[int]] = {}

    def adjacent(self, u: int, v: int) -> bool:
        return v in self.neighbours[u]

    def distance(self, u: int, v: int) -> int:
        if u not in self._rows:
            self._rows[u] = distances_from(self.neighbours, u)
        return self._rows[u][v]

    @property
    def connected(self) -> bool:
        return all(self.distance(0, v) >= 0 for v in self.vertices)


def symbolic_distance(n: int, adjacent: Callable[[int, int], Any]) -> Callable[..., Any]:
    """Distance by a breadth-first search over symbolic edges; -1 across components."""

    @cache
    def balls(source: int) -> list[list[Any]]:
        within = [[v == source for v in range(n)]]
        for _ in range(n - 1):
            ball = within[-1]
            within.append(
                [Or(ball[v], *(And(ball[w], adjacent(w, v)) for w in range(n))) for v in range(n)]
            )
        return within

    def distance(u: int, v: int) -> Any:
        reached = [False, *(ball[max(u, v)] for ball in balls(min(u, v)))]
        exactly = [(And(reached[d + 1], Not(reached[d])), d) for d in range(n)]
        return select([*exactly, (Not(reached[-1]), -1)])

    return lifted(distance, 2)
