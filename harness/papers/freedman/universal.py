"""Sections 3.5 and 3.6: from parent labels to a universal tree, and back."""

from itertools import product
from typing import Any

from labelcheck.claims import Claim, Each, Exhaust, If, Min, Trees, Vertices
from labelcheck.papers.freedman.notation import SOLVE
from labelcheck.papers.kit import Defect, NotCheckable, Repair, behind

Node = tuple[int, bool]
"""A label, and whether this is its duplicate."""


def walk(parent: tuple[int, ...], label: int) -> list[int]:
    """The labels from this one upwards, until a root (-1) or a repeat."""
    seen: list[int] = []
    while label >= 0 and label not in seen:
        seen.append(label)
        label = parent[label]
    return seen


def unrolled(parent: tuple[int, ...]) -> tuple[dict[Node, Node | None], set[int]]:
    """The proof's forest G', and the labels whose edge it cut: the least of each cycle."""
    walks = [walk(parent, label) for label in range(len(parent))]
    cut = {min(way) for way in walks if parent[way[-1]] == way[0]}
    forest: dict[Node, Node | None] = {}
    for label, above in enumerate(parent):
        forest[label, False] = None if above < 0 else (above, label in cut)
        if cut.intersection(walks[label]):
            forest[label, True] = None if label in cut else (above, True)
    return forest, cut


def holds_every_tree(parent: tuple[int, ...]) -> bool:
    forest, cut = unrolled(parent)
    for start in forest:
        node: Node | None = start
        for _ in forest:
            node = node and forest[node]
        if node is not None:
            return False
    for root in range(len(parent)):
        place = {}
        for label in range(len(parent)):
            if root in (way := walk(parent, label)):
                crosses = not cut.isdisjoint(way[: way.index(root)])
                place[label] = (label, (label, True) in forest and not crosses)
        if any(forest[place[label]] != place[parent[label]] for label in place if label != root):
            return False
    return len(forest) <= 2 * len(parent)


def strings_up_to(length: int) -> int:
    return sum(1 for bits in range(length + 1) for _ in product("01", repeat=bits))


def first_meeting(t: Any, u: int, v: int) -> Any:
    """The fewest steps up from u and from v that reach one vertex."""
    return Min(
        If(
            t.is_ancestor(w, u) & t.is_ancestor(w, v),
            t.depth[u] + t.depth[v] - 2 * t.depth[w],
            2 * t.n,
        )
        for w in t.vertices
    )


CLAIMS = behind(
    "level-ancestor",
    Claim(
        "freedman/section-1:level-ancestors-give-distance",
        "Level-ancestor labels answer distance queries.",
        SOLVE,
        for_all={"t": Trees(), "u": Vertices(), "v": Vertices()},
        then=(
            "d(u, v) is the fewest steps up from both to a common ancestor",
            lambda t, u, v: t.distance(u, v) == first_meeting(t, u, v),
        ),
    ),
    Claim(
        "freedman/lemma-3.6",
        "Parent labels drawn from a set V give a universal rooted tree of 2|V| + 1 vertices.",
        Exhaust(up_to=(4, 5, 6), size="labels"),
        for_all={"parent": Each(lambda n: product(range(-1, n), repeat=n))},
        then=(
            "cutting each cycle and doubling its component leaves a forest of at most 2|V| "
            "vertices that holds every rooted tree of the parent map",
            holds_every_tree,
        ),
    ),
    Claim(
        "freedman/lemma-3.6:label-count",
        "There are at most 2^S labels of at most S bits.",
        Exhaust(up_to=(10, 14, 20), size="S"),
        then=(
            "the strings of at most S bits number at most 2^S",
            lambda n: strings_up_to(n) <= 2**n,
        ),
        defect=Defect(
            "edge-case",
            "Labels may differ in length. The lemma's O(2^S) is not harmed.",
            Repair(
                "There are fewer than 2^(S+1) labels of at most S bits.",
                then=("they number 2^(S+1) - 1", lambda n: strings_up_to(n) == 2 ** (n + 1) - 1),
            ),
        ),
    ),
    Claim(
        "freedman/lemma-3.7",
        "The smallest universal rooted tree has n^((lg n - 2 lg lg n + O(1))/2) vertices.",
        NotCheckable("cited from other papers, and asymptotic"),
    ),
)
