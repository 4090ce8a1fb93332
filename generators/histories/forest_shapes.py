"""Adversarial histories of trees and forests."""

from collections.abc import Callable, Iterator
from itertools import count, cycle, permutations

from labelcheck.generators.histories.layouts import Layout, Layouts
from labelcheck.generators.histories.model import Draft
from labelcheck.generators.histories.structures import NO_PARENT, OrderedForest, Step

FOREST_LAYOUTS = Layouts()

_LAST = 1 << 62


class _Forest:
    """Writes steps for the forest in a draft, as it stands when each is written."""

    def __init__(self, draft: Draft) -> None:
        assert isinstance(draft.structure, OrderedForest)
        self.structure, self.children = draft.structure, draft.structure.children

    @property
    def latest(self) -> int:
        return self.structure.created - 1

    def insert(self, parent: int, position: int = _LAST) -> Step:
        return "insert", self.latest + 1, parent, min(position, len(self.children[parent]))

    def move(self, v: int, parent: int, position: int = _LAST) -> Step:
        return "move", v, parent, min(position, self.structure.last_position(v, parent))

    def chain(self, top: int, length: int) -> Iterator[Step]:
        for i in range(length):
            yield self.insert(self.latest if i else top)

    def siblings(self, parent: int, count: int) -> Iterator[Step]:
        for _ in range(count):
            yield self.insert(parent)


SiblingLayout = Callable[[_Forest, int, int], Iterator[Step]]
"""From the forest, the parent to work under and the number of steps left, to steps."""


def _among_siblings(
    name: str, summary: str, *needs: str, long: bool = False
) -> Callable[[SiblingLayout], SiblingLayout]:
    """List a layout twice: among the children of one root, and among the roots of a forest."""

    def register(layout: SiblingLayout) -> SiblingLayout:
        def under_a_root(draft: Draft, n: int) -> Iterator[Step]:
            forest = _Forest(draft)
            yield forest.insert(NO_PARENT)
            yield from layout(forest, 0, n - 1)

        def among_roots(draft: Draft, n: int) -> Iterator[Step]:
            return layout(_Forest(draft), NO_PARENT, n)

        FOREST_LAYOUTS[name] = Layout(summary, under_a_root, needs, long=long)
        FOREST_LAYOUTS[f"roots-{name}"] = Layout(
            f"{summary}, among roots", among_roots, needs, ("forest",), long=long, connected=False
        )
        return layout

    return register


def _inserts(name: str, summary: str, position: Callable[[int], int]) -> None:
    """List a layout that inserts each sibling at a position computed from their number."""

    @_among_siblings(name, summary, long=True)
    def layout(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
        return (forest.insert(parent, position(siblings)) for siblings in count())


_inserts("always-last", "siblings appended, past each digit of any alphabet", lambda k: k)
_inserts("always-first", "each sibling goes before all others", lambda k: 0)
_inserts("gap-after-first", "one gap, narrowed from the right", lambda k: 1)
_inserts("gap-before-last", "one gap, narrowed from the left", lambda k: max(k - 1, min(k, 1)))
_inserts("gap-alternating", "one gap, narrowed from both sides in turn", lambda k: (k + 1) // 2)
_inserts("both-ends", "first and last in turn", lambda k: k % 2 * k)


@_among_siblings("gap-among-many", "one gap in the middle of many siblings, some with children")
def _gap_among_many(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, n // 4 + 2)
    middle = len(forest.children[parent]) // 2
    for turn in count():
        yield forest.insert(parent, middle + turn // 3)
        if turn % 5 == 0:
            yield forest.insert(forest.latest)


@_among_siblings("gap-by-moves", "the last of four siblings moves into one gap", "move")
def _gap_by_moves(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 4)
    while True:
        yield forest.move(forest.children[parent][-1], parent, 1)


@_among_siblings("gap-with-deletes", "one gap narrows while few siblings exist", "delete")
def _gap_with_deletes(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 2)
    for outer in cycle((0, 2)):
        yield forest.insert(parent, 1)
        yield "delete", forest.children[parent][outer]


@_among_siblings("rotation", "the first sibling goes last, then the last goes first", "move")
def _rotation(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 3)
    for turn in count():
        source, target = (0, _LAST) if turn < n // 2 else (-1, 0)
        yield forest.move(forest.children[parent][source], parent, target)


@_among_siblings("sibling-moves", "moves from each position to each other", "move")
def _sibling_moves(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    width = 4 + n // 12
    yield from forest.siblings(parent, width)
    for source, target in cycle(permutations(range(width), 2)):
        yield forest.move(forest.children[parent][source], parent, target)


@_among_siblings("queue", "the first sibling is deleted and a new one appended", "delete")
def _queue(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 2 + n // 10)
    while True:
        yield "delete", forest.children[parent][0]
        yield forest.insert(parent)


@_among_siblings("delete-and-insert", "a subtree is deleted, and one takes its place", "delete")
def _delete_and_insert(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 3)
    for position in cycle((1, 2, 0)):
        yield forest.insert(forest.children[parent][position])
        yield "delete", forest.children[parent][position]
        yield forest.insert(parent, position)


def _wide(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    """Siblings of which the first two and the last have a child: "1.1" is a prefix of "1.10"."""
    yield from forest.siblings(parent, max(3, n - 3))
    for position in (0, 1, -1):
        yield forest.insert(forest.children[parent][position])


@_among_siblings("wide-then-move", "the first two of many siblings move under the last", "move")
def _wide_then_move(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from _wide(forest, parent, n - 2)
    while len(siblings := forest.children[parent]) > 1:
        yield forest.move(siblings[0], siblings[-1])


@_among_siblings("wide-then-delete", "the first two of many siblings are deleted", "delete")
def _wide_then_delete(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from _wide(forest, parent, n - 3)
    for _ in range(2):
        yield "delete", forest.children[parent][0]
    yield forest.insert(parent)


@_among_siblings("wide-then-first", "one more goes before many siblings with children")
def _wide_then_first(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from _wide(forest, parent, n - 1)
    yield forest.insert(parent, 0)


@_among_siblings("between-subtrees", "subtrees move between two others, left and right", "move")
def _between_subtrees(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 2)
    left, right = forest.children[parent]
    for turn in count():
        source, target = (left, right) if turn % 2 else (right, left)
        yield from forest.chain(source, 2)
        yield forest.move(forest.children[source][0], target, turn % 3)


@_among_siblings("to-the-top-and-back", "a subtree leaves a chain and returns", "move")
def _to_the_top_and_back(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.chain(parent, 3 + n // 4)
    for turn, v in enumerate(cycle(forest.structure.vertices[:1:-1])):
        home = forest.structure.parent[v]
        yield forest.move(v, parent, turn % 2)
        yield forest.move(v, home)


@_among_siblings("deep-move", "one deep chain moves under the end of another", "move")
def _deep_move(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.chain(parent, max(1, (n - 2) // 2))
    end = forest.latest
    yield from forest.chain(parent, max(1, (n - 1) // 2))
    yield forest.move(end + 1, end)
    yield forest.insert(end + 1, 0)


@_among_siblings("grown-upwards", "all that there is moves under each new vertex", "move")
def _grown_upwards(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield forest.insert(parent)
    for side in cycle((0, 1)):
        yield forest.insert(parent, side)
        yield forest.move(forest.latest - 1, forest.latest)


@_among_siblings("deep-delete", "a deep subtree is deleted, and a chain grows there", "delete")
def _deep_delete(forest: _Forest, parent: int, n: int) -> Iterator[Step]:
    yield from forest.siblings(parent, 2)
    top = forest.latest - 1
    yield from forest.chain(top, max(1, n - 5))
    yield "delete", forest.children[top][0]
    yield from forest.chain(top, 2)


@FOREST_LAYOUTS.add("chain", "each vertex is the child of the one before")
def _chain(draft: Draft, n: int) -> Iterator[Step]:
    return _Forest(draft).chain(NO_PARENT, n)


@FOREST_LAYOUTS.add("comb", "a deep chain, whose vertices then get a child on either side")
def _comb(draft: Draft, n: int) -> Iterator[Step]:
    forest, depth = _Forest(draft), n // 2 + 1
    yield from forest.chain(NO_PARENT, depth)
    yield from (forest.insert(v, v % 2) for v in reversed(range(depth)))


@FOREST_LAYOUTS.add("deep-gap", "one gap at the end of a chain")
def _deep_gap(draft: Draft, n: int) -> Iterator[Step]:
    forest, depth = _Forest(draft), n // 8 + 2
    yield from forest.chain(NO_PARENT, depth)
    yield from (forest.insert(depth - 1, (siblings + 1) // 2) for siblings in count())


@FOREST_LAYOUTS.add("level-by-level", "a ternary tree, each child going between its siblings")
def _level_by_level(draft: Draft, n: int) -> Iterator[Step]:
    forest = _Forest(draft)
    yield from (forest.insert((v - 1) // 3, 1) for v in count())


@FOREST_LAYOUTS.add("emptied", "every tree is deleted, again and again", "delete", only=["forest"])
def _emptied(draft: Draft, n: int) -> Iterator[Step]:
    forest = _Forest(draft)
    for size in count(2):
        yield from forest.chain(NO_PARENT, size)
        yield forest.insert(NO_PARENT, 0)
        yield from (("delete", root) for root in list(forest.children[NO_PARENT]))
