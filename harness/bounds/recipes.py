"""Large instances as short recipes, so that a result need not hold every vertex of each."""

from random import Random
from typing import Literal, NamedTuple

import msgspec
from msgspec import Struct

from labelcheck.generators.families import Family, get_family
from labelcheck.generators.histories import History
from labelcheck.generators.models import Model, from_json
from labelcheck.reports.bound_records import WidestLabel
from labelcheck.reports.records import Json

How = Literal["shape", "random", "resize", "repeat", "double"]


class Method(NamedTuple):
    """A way to make an instance of any size: anew by `name`, or from a smaller one."""

    how: How
    name: str = ""
    seed: int = 0

    @property
    def starts_anew(self) -> bool:
        return self.how in ("shape", "random")


class Step(NamedTuple):
    method: Method
    n: int
    focus: int = 0


class Recipe(Struct, frozen=True):
    """Steps from an instance, or from nothing, in the built-in family of this name and weights."""

    family: str
    connected: bool
    start: Json | None = None
    steps: tuple[Step, ...] = ()
    weights: tuple[int, int] | None = None

    def then(self, step: Step) -> "Recipe":
        if step.method.starts_anew:
            return msgspec.structs.replace(self, start=None, steps=(step,))
        return msgspec.structs.replace(self, steps=(*self.steps, step))

    def apply(self, family: Family, step: Step, model: Model | None) -> Model:
        (how, name, seed), n, focus = step
        rng, connected = Random(seed), self.connected
        if how == "shape":
            shape = family.shapes[name].build(n)
            return family.connect(shape) if connected else shape
        if how == "random":
            return family.random(name, n, rng, connected)
        assert model is not None
        if how == "double":
            return family.combine(model, model, n, rng, focus=focus, connected=connected)
        edit = family.resize if how == "resize" else family.repeat
        return edit(model, n, rng, focus=focus, connected=connected)

    def to_json(self) -> Json:
        return {"family": self.family, "n": self.steps[-1].n, "recipe": msgspec.to_builtins(self)}


def witness(row: WidestLabel) -> Model:
    """The instance on which the row's width was measured: for a dynamic subject, a history.

    Raises `ValueError` if the row holds no valid instance or recipe.
    """
    if "history" in row.instance:
        return History.from_json(row.instance)
    if "recipe" not in row.instance:
        return from_json(row.instance)
    recipe = msgspec.convert(row.instance["recipe"], Recipe)
    family = get_family(recipe.family)
    family = family.with_weights(*recipe.weights) if recipe.weights else family
    model = from_json(recipe.start) if recipe.start else None
    for step in recipe.steps:
        model = recipe.apply(family, step, model)
    assert model is not None
    return model


def spelled_out(rows: list[WidestLabel], most_vertices: int) -> list[WidestLabel]:
    """The rows with an instance for each recipe, unless those have too many vertices in all."""
    if sum(row.n for row in rows if "recipe" in row.instance) > most_vertices:
        return rows
    return [
        msgspec.structs.replace(row, instance=witness(row).to_json())
        if "recipe" in row.instance
        else row
        for row in rows
    ]
