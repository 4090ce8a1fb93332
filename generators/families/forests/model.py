"""Rooted forests as parent arrays."""

from dataclasses import dataclass
from typing import ClassVar

from labelcheck.generators.edges import Edges
from labelcheck.generators.families.model import Model, as_integers
from labelcheck.generators.families.trees.model import require_tree


@dataclass(frozen=True)
class Forest(Model):
    """Any number of rooted trees: the parent of each vertex, -1 at a root."""

    family: ClassVar[str] = "forest"
    rooted: ClassVar[bool] = True
    acyclic: ClassVar[bool] = True
    parents: tuple[int, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "parents", as_integers("parents", self.parents))
        require_tree(self.parents, one_root=False)

    @property
    def n(self) -> int:
        return len(self.parents)

    @property
    def roots(self) -> tuple[int, ...]:
        return tuple(v for v, parent in enumerate(self.parents) if parent < 0)

    def iter_edges(self) -> Edges:
        return ((parent, v) for v, parent in enumerate(self.parents) if parent >= 0)

    def is_connected(self) -> bool:
        return self.parents.count(-1) == 1
