"""A rooted tree cut into heavy paths, and the collapsed tree whose nodes are those paths.

Glossary:
    head          the vertex of a heavy path nearest the root
    light edge    an edge between two heavy paths
    light depth   the number of light edges above a vertex, at most floor(lg n)
    light range   a vertex's subtree less that of its heavy child

>>> HeavyPaths([-1, 0, 1, 2, 3], halving=False).paths
[[0, 1, 2, 3, 4]]
>>> HeavyPaths([-1, 0, 1, 2, 3], halving=True).paths
[[0, 1, 2], [3, 4]]
"""

from collections.abc import Iterator, Sequence

from labelcheck.schemes.trees.rooted import bottom_up, filled


class HeavyPaths:
    """Ordinary heavy paths follow the largest child down to a leaf. With `halving` they are
    Freedman et al.'s, which stop before a child that holds less than half of the *head's* subtree.

    `paths` lists each path from its head down, and before the paths that hang from it.
    `light_children[v]` is ordered by size, then by number, so a path's last light edge is the
    one that the paper calls exceptional.
    """

    def __init__(self, parents: Sequence[int], *, halving: bool) -> None:
        n = len(parents)
        self.parents = parents
        self.root = parents.index(-1)
        below_root = bottom_up(parents)[:-1]
        self.size = size = [1] * n
        for v in below_root:
            size[parents[v]] += size[v]
        self.depth = depth = [0] * n
        for v in reversed(below_root):
            depth[v] = depth[parents[v]] + 1
        largest, smaller = _split_children(parents, size)

        self.head = head = [self.root] * n
        self.light_depth = light_depth = [0] * n
        self.light_size = light_size = size.copy()
        self.light_children: list[Sequence[int]] = [()] * n
        self.paths = [[self.root]]
        for path in self.paths:
            first = path[0]
            level = light_depth[first]
            least = (size[first] + 1) // 2 if halving else 1
            for v in path:
                head[v], light_depth[v] = first, level
                if (candidate := largest[v]) < 0:
                    break
                light = sorted(smaller.pop(v), key=size.__getitem__) if v in smaller else []
                if size[candidate] >= least:
                    light_size[v] -= size[candidate]
                    path.append(candidate)
                else:
                    light.append(candidate)
                if light:
                    self.light_children[v] = tuple(light)
                    for child in light:
                        light_depth[child] = level + 1
                        self.paths.append([child])

    def hanging(self, path: Sequence[int]) -> list[int]:
        """The heads of the paths that hang from this one: its children in the collapsed tree."""
        return [child for v in path for child in self.light_children[v]]

    def significant_ancestors(self, v: int) -> Iterator[int]:
        """The upper end of each light edge above v, nearest first."""
        while (v := self.parents[self.head[v]]) >= 0:
            yield v

    def preorder(self) -> list[int]:
        """Numbers from 0, heavy child last, so that every light range is a run of numbers."""
        number = [0] * len(self.parents)
        for path in self.paths:
            free = number[path[0]]
            for v in path:
                number[v] = free
                free += 1
                for child in self.light_children[v]:
                    number[child] = free
                    free += self.size[child]
        return number

    def collapsed_order(self, *, inorder: bool = False) -> list[int]:
        """At each head, its path's postorder number in the collapsed tree.

        With `inorder`, a path comes after its first child and before the others.
        """
        count = [1] * len(self.parents)
        for path in self.paths[:0:-1]:
            count[self.head[self.parents[path[0]]]] += count[path[0]]
        number = [0] * len(self.parents)  # a head holds its subtree's first number until its turn
        for path in self.paths:
            free = number[path[0]]
            members = self.hanging(path)
            members.insert(1 if inorder else len(members), path[0])
            for member in members:
                number[member] = free
                free += 1 if member == path[0] else count[member]
        return number


def _split_children(
    parents: Sequence[int], size: Sequence[int]
) -> tuple[Sequence[int], dict[int, list[int]]]:
    """Each vertex's last largest child, or -1, and its other children where it has any.

    A list for every vertex would keep the garbage collector busy on long paths.
    """
    largest = filled(len(parents), -1)
    for v, parent in enumerate(parents):
        if parent >= 0 and (largest[parent] < 0 or size[v] >= size[largest[parent]]):
            largest[parent] = v
    smaller: dict[int, list[int]] = {}
    for v, parent in enumerate(parents):
        if parent >= 0 and largest[parent] != v:
            smaller.setdefault(parent, []).append(v)
    return largest, smaller
