"""Section 4.3's labels as a whole: two pairs with the same labels need the same answer.

A label here is the tuple of all that the section stores, so no coding in bits tells more. Doubts
are resolved for the paper: the distance to the top significant ancestor is stored too, and a
collision counts only if there is also one with preorder numbers from 0, not the paper's from 1.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from labelcheck.claims import Claim, Each, Exhaust, Instances, Let, Vertices
from labelcheck.generators.models import Tree
from labelcheck.papers.kit import Defect, PlainGraph, behind
from labelcheck.schemes.tree_distances.bounded.identifiers import (
    range_height,
    range_id,
    rounded_gaps,
)
from labelcheck.schemes.tree_distances.heavy_paths import HeavyPaths

Label = tuple[Any, ...]


class Asked(NamedTuple):
    """A pair in a tree, and its distance: None if that is over k."""

    tree: Tree
    pair: tuple[int, int]
    answer: int | None


def _labels(tree: Tree, k: int, first_number: int) -> Iterator[Label]:
    cut = HeavyPaths(tree.parents, halving=True)
    pre = [number + first_number for number in cut.preorder()]
    heights = list(map(range_height, pre, cut.light_size))
    path_of = {path[0]: path for path in cut.paths}
    for u in range(tree.n):
        chain = [w for w in (u, *cut.significant_ancestors(u)) if cut.depth[u] - cut.depth[w] <= k]
        path = path_of[cut.head[chain[-1]]]
        alpha = path.index(chain[-1])
        ids = [range_id(pre[w], heights[w]) for w in path]
        yield (
            pre[u],
            cut.light_depth[u],
            tuple((heights[w], cut.depth[u] - cut.depth[w]) for w in chain),
            alpha if 2**k > tree.n else min(alpha, 2 * k + 1),
            alpha % k,
            *map(tuple, rounded_gaps(ids, alpha, k)),
        )


def labels(tree: Tree, k: int, first_number: int = 1) -> Sequence[Label]:
    return list(_labels(tree, k, first_number))


def answer(g: PlainGraph, k: int, u: int, v: int) -> int | None:
    return g.distance(u, v) if g.distance(u, v) <= k else None


@cache
def uses_of_labels(
    n: int, k: int, first_number: int
) -> dict[frozenset[Label], dict[int | None, Asked]]:
    """For each two labels in a tree of n vertices, a pair that has them for each answer."""
    uses: dict[frozenset[Label], dict[int | None, Asked]] = {}
    for tree in _TREES.members({"n": n}):
        assert isinstance(tree, Tree)
        g, own = PlainGraph(tree), labels(tree, k, first_number)
        for u, v in combinations(range(n), 2):
            asked = Asked(tree, (u, v), answer(g, k, u, v))
            uses.setdefault(frozenset((own[u], own[v])), {}).setdefault(asked.answer, asked)
    return uses


def rival(n: int, g: PlainGraph, k: int, own: Sequence[Label], u: int, v: int) -> Asked | None:
    """A pair in another tree of n vertices, with these labels and another answer."""
    uses = uses_of_labels(n, k, 1).get(frozenset((own[u], own[v])), {})
    return next((asked for asked in uses.values() if asked.answer != answer(g, k, u, v)), None)


def collides_from_zero(n: int, k: int) -> bool:
    return any(len(answers) > 1 for answers in uses_of_labels(n, k, 0).values())


def tell_collision(
    g: PlainGraph, k: int, own: Sequence[Label], u: int, v: int, other: Asked
) -> Any:
    x, y = other.pair if labels(other.tree, k)[other.pair[0]] == own[u] else other.pair[::-1]
    sentence = (
        f"With k = {k}, vertices {u} and {v} of the first tree have the same labels as {x} and {y} "
        f"of the second. The distances are {g.distance(u, v)} and "
        f"{PlainGraph(other.tree).distance(x, y)}, so no decoder can be right on both."
    )
    return sentence, {"other_instance": other.tree, "other_pair": [x, y]}


_TREES = Instances("tree", PlainGraph)

CLAIMS = behind(
    "k-distance",
    Claim(
        "freedman/theorem-1.3:common-path",
        "The labels of Section 4.3 show which heavy path two vertices share, and so determine "
        "their distance if it is at most k.",
        Exhaust(up_to=10, covers="k = 2; light children in order of size, as in Section 2"),
        for_all={
            "k": Each([2]),
            "g": _TREES,
            "own": Let(lambda g, k: labels(g.model, k)),
            "u": Vertices(),
            "v": Each(lambda n, u: range(u + 1, n)),
            "other": Let(rival),
        },
        then=(
            "no pair in a tree of the same size has the same labels and another answer",
            lambda n, k, other: other is None or not collides_from_zero(n, k),
        ),
        defect=Defect(
            "breaks-scheme",
            "The identifiers name the significant ancestors, but do not show whether two of them "
            "lie on one heavy path.",
            "freedman/theorem-1.3",
            title="different distances get the same two labels",
            consequence="No decoder exists for the printed labels. The upper bound of Theorem 1.3 "
            "stands with labels that identify the heavy paths.",
            example=tell_collision,
        ),
    ),
)
