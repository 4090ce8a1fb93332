"""What an instance is: its figures and its families."""

from typing import Any

from labelcheck.generators.families.intervals.measures import largest_clique
from labelcheck.generators.families.trees.recognition import height
from labelcheck.generators.models import FAMILIES, Interval, Tree
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.selection import recogniser_for
from labelcheck.generators.recognition import Member, Recogniser, Refusal, TooDense

# Edges of a compact model that a description may list: memory stays linear in the input.
EDGES_ALWAYS_LISTED = 250_000
EDGES_LISTED_PER_VERTEX = 10

_NARROWS = {
    "caterpillar": "tree",
    "binary-tree": "tree",
    "proper-interval": "interval",
    "bipartite-permutation": "permutation",
}


def describe(loaded: Loaded, recognise: bool = True) -> dict[str, Any]:
    """The entry of `inputs` in a result. Without `recognise`, only evident families are listed.

    >>> describe(Loaded(Tree([-1, 0, 0]), ("a", "b", "c"), "cherry"), recognise=False)["families"]
    ['tree', 'chordal', 'graph']
    """
    model = loaded.model
    graph = recogniser_for(loaded, max(EDGES_ALWAYS_LISTED, EDGES_LISTED_PER_VERTEX * model.n))
    components = 1 if isinstance(model, Tree) else len(graph.components)
    tree = graph.convert("tree") if components == 1 and graph.edge_count == model.n - 1 else None
    families = {family for family in FAMILIES if graph.is_evidently(family)}
    if tree:
        families |= {"tree", "chordal"}
    refusals: dict[str, str] = {}
    notices = list(loaded.notices)
    if recognise:
        notices += _recognise(graph, families, refusals)
    return {
        "vertices": model.n,
        "edges": graph.edge_count,
        "components": components,
        "families": [family for family in FAMILIES if family in families],
        "file": loaded.origin,
        "format": loaded.format,
        "height": _height(tree),
        "max_clique": len(largest_clique(model.intervals)) if isinstance(model, Interval) else None,
        "refusals": refusals,
        "notices": notices,
    }


def _recognise(graph: Recogniser, families: set[str], refusals: dict[str, str]) -> list[str]:
    """Add each other family to `families` or `refusals`; return a notice of any left undecided."""
    undecided, cause = [], ""
    for family in FAMILIES:
        if family in families:
            continue
        try:
            found = graph.convert(family)
        except TooDense as error:
            undecided.append(family)
            cause = str(error)
            continue
        if isinstance(found, Member):
            families.add(family)
        elif (wider := _NARROWS.get(family)) in refusals:
            refusals[family] = f"it is outside the wider family {wider}"
        else:
            refusals[family] = found.reason()
    return [f"not tested for {', '.join(undecided)}: {cause}"] if undecided else []


def _height(tree: Member | Refusal | None) -> int | None:
    if isinstance(tree, Member) and isinstance(tree.model, Tree):
        return height(tree.model.parents)
    return None
