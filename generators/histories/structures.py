"""The plain forest or graph that a history builds, which is the oracle for a dynamic subject.

>>> forest = empty_structure("forest")
>>> for step in [("insert", 0, -1, 0), ("insert", 1, 0, 0), ("insert", 2, 0, 0)]:
...     forest.apply(step)
>>> forest.snapshot()
Snapshot(model=Forest(parents=(-1, 0, 0)), vertices=(0, 2, 1))
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from labelcheck.generators.models import Model, model_class

Step = tuple[Any, ...]
"""The name of an operation, then its operands, which are integers."""

NO_PARENT = -1

_FOREST = {
    "insert": ("v", "parent", "position"),
    "move": ("v", "parent", "position"),
    "delete": ("v",),
}
_GRAPH = {
    "add_vertex": ("v",),
    "add_edge": ("u", "v"),
    "remove_edge": ("u", "v"),
    "remove_vertex": ("v",),
}
_WEIGHTED = {**_GRAPH, "add_edge": ("u", "v", "weight"), "set_weight": ("u", "v", "weight")}

OPERATIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "tree": _FOREST,
    "forest": _FOREST,
    "graph": _GRAPH,
    "digraph": _GRAPH,
    "dag": _GRAPH,
    "weighted-graph": _WEIGHTED,
    "weighted-digraph": _WEIGHTED,
}
"""For each family that has histories, its operations and the names of their operands."""

CREATING = ("insert", "add_vertex")


class Snapshot(NamedTuple):
    """A structure as an ordinary model, whose vertex i is `vertices[i]` in the history."""

    model: Model
    vertices: tuple[int, ...]


class Structure(ABC):
    """A forest or graph under updates. `created` counts its vertices, deleted ones too."""

    def __init__(self, family: str) -> None:
        self.family = family
        self.created = 0

    @property
    @abstractmethod
    def vertices(self) -> list[int]:
        """Those that exist now, in increasing order."""

    @abstractmethod
    def __contains__(self, v: int) -> bool: ...

    @abstractmethod
    def objection(self, step: Step) -> str | None:
        """Why the step cannot be taken now; None if it can."""

    @abstractmethod
    def apply(self, step: Step) -> None:
        """Take a step to which there is no objection."""

    @abstractmethod
    def snapshot(self) -> Snapshot | None:
        """None while there is no vertex."""

    @abstractmethod
    def neighbours(self, v: int) -> list[int]:
        """The vertices that an update at v is likeliest to disturb."""

    @abstractmethod
    def _candidates(self, operation: str, weights: Sequence[int]) -> Iterator[Step]: ...

    def possible_steps(self, operation: str, weights: Sequence[int]) -> list[Step]:
        """Every valid step of one operation, with each of `weights` where it takes one."""
        return [step for step in self._candidates(operation, weights) if not self.objection(step)]

    def _missing(self, *vertices: int) -> str | None:
        return next((f"there is no vertex {v}" for v in vertices if v not in self), None)

    def _misnumbered(self, v: int) -> str | None:
        return None if v == self.created else f"the next new vertex is {self.created}, not {v}"


class OrderedForest(Structure):
    """Roots are the children of `NO_PARENT`. A tree keeps its first root for good."""

    def __init__(self, family: str) -> None:
        super().__init__(family)
        self.parent: dict[int, int] = {}
        self.children: dict[int, list[int]] = {NO_PARENT: []}

    @property
    def vertices(self) -> list[int]:
        return list(self.parent)

    def __contains__(self, v: int) -> bool:
        return v in self.parent

    def position(self, v: int) -> int:
        return self.children[self.parent[v]].index(v)

    def last_position(self, v: int, parent: int) -> int:
        """The position that makes v, whether new or moved, the parent's last child."""
        return len(self.children[parent]) - (self.parent.get(v) == parent)

    def ancestors(self, v: int) -> Iterator[int]:
        """From v itself up to its root."""
        while v != NO_PARENT:
            yield v
            v = self.parent[v]

    def preorder(self, top: int = NO_PARENT) -> list[int]:
        """The subtree of `top`, or the whole forest."""
        order, stack = [], [top]
        while stack:
            order.append(stack.pop())
            stack += reversed(self.children[order[-1]])
        return order[top == NO_PARENT :]

    def objection(self, step: Step) -> str | None:
        operation, v, *place = step
        if reason := self._misnumbered(v) if operation == "insert" else self._missing(v):
            return reason
        if self.family == "tree" and operation != "insert" and self.parent[v] == NO_PARENT:
            return "the root of a tree stays"
        if operation == "delete":
            return None
        parent, position = place
        if parent not in self.children:
            return self._missing(parent)
        if self.family == "tree" and parent == NO_PARENT and self.parent:
            return "a tree has one root"
        if operation == "move" and v in self.ancestors(parent):
            return f"vertex {parent} is in the subtree of {v}"
        last = self.last_position(v, parent)
        return None if 0 <= position <= last else f"the position is 0 to {last}, not {position}"

    def apply(self, step: Step) -> None:
        operation, v, *place = step
        if operation == "insert":
            self.created += 1
            self.children[v] = []
        else:
            self.children[self.parent[v]].remove(v)
        if operation == "delete":
            for gone in self.preorder(v):
                del self.parent[gone], self.children[gone]
        else:
            self.parent[v], position = place
            self.children[self.parent[v]].insert(position, v)

    def snapshot(self) -> Snapshot | None:
        if not self.parent:
            return None
        # A model orders siblings by number, so they trade numbers to match their positions.
        rank = {v: i for i, v in enumerate(self.parent)}
        number = {NO_PARENT: NO_PARENT}
        for siblings in self.children.values():
            number.update(zip(siblings, sorted(rank[v] for v in siblings), strict=True))
        vertices = tuple(sorted(self.parent, key=number.__getitem__))
        parents = tuple(number[self.parent[v]] for v in vertices)
        return Snapshot(model_class(self.family).trusted(parents), vertices)

    def neighbours(self, v: int) -> list[int]:
        parent, position = self.parent[v], self.position(v)
        beside = self.children[parent][max(0, position - 1) : position + 2]
        near = [*beside, parent, *self.children[v][:1], *self.children[v][-1:]]
        return [u for u in dict.fromkeys(near) if u not in (v, NO_PARENT)]

    def _candidates(self, operation: str, weights: Sequence[int]) -> Iterator[Step]:
        for v in [self.created] if operation == "insert" else self.parent:
            if operation == "delete":
                yield operation, v
                continue
            for parent in self.children:
                for position in range(self.last_position(v, parent) + 1):
                    yield operation, v, parent, position


class EditedGraph(Structure):
    """`out[u][v]` is the weight of the edge from u to v, or 1 in a family without weights.
    An undirected edge leads both ways."""

    def __init__(self, family: str) -> None:
        super().__init__(family)
        self.directed = family in ("digraph", "dag", "weighted-digraph")
        self.weighted = "set_weight" in OPERATIONS[family]
        self.out: dict[int, dict[int, int]] = {}

    @property
    def vertices(self) -> list[int]:
        return list(self.out)

    def __contains__(self, v: int) -> bool:
        return v in self.out

    def edges(self) -> list[tuple[int, int]]:
        """Each edge once."""
        return [(u, v) for u, heads in self.out.items() for v in heads if self.directed or u < v]

    def objection(self, step: Step) -> str | None:
        operation, u, *rest = step
        if not rest:
            return self._misnumbered(u) if operation == "add_vertex" else self._missing(u)
        v, *weight = rest
        if reason := self._missing(u, v):
            return reason
        if weight and weight[0] < 0:
            return "a weight is at least 0"
        if operation != "add_edge":
            return None if v in self.out[u] else f"there is no edge from {u} to {v}"
        if u == v or v in self.out[u]:
            return "an edge is neither a loop nor a repeat"
        if self.family == "dag" and self._reaches(v, u):
            return "the edge closes a cycle"
        return None

    def _reaches(self, source: int, target: int) -> bool:
        seen, stack = {source}, [source]
        while stack and target not in seen:
            fresh = self.out[stack.pop()].keys() - seen
            seen |= fresh
            stack += fresh
        return target in seen

    def apply(self, step: Step) -> None:
        operation, u, *rest = step
        if operation == "add_vertex":
            self.created += 1
            self.out[u] = {}
        elif operation == "remove_vertex":
            del self.out[u]
            for heads in self.out.values():
                heads.pop(u, None)
        else:
            v = rest[0]
            for tail, head in [(u, v)] if self.directed else [(u, v), (v, u)]:
                if operation == "remove_edge":
                    del self.out[tail][head]
                else:
                    self.out[tail][head] = rest[1] if self.weighted else 1

    def snapshot(self) -> Snapshot | None:
        if not self.out:
            return None
        number = {v: i for i, v in enumerate(self.out)}
        edges = sorted(self.edges())
        fields: list[Any] = [len(number), tuple((number[u], number[v]) for u, v in edges)]
        if self.weighted:
            fields.append(tuple(self.out[u][v] for u, v in edges))
        return Snapshot(model_class(self.family).trusted(*fields), tuple(self.out))

    def neighbours(self, v: int) -> list[int]:
        tails = [u for u, heads in self.out.items() if v in heads]
        return list(dict.fromkeys([*list(self.out[v])[-2:], *tails[-2:]]))

    def _candidates(self, operation: str, weights: Sequence[int]) -> Iterator[Step]:
        operands = OPERATIONS[self.family][operation]
        if operation == "add_vertex":
            yield operation, self.created
        elif operation == "remove_vertex":
            yield from ((operation, v) for v in self.out)
        elif "weight" in operands:
            yield from ((operation, *e, w) for e in permutations(self.out, 2) for w in weights)
        else:
            yield from ((operation, *edge) for edge in permutations(self.out, 2))


def empty_structure(family: str) -> Structure:
    """What every history of the family starts from."""
    return OrderedForest(family) if OPERATIONS[family] is _FOREST else EditedGraph(family)


def structure_after(family: str, steps: Sequence[Step]) -> Structure:
    """The structure that valid steps build."""
    structure = empty_structure(family)
    for step in steps:
        structure.apply(step)
    return structure


def vertices_of(family: str, step: Step) -> list[int]:
    """The operands of the step that are vertices."""
    operands = zip(OPERATIONS[family][step[0]], step[1:], strict=True)
    return [v for name, v in operands if name in ("u", "v", "parent") and v != NO_PARENT]
