"""The histories that one dynamic subject can be put through, as a `Family`."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import partial
from math import isqrt
from random import Random
from typing import Any

from labelcheck.generators.families.distribution import Distribution
from labelcheck.generators.families.extreme import Extreme
from labelcheck.generators.families.family import Enumeration, Family
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.search import Pass
from labelcheck.generators.families.shape import Shape
from labelcheck.generators.families.subfamily import SAMPLE
from labelcheck.generators.families.table import get_family
from labelcheck.generators.histories import asking, editing, enumeration
from labelcheck.generators.histories.forest_shapes import FOREST_LAYOUTS
from labelcheck.generators.histories.graph_shapes import GRAPH_LAYOUTS
from labelcheck.generators.histories.layouts import Layout
from labelcheck.generators.histories.model import Draft, History, Rules, rules_for
from labelcheck.generators.histories.sampling import Swarm, construct, steps_to_construct
from labelcheck.generators.histories.shrinking import passes_for
from labelcheck.generators.histories.structures import OPERATIONS

# Each extreme: its layout, what is counted, and the steps that it takes to make that count k.
_EXTREMES: dict[str, tuple[str, str, Callable[[int], int]]] = {
    "siblings": ("always-last", "one vertex gets k children", lambda k: k + 1),
    "roots": ("roots-always-last", "k roots", lambda k: k),
    "depth": ("chain", "a vertex at depth k", lambda k: k + 1),
    "gap": ("gap-after-first", "k inserts into one gap", lambda k: k + 3),
    "front": ("always-first", "k inserts before all siblings", lambda k: k + 2),
    "degree": ("star", "one vertex gets k edges", lambda k: 2 * k + 1),
    "distance": ("path", "a path of k edges", lambda k: 2 * k + 1),
}


class Histories(Family):
    """The valid histories of a family of forests or graphs. The size n is the number of steps.

    structures: the family, or its name. A user's family has the histories of the built-in one
        that it lies within, and some that build its own samples.
    operations: the names of those that a history may use.
    max_n: the most vertices that a history creates. It may leave a history shorter than asked.
    connected: whether to favour histories that keep the structure connected.

    Raises `FamilyError` for a family that has no histories, or operations that it has not.

    >>> inserts = Histories("tree", ["insert"])
    >>> inserts.shapes["always-first"].build(3).steps
    (('insert', 0, -1, 0), ('insert', 1, 0, 0), ('insert', 2, 0, 0))
    """

    name = "history"
    model = History

    def __init__(
        self,
        structures: str | Family,
        operations: Collection[str],
        max_n: int | None = None,
        connected: bool = False,
    ) -> None:
        self.structures, self.connected = get_family(structures), connected
        self.rules = rules = rules_for(self.structures, operations, max_n)
        self.enumeration = Enumeration(
            lambda n, index, count: enumeration.all_histories(rules, n, (index, count)),
            partial(enumeration.count_histories, rules),
            enumeration.described(rules),
            exact_to=4,
        )
        layouts = FOREST_LAYOUTS if self.structures.rooted else GRAPH_LAYOUTS
        layouts_used = {name: each for name, each in layouts.items() if each.suits(rules)}
        self.shapes = {name: _shape(name, each, rules) for name, each in layouts_used.items()}
        self.extremes = {
            name: _extreme(layouts_used[layout], summary, steps, rules)
            for name, (layout, summary, steps) in _EXTREMES.items()
            if layout in layouts_used
        }
        self.distributions = {
            "swarm": Distribution(partial(self._swarm, 0, None)),
            "grown-then-edited": Distribution(partial(self._swarm, 1 / 2, 0)),
            "churn": Distribution(partial(self._swarm, 0, 5)),
            "member-then-edited": Distribution(self._member_then_edited),
        }
        if "add_edge" in rules.operations:
            self.distributions = {**self.distributions, "dense": Distribution(self._dense)}
        self.variants = {
            "mirrored": lambda history, rng: editing.mirrored(history, rules),
            "asked-at-the-end": asking.at_the_end,
            "asked-at-random": asking.at_random,
        }
        self._passes = passes_for(rules)

    def __repr__(self) -> str:
        rules = self.rules
        return (
            f"Histories({self.structures!r}, {rules.operations}, {rules.max_n}, {self.connected})"
        )

    def __reduce_ex__(self, protocol: Any) -> Any:
        return Histories, (self.structures, self.rules.operations, self.rules.max_n, self.connected)

    def user_code(self) -> dict[str, Callable[..., Any]]:
        return self.structures.user_code()

    def with_user_code(self, functions: Mapping[str, Callable[..., Any]]) -> "Histories":
        structures = self.structures.with_user_code(functions)
        return Histories(structures, self.rules.operations, self.rules.max_n, self.connected)

    def contains(self, model: Model) -> bool:
        return isinstance(model, History) and self.rules.admit(model)

    # Sampling

    def _swarm(self, grown: float, population: int | None, n: int, rng: Random) -> History:
        draft = Draft(self.rules, n)
        swarm = Swarm(draft, rng, self.connected)
        swarm.grow(rng.randint(int(grown * isqrt(4 * n)), int(grown * (n + 2))))
        swarm.fill(population)
        return asking.at_random(draft.history(), rng)

    def _dense(self, n: int, rng: Random) -> History:
        """All vertices first, and then some two edges for each: many ways of like length."""
        draft = Draft(self.rules, n)
        swarm = Swarm(draft, rng, self.connected)
        swarm.grow(rng.randint(isqrt(2 * n), max(isqrt(2 * n), 2 * n // 5)))
        swarm.favour("add_edge")
        swarm.fill(population=0)
        return asking.at_random(draft.history(), rng)

    def _member_then_edited(self, n: int, rng: Random) -> History:
        """The family's own samples and shapes bring their structure, and their weights."""
        family, size = self.structures, max(1, 3 * n // 4)
        names = [SAMPLE] if SAMPLE in family.distributions else list(family.distributions)
        shapes = [] if family.within else list(family.shapes.values())
        while True:
            if shapes and rng.getrandbits(1):
                member = rng.choice(shapes).build(size)
            else:
                member = family.random(rng.choice(names), size, rng, self.connected)
            if size == 1 or steps_to_construct(member) <= n:
                break
            size = 2 * size // 3
        draft = Draft(self.rules, n)
        construct(draft, member, rng)
        built = len(draft.steps)
        Swarm(draft, rng, self.connected).fill()
        history = asking.at_random(draft.history(), rng)
        return history.asking([*history.asked_after, built])

    def connect(self, model: Any) -> Model:
        """Questions wait until the structure is connected, so any history will do."""
        return model  # type: ignore[no-any-return]

    # Editing, in the search for wide labels. `focus` is a vertex.

    def mutate(self, model: Any, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
        return editing.mutated(model, self.rules, rng, focus)

    def resize(
        self, model: Any, n: int, rng: Random, *, focus: int = 0, connected: bool = False
    ) -> Model:
        return editing.continued(model.steps, n, self.rules, rng)

    repeat = resize

    def combine(
        self,
        model: Any,
        other: Any,
        n: int,
        rng: Random,
        *,
        focus: int = 0,
        connected: bool = False,
    ) -> Model:
        return editing.continued(editing.joined(model, other), n, self.rules, rng)

    # Shrinking

    def induced(self, model: Any, kept: Sequence[int]) -> History:
        """The steps at these indices, but for those that need another."""
        return editing.without(model, set(range(model.n)) - set(kept), self.rules)

    def passes(self) -> Sequence[Pass]:
        return self._passes

    def invariant(self, model: Any) -> Hashable:
        return model.steps  # type: ignore[no-any-return]

    def enumerated_like(self, model: Any) -> Iterable[Model]:
        weights = enumeration.listed_weights(self.rules)
        has_weight = [name for name, roles in OPERATIONS[model.of].items() if "weight" in roles]
        if all(step[-1] in weights for step in model.steps if step[0] in has_weight):
            yield from (model.asking(after, shuffle=0) for after in ((), range(model.n)))


def _shape(name: str, layout: Layout, rules: Rules) -> Shape:
    # A layout that is not worth a great length is kept short as a dense shape is.
    build = partial(layout.build, rules)
    return Shape(name, History.family, layout.summary, not layout.long, layout.connected, build)


def _extreme(layout: Layout, summary: str, steps: Callable[[int], int], rules: Rules) -> Extreme:
    def make(k: int) -> tuple[History, list[int]]:
        history = layout.build(rules, steps(k))
        last = history.created - 1
        return history, [0, 1, 2, last - 1, last]

    def work(k: int) -> int:
        return steps(k) if layout.long else k * k  # a deep vertex costs a step its whole depth

    return Extreme(summary, make, steps, work, layout.connected)
