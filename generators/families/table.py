"""The built-in families by name. Each is imported when it is first asked for."""

from collections.abc import Collection
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from labelcheck.generators.families.model import InvalidInstance

if TYPE_CHECKING:
    from labelcheck.generators.families.family import Family

# The folder of each family, and its class in that folder's `family` module.
BUILT_IN = {
    "tree": ("trees", "Trees"),
    "caterpillar": ("trees", "Caterpillars"),
    "binary-tree": ("trees", "BinaryTrees"),
    "interval": ("intervals", "Intervals"),
    "proper-interval": ("intervals", "ProperIntervals"),
    "circular-arc": ("arcs", "CircularArcs"),
    "permutation": ("permutations", "Permutations"),
    "bipartite-permutation": ("permutations", "BipartitePermutations"),
    "circular-permutation": ("permutations", "CircularPermutations"),
    "chordal": ("graphs", "ChordalGraphs"),
    "graph": ("graphs", "Graphs"),
    "forest": ("forests", "Forests"),
    "digraph": ("digraphs", "Digraphs"),
    "dag": ("digraphs", "Dags"),
    "weighted-tree": ("weighted", "WeightedTrees"),
    "weighted-graph": ("weighted", "WeightedGraphs"),
    "weighted-digraph": ("weighted", "WeightedDigraphs"),
}


def get_family(family: "str | Family") -> "Family":
    """The built-in family of this name. A `Family` is returned as it is.

    Raises `InvalidInstance` for anything else, with the nearest name as a hint.
    """
    if isinstance(family, str) and family in BUILT_IN:
        return _load(family)
    from labelcheck.generators.families.family import Family

    if isinstance(family, Family):
        return family
    raise unknown_family(family, BUILT_IN)


@cache
def _load(name: str) -> "Family":
    folder, class_name = BUILT_IN[name]
    family: Family = getattr(import_module(f"{__package__}.{folder}.family"), class_name)()
    return family


def unknown_family(name: object, known: Collection[str]) -> InvalidInstance:
    import difflib

    close = difflib.get_close_matches(str(name)[:100], known, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the families are {', '.join(known)}"
    return InvalidInstance(f"unknown family {name!r:.60}; {hint}")
