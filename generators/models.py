"""Immutable, validated models of the graph families.

Vertices are 0..n-1 in the order given. Building a model validates it, so holding one is proof
of membership:

>>> Tree([-1, 0, 0]).n
3
>>> from_json({"family": "interval", "intervals": [[1, 3], [3, 4]]}).is_connected()
True
"""

from collections.abc import Mapping

from labelcheck.generators.families.arcs.model import CircularArc
from labelcheck.generators.families.digraphs.model import Dag, Digraph
from labelcheck.generators.families.family import Family
from labelcheck.generators.families.forests.model import Forest
from labelcheck.generators.families.graphs.model import Chordal, Graph
from labelcheck.generators.families.intervals.model import Interval, ProperInterval
from labelcheck.generators.families.model import InvalidInstance, Model
from labelcheck.generators.families.model import Pairs as Pairs
from labelcheck.generators.families.permutations.model import (
    BipartitePermutation,
    CircularPermutation,
    Permutation,
)
from labelcheck.generators.families.table import BUILT_IN, unknown_family
from labelcheck.generators.families.trees.model import BinaryTree, Caterpillar, Tree
from labelcheck.generators.families.weighted.model import (
    WeightedDigraph,
    WeightedGraph,
    WeightedTree,
)

__all__ = [
    "FAMILIES",
    "BinaryTree",
    "BipartitePermutation",
    "Caterpillar",
    "Chordal",
    "CircularArc",
    "CircularPermutation",
    "Dag",
    "Digraph",
    "Forest",
    "Graph",
    "Interval",
    "InvalidInstance",
    "Model",
    "Permutation",
    "ProperInterval",
    "Tree",
    "WeightedDigraph",
    "WeightedGraph",
    "WeightedTree",
    "from_json",
    "model_class",
]

_MODELS: dict[str, type[Model]] = {
    model.family: model
    for model in (
        Tree,
        Caterpillar,
        BinaryTree,
        Interval,
        ProperInterval,
        CircularArc,
        Permutation,
        BipartitePermutation,
        CircularPermutation,
        Chordal,
        Graph,
        Forest,
        Digraph,
        Dag,
        WeightedTree,
        WeightedGraph,
        WeightedDigraph,
    )
}
FAMILIES: dict[str, type[Model]] = {name: _MODELS[name] for name in BUILT_IN}


def model_class(family: object) -> type[Model]:
    """The model of a `Family`, or of a family's name. Raises `InvalidInstance` for others."""
    if isinstance(family, Family):
        return family.model
    if isinstance(family, str) and family in _MODELS:
        return _MODELS[family]
    raise unknown_family(family, _MODELS)


def from_json(document: object) -> Model:
    """The model that `{"family": ..., FIELDS}` describes. Other keys are ignored.

    Raises `InvalidInstance`, with the reason, if the document describes none.
    """
    if not isinstance(document, Mapping) or "family" not in document:
        raise InvalidInstance('an instance is a JSON object with a "family" key')
    return model_class(document["family"]).from_json(document)
