"""Random histories, by swarm testing: each has its own operations switched off and its own
habits, since a fault that needs a long run of one kind of step is lost in an even mix."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any

from labelcheck.generators.histories.model import Draft, Rules
from labelcheck.generators.histories.structures import (
    NO_PARENT,
    EditedGraph,
    OrderedForest,
    Step,
    vertices_of,
)
from labelcheck.generators.models import Model

_TRIES = 12
_REMOVING = ("delete", "remove_vertex")
_PARENTS = ("any", "any", "top", "latest", "same", "first")
_POSITIONS = ("any", "any", "first", "last", "second", "beside")
_WEIGHTS = ("least", "tied", "tied", "small", "any scale", "power of two", "greatest")


class Swarm:
    """Takes random steps in a draft, with the operations and habits drawn for one history."""

    def __init__(self, draft: Draft, rng: Random, connected: bool = False) -> None:
        self._draft, self._rng, self._connected = draft, rng, connected
        rules = draft.rules
        others = [name for name in rules.operations if name != rules.creating]
        chosen = [name for name in others if name == "add_edge" or rng.random() < 0.6]
        # Removing vertices as often as making them would leave nothing to ask about.
        self._rates = {
            name: rng.choice((1, 2) if name in _REMOVING else (2, 4, 8))
            for name in (rules.creating, *chosen)
        }
        if "add_edge" in self._rates:
            self._rates["add_edge"] *= 2
        self._parents = rng.sample(_PARENTS, rng.randint(1, 3))
        self._positions = rng.sample(_POSITIONS, rng.randint(1, 3))
        self._weights = rng.sample(_WEIGHTS, rng.randint(1, 3))
        self._locality = rng.choice((0, 0.3, 0.8))
        self._place = NO_PARENT, 0

    def grow(self, vertices: int) -> None:
        """Only add, until that many vertices have been created."""
        creating = self._draft.rules.creating
        while self._draft.structure.created < vertices and self._try([creating], [1]):
            pass

    def favour(self, operation: str) -> None:
        """Make most steps from now on this operation, and choose weights that tie."""
        if operation in self._rates:
            self._rates[operation] *= 8
            self._weights = [self._rng.choice(("tied", "tied", "small"))]

    def fill(self, population: int | None = None) -> None:
        """Take steps until the draft is full, or none is possible."""
        while not self._draft.is_full and self.step(population):
            pass

    def step(self, population: int | None = None) -> bool:
        """Take one step, and say whether one was possible. No vertex is added while there are
        `population` of them, unless nothing else can be done."""
        rules, rates = self._draft.rules, dict(self._rates)
        if population is not None and len(self._draft.structure.vertices) >= population:
            del rates[rules.creating]
        if rates and self._try(list(rates), list(rates.values())):
            return True
        return any(self._try([name], [1]) for name in rules.operations)

    def _try(self, operations: Sequence[str], rates: Sequence[int]) -> bool:
        draft = self._draft
        for operation in self._rng.choices(operations, rates, k=_TRIES):
            if (step := self.propose(operation)) and draft.take(step):
                if operation == "add_vertex" and self._connected and step[1]:
                    ends = [step[1], self._rng.choice(draft.structure.vertices[:-1] or [0])]
                    draft.take(self._edge_step("add_edge", *self._rng.sample(ends, 2)))
                return True
        return False

    def propose(self, operation: str) -> Step | None:
        """A step of this operation, which is most likely valid."""
        structure = self._draft.structure
        if operation == "add_vertex":
            return operation, structure.created
        if operation != "insert" and not structure.vertices:
            return None
        if operation in _REMOVING:
            return operation, self._vertex()
        if isinstance(structure, OrderedForest):
            v = structure.created if operation == "insert" else self._vertex()
            parent = self._parent(structure, v)
            self._place = parent, self._position(structure.last_position(v, parent))
            return operation, v, *self._place
        assert isinstance(structure, EditedGraph)
        u = self._vertex()
        heads = structure.vertices if operation == "add_edge" else list(structure.out[u])
        return self._edge_step(operation, u, self._rng.choice(heads)) if heads else None

    def _vertex(self) -> int:
        draft, rng = self._draft, self._rng
        if draft.steps and rng.random() < self._locality:
            v = rng.choice(vertices_of(draft.rules.of, rng.choice(draft.steps[-2:])))
            if v in draft.structure:
                return v
        return rng.choice(draft.structure.vertices)

    def _parent(self, forest: OrderedForest, v: int) -> int:
        vertices, habit = forest.vertices, self._rng.choice(self._parents)
        if not vertices:
            return NO_PARENT
        top = vertices[0] if forest.family == "tree" or self._connected else NO_PARENT
        parent = {
            "top": top,
            "latest": vertices[-1],
            "first": vertices[0],
            "same": forest.parent.get(v, self._place[0]),
        }.get(habit)
        if parent is None or (parent != top and parent not in forest):
            return self._rng.choice([top, *vertices])
        return parent

    def _position(self, last: int) -> int:
        habit, rng = self._rng.choice(self._positions), self._rng
        if habit == "any":
            return rng.randint(0, last)
        beside = self._place[1] + rng.getrandbits(1)
        return min(last, {"first": 0, "second": 1, "last": last, "beside": beside}[habit])

    def _edge_step(self, operation: str, u: int, v: int) -> Step:
        graph = self._draft.structure
        if operation == "remove_edge" or not (isinstance(graph, EditedGraph) and graph.weighted):
            return operation, u, v
        return operation, u, v, random_weight(self._draft.rules, self._weights, self._rng)


def random_weight(rules: Rules, habits: Sequence[str], rng: Random) -> int:
    low, high = rules.weights
    scale = 1 << rng.randint(0, high.bit_length())
    weights: dict[str, Callable[[], int]] = {
        "least": lambda: low + rng.getrandbits(1),
        "tied": lambda: max(low, 1) + rng.randint(0, 2),
        "small": lambda: low + rng.randint(0, 9),
        "any scale": lambda: low + rng.randint(0, scale),
        "power of two": lambda: scale + rng.randint(-1, 1),
        "greatest": lambda: high - rng.randint(0, 2),
    }
    return rules.nearest_weight(weights[rng.choice(habits)]())


def construct(draft: Draft, model: Any, rng: Random) -> None:
    """Build a forest or graph in an empty draft, as far as there is room."""
    if isinstance(draft.structure, OrderedForest):
        _construct_forest(draft, model.parents, rng)
        return
    weights = [[weight] for weight in getattr(model, "weights", ())] or [[]] * len(model.edges)
    edges: list[Step] = [
        ("add_edge", *edge, *w) for edge, w in zip(model.edges, weights, strict=True)
    ]
    rng.shuffle(edges)
    if rng.getrandbits(1):
        edges.sort(key=lambda step: max(step[1:3]))  # each vertex comes with its edges
    for step in edges:
        _add_vertices(draft, max(step[1:3]) + 1)
        draft.take(step)
    _add_vertices(draft, model.n)


def _add_vertices(draft: Draft, count: int) -> None:
    for v in range(draft.structure.created, count):
        draft.take(("add_vertex", v))


def _construct_forest(draft: Draft, parents: Sequence[int], rng: Random) -> None:
    children: dict[int, list[int]] = {}
    for v, parent in enumerate(parents):
        children.setdefault(parent, []).append(v)
    number, placed = {NO_PARENT: NO_PARENT}, {parent: list[int]() for parent in children}
    ready = list(children[NO_PARENT])
    while ready:
        v = ready.pop(rng.randrange(len(ready)))
        siblings = placed[parents[v]]
        number[v] = draft.structure.created
        position = sum(sibling < v for sibling in siblings)
        if not draft.take(("insert", number[v], number[parents[v]], position)):
            return
        siblings.append(v)
        ready += children.get(v, [])


def steps_to_construct(model: Model) -> int:
    return model.n + len(getattr(model, "edges", ()))
