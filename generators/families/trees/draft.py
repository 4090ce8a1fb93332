"""Edits of rooted trees, which keep the order of the vertex numbers that survive them."""

from random import Random
from typing import Self

from labelcheck.generators.families.draft import Draft
from labelcheck.generators.families.model import Model
from labelcheck.generators.families.trees.model import BinaryTree, Tree
from labelcheck.generators.layouts import rerooted


class TreeDraft(Draft):
    def __init__(self, tree: Tree, rng: Random, focus: int) -> None:
        self.rng, self.focus = rng, focus
        self.family = type(tree)
        self.parents = list(tree.parents)
        self.most_children = 2 if isinstance(tree, BinaryTree) else 1 << 62

    @property
    def n(self) -> int:
        return len(self.parents)

    def model(self) -> Model:
        return self.family.trusted(tuple(self.parents))

    def insert(self, count: int) -> None:
        parents, children, path = self.parents, self._child_counts(), self._path(self.focus)
        as_leaf = self.rng.choice((0.0, 0.5, 1.0, 1.0))
        stay, follow = self.rng.choice(((0, 0), (0, 0), (1, 0), (1, 1), (0.7, 0.5)))
        v = self._pick(path)
        for new in range(self.n, self.n + count):
            if children[v] < self.most_children and self.chance(as_leaf):
                parents.append(v)
                children[v] += 1
                children.append(0)
            else:
                parents.append(parents[v])
                parents[v] = new
                children.append(1)
            if not self.chance(stay):
                v = self._pick(path)
            elif self.chance(follow):
                v = new

    def delete(self, count: int) -> None:
        if count > 1 and self.chance(0.5):
            count -= self._cut_out(count)
        parents, children, gone = self.parents, self._child_counts(), set[int]()

        def living_parent(v: int) -> int:
            top = parents[v]
            while top in gone:
                top = parents[top]
            while v != top:
                parents[v], v = top, parents[v]
            return top

        only_leaves, whole_twigs = self.chance(0.6), self.chance(0.5)
        while len(gone) < count:
            pool = [v for v, k in enumerate(children) if not (k and only_leaves) and v not in gone]
            spared, bared = self.focus if len(pool) > 1 else -1, False
            while pool and len(gone) < count:
                i = -1 if whole_twigs and bared else self.below(len(pool))
                pool[i], pool[-1] = pool[-1], pool[i]
                v, bared = pool.pop(), False
                if v in gone or v == spared:
                    continue
                parent = living_parent(v)
                after = children[v] + (children[parent] - 1 if parent >= 0 else 0)
                if after <= (self.most_children if parent >= 0 else 1):
                    gone.add(v)
                    if parent >= 0:
                        children[parent] = after
                        if bared := after == 0:
                            pool.append(parent)
            only_leaves = True
        for v, parent in enumerate(parents):
            if parent in gone:
                living_parent(v)
        self._drop(gone)

    def _cut_out(self, most: int) -> int:
        """Remove what lies between a vertex and an ancestor, which undoes `repeat`.

        Returns how many vertices went, as many as fit in `most`.
        """
        path = self._path(self.focus)
        path = path[self.below(len(path)) * self.chance(0.6) :]
        sizes = [1] * (self.n + 1)
        for v in reversed(self._subtree(path[-1], without=-1)):
            sizes[self.parents[v]] += sizes[v]
        if self.chance(0.3):  # up to the root, which leaves a subtree
            path = [v for v in path if self.n - sizes[v] <= most]
        bottom, top = path[0], [v for v in path if sizes[v] - sizes[path[0]] <= most][-1]
        if top == bottom:
            return 0
        gone = set(self._subtree(top, without=bottom))
        self.parents[bottom] = self.parents[top]
        self._drop(gone)
        return len(gone)

    def _drop(self, gone: set[int]) -> None:
        """Close the gaps in the numbering. No vertex that stays hangs from one that goes."""
        kept = [v for v in range(self.n) if v not in gone]
        number = dict(zip(kept, range(len(kept)), strict=True)) | {-1: -1}
        self.parents = [number[self.parents[v]] for v in kept]
        self.focus = number.get(self.focus, 0)

    def rearrange(self) -> None:
        path = self._path(self.focus)
        edits = (self._move, self._move, self._lift, self._sink, self._exchange, self._renumber)
        for _ in range(8):
            edit = self._reroot if self.chance(0.03) else self.rng.choice(edits)
            if edit(self._pick(path), self._pick(path)):
                return

    def _move(self, v: int, to: int) -> bool:
        if to < 0 or to == self.parents[v] or not self._has_room(to) or v in self._path(to):
            return False
        self.parents[v] = to
        return True

    def _lift(self, v: int, _: int) -> bool:
        parent = self.parents[v]
        return parent >= 0 and self._move(v, self.parents[parent])

    def _sink(self, v: int, _: int) -> bool:
        return self._move(v, self._sibling(v))

    def _exchange(self, u: int, v: int) -> bool:
        """Swap two subtrees; where one holds the other, its sibling stands in for it."""
        if u in self._path(v):
            u = self._sibling(u)
        if self.parents[u] == self.parents[v] or u in self._path(v) or v in self._path(u):
            return False
        self.parents[u], self.parents[v] = self.parents[v], self.parents[u]
        return True

    def _renumber(self, u: int, _: int) -> bool:
        """Swap the numbers of two siblings, for schemes that take children as they come."""
        v = self._sibling(u)
        swap = {u: v, v: u}
        self.parents = [swap.get(parent, parent) for parent in self.parents]
        self.focus = swap.get(self.focus, self.focus)
        return u != v

    def _reroot(self, v: int, _: int) -> bool:
        if not self._has_room(v):
            return False
        was_root = self.parents[v] < 0
        self.parents = list(rerooted(self.parents, v))
        return not was_root

    def repeat(self, room: int) -> None:
        path = self._path(self._pick(self._path(self.focus)))
        if len(path) > 1 and self.chance(0.7):
            # What lies between a vertex and one of its ancestors, stacked on itself.
            bottom, top = path[0], path[self.scale(len(path) - 1)]
            piece = self._subtree(top, without=bottom)
            for _ in range(max(1, room // len(piece))):
                copy = self._copy(piece, self.parents[top])
                self.parents[top] = copy[path[1]]
        else:
            piece = self._subtree(self.rng.choice(path), without=-1)
            for _ in range(max(1, room // (len(piece) + 1))):
                self._copy(piece, self._fork_at(piece[0]))

    def _fork_at(self, v: int) -> int:
        """A vertex that can take a new sibling of v."""
        if self.parents[v] < 0 or self.most_children == 2 or self.chance(0.3):
            self.parents.append(self.parents[v])
            self.parents[v] = self.n - 1
        return self.parents[v]

    def _copy(self, piece: list[int], under: int) -> dict[int, int]:
        """Copy a connected piece, given top first, and return the numbers of the copies."""
        copy = {v: new for new, v in enumerate(sorted(piece), self.n)}
        self.parents += [under if v == piece[0] else copy[self.parents[v]] for v in copy]
        return copy

    def join(self, other: Self) -> None:
        root = self.parents.index(-1)
        v = self.rng.choice((root, root, root, self.focus, self._pick(self._path(self.focus))))
        under = v if self._has_room(v) and self.chance(0.4) else self._fork_at(v)
        offset = self.n
        self.parents += [under if parent < 0 else parent + offset for parent in other.parents]

    def _pick(self, path: list[int]) -> int:
        """A vertex anywhere, or on the path from the focus to the root."""
        draw = self.rng.random()
        if draw < 0.55:
            return self.below(self.n)
        return path[0] if draw < 0.65 else path[-1] if draw < 0.7 else path[self.below(len(path))]

    def _path(self, v: int) -> list[int]:
        path = []
        while v >= 0:
            path.append(v)
            v = self.parents[v]
        return path

    def _sibling(self, v: int) -> int:
        """One of v's siblings, or v if it has none."""
        parent = self.parents[v]
        siblings = [u for u, above in enumerate(self.parents) if above == parent and u != v]
        return self.rng.choice(siblings or [v])

    def _has_room(self, v: int) -> bool:
        return self.parents.count(v) < self.most_children

    def _child_counts(self) -> list[int]:
        counts = [0] * (self.n + 1)
        for parent in self.parents:
            counts[parent] += 1
        return counts[:-1]

    def _subtree(self, top: int, without: int) -> list[int]:
        children: dict[int, list[int]] = {}
        for v, parent in enumerate(self.parents):
            if v != without:
                children.setdefault(parent, []).append(v)
        piece = [top]
        for v in piece:
            piece += children.get(v, ())
        return piece
