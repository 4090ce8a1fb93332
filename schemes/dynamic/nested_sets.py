"""Nested sets: ancestry in a forest under inserts, moves and deletes.

    label = (left, right), each of ceil(lg 2n) bits at most

A walk round the forest counts from 0 and passes each vertex twice, at `left` and at `right`. So
u is an ancestor of v exactly if u's interval holds v's. Labels are short, but one update may
change nearly all of them.
"""

from labelcheck.schemes.contract import About
from labelcheck.schemes.dynamic.contract import Dynamic

Interval = tuple[int, int]


class NestedSets:
    def __init__(self) -> None:
        self.spans: dict[int, Interval] = {}

    def insert(self, v: int, parent: int, position: int) -> None:
        self._put({v: (0, 1)}, parent, position)

    def move(self, v: int, parent: int, position: int) -> None:
        self._put(self._take(v), parent, position)

    def delete(self, v: int) -> None:
        self._take(v)

    def label(self, v: int) -> Interval:
        return self.spans[v]

    def _take(self, v: int) -> dict[int, Interval]:
        """Remove v's subtree and close the gap. The subtree comes back counted from 0."""
        start, end = self.spans[v]
        inside = [u for u, (left, _) in self.spans.items() if start <= left <= end]
        taken = {u: self.spans.pop(u) for u in inside}
        self._shift(end, start - end - 1)
        return {u: (left - start, right - start) for u, (left, right) in taken.items()}

    def _put(self, subtree: dict[int, Interval], parent: int, position: int) -> None:
        start = self._slot(parent, position)
        self._shift(start, 2 * len(subtree))
        self.spans |= {u: (left + start, right + start) for u, (left, right) in subtree.items()}

    def _slot(self, parent: int, position: int) -> int:
        """Where the parent's child at this position starts. Each starts after the one before."""
        right_of = dict(self.spans.values())
        start = 0 if parent < 0 else self.spans[parent][0] + 1
        for _ in range(position):
            start = right_of[start] + 1
        return start

    def _shift(self, start: int, by: int) -> None:
        for u, (left, right) in self.spans.items():
            if right >= start:
                self.spans[u] = (left + by if left >= start else left, right + by)


nested_sets = Dynamic(
    name="nested-sets",
    family="forest",
    query="ancestry",
    start=NestedSets,
    operations={"insert": NestedSets.insert, "move": NestedSets.move, "delete": NestedSets.delete},
    label=NestedSets.label,
    decode=lambda a, b: a[0] <= b[0] <= a[1],
    labels="values",
    width=lambda label: label[0].bit_length() + label[1].bit_length(),
    bound="2*ceil(lg(2*n))",
    about=About(summary="Nested sets under inserts, moves and deletes; short labels that change"),
)
