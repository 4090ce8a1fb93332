"""Rooted trees with ordered children."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from labelcheck.claims.sorts.forests import PlainForest, SymbolicForest
from labelcheck.claims.sorts.instances import Instances, PlainGraph
from labelcheck.claims.sorts.sort import Reader
from labelcheck.claims.symbolic.choosing import First, Table, lifted
from labelcheck.claims.symbolic.terms import And, Not, Or
from labelcheck.claims.symbolic.unknowns import Unknowns
from labelcheck.generators.models import Tree
from labelcheck.oracles.plain import ancestors


class Trees(Instances):
    """Every rooted tree in every order of children, numbered in preorder from the root 0.

    A tree has the tables `parent` (the root is its own), `depth`, `size`, `children` (how many),
    and the ranks `pre`, `post` and `level`; and the functions `adjacent(u, v)`, `is_parent(u, v)`,
    `is_ancestor(u, v)`, `ancestor_at(v, depth)`, `nca(u, v)` and `distance(u, v)`.
    """

    symbolic = True

    def __init__(self) -> None:
        super().__init__("tree", PlainTree)

    def members(self, values: Mapping[str, Any]) -> Iterable[Tree]:
        stack: list[tuple[int, ...]] = [(-1,)]
        while stack:
            parents = stack.pop()
            if len(parents) >= values["n"]:
                yield Tree.trusted(parents)
            else:
                stack += [(*parents, p) for p in ancestors(parents, len(parents) - 1)]

    def is_normal(self, model: Tree) -> bool:
        parents = model.parents
        return all(parents[v] in ancestors(parents, v - 1) for v in range(1, model.n))

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        parent = [0, *(unknowns.choice(f"{name}.parent.{v}", range(v)) for v in range(1, n))]
        tree = SymbolicTree(parent)
        unknowns.require(tree.is_ancestor(parent[v], v - 1) for v in range(1, n))
        return tree, lambda solution: Tree((-1, *(solution[choice] for choice in parent[1:])))


class PlainTree(PlainForest, PlainGraph):
    def __init__(self, model: Tree) -> None:
        PlainForest.__init__(self, [max(0, parent) for parent in model.parents])
        PlainGraph.__init__(self, model)

    def nca(self, u: int, v: int) -> int:
        return [w for w in self._paths[u] if w in self._paths[v]][-1]


class SymbolicTree(SymbolicForest):
    connected = True

    def __init__(self, parent: Sequence[Any]) -> None:
        super().__init__(parent)
        self.adjacent = lifted(lambda u, v: Or(self.is_parent(u, v), self.is_parent(v, u)))
        self.nca = lifted(self._nca, 2)
        self.distance = lifted(self._distance, 2)

    @cached_property
    def pre(self) -> Table:
        return Table(self.vertices)

    @cached_property
    def size(self) -> Table:
        # In preorder a subtree is a run of vertices.
        return Table(
            First(((Not(self.is_ancestor(u, v)), v - u) for v in range(u, self.n)), self.n - u)
            for u in self.vertices
        )

    def _nca(self, u: int, v: int) -> Any:
        deepest_first = range(min(u, v), 0, -1)
        return First(
            ((And(self.is_ancestor(w, u), self.is_ancestor(w, v)), w) for w in deepest_first), 0
        )

    def _distance(self, u: int, v: int) -> Any:
        if u == v:
            return 0
        # The later vertex is no ancestor of the other, so the path leaves it by its parent.
        return self.distance(min(u, v), self.parent[max(u, v)]) + 1
