"""Members as a decoder sees them: matrices of true answers, up to renumbering the vertices."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

Matrix = Sequence[Sequence[int]]
Signature = tuple[tuple[int, int], ...]


def signatures(answers: Matrix) -> list[Signature]:
    """For each vertex, something that every renumbering preserves."""
    columns = zip(*answers, strict=True)
    return [tuple(sorted(zip(*both, strict=True))) for both in zip(answers, columns, strict=True)]


def isomorphism(source: Matrix, target: Matrix, start: Sequence[int] = ()) -> list[int] | None:
    """Where each vertex of `source` goes in `target`; the first ones must go to `start`."""
    ours, theirs = signatures(source), signatures(target)
    stack: list[list[int]] = [[]]
    while stack:
        image = stack.pop()
        v = len(image)
        if v == len(source):
            return image
        stack += [
            [*image, w]
            for w in (start[v : v + 1] or range(len(target)))
            if ours[v] == theirs[w]
            and w not in image
            and all(
                source[u][v] == target[x][w] and source[v][u] == target[w][x]
                for u, x in enumerate(image)
            )
        ]
    return None


class Classes:
    """One matrix of each isomorphism class seen so far."""

    def __init__(self, matrices: Iterable[Matrix] = ()) -> None:
        self.matrices: list[Matrix] = []
        self._alike: dict[tuple[Signature, ...], list[int]] = {}
        for matrix in matrices:
            self.add(matrix)

    def find(self, answers: Matrix) -> tuple[int, list[int]] | None:
        """The index of the matrix's class, and where its vertices go in that class's matrix."""
        for index in self._alike.get(tuple(sorted(signatures(answers))), ()):
            if (image := isomorphism(answers, self.matrices[index])) is not None:
                return index, image
        return None

    def add(self, answers: Matrix) -> None:
        self._alike.setdefault(tuple(sorted(signatures(answers))), []).append(len(self.matrices))
        self.matrices.append(answers)


def interchangeable(answers: Matrix) -> Iterator[tuple[int, int]]:
    """Pairs u < v such that an automorphism fixes all vertices before u and takes u to v.

    Of the labelings that differ by an automorphism, exactly one gives u the smaller label in
    every such pair (Puget, "Breaking symmetries in all different problems", 2005).
    """
    for u, v in combinations(range(len(answers)), 2):
        if isomorphism(answers, answers, [*range(u), v]) is not None:
            yield u, v


def twins(answers: Matrix) -> list[tuple[int, int]]:
    """Pairs that can be swapped while every other vertex stays."""
    n = len(answers)
    return [
        (u, v)
        for u, v in combinations(range(n), 2)
        if isomorphism(answers, answers, [{u: v, v: u}.get(w, w) for w in range(n)]) is not None
    ]
