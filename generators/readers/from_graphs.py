"""Instances from networkx graphs."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from labelcheck.generators.readers.building import build_graph
from labelcheck.generators.readers.loaded import InputError, Loaded

if TYPE_CHECKING:
    import networkx as nx

_ORIGIN = "networkx graph"


def from_networkx(graph: "nx.Graph[Any]") -> Loaded:
    """Vertices follow the order of the nodes, and a directed tree keeps its root.

    >>> import networkx as nx
    >>> loaded = from_networkx(nx.DiGraph([("b", "c"), ("a", "b")]))
    >>> loaded.model, loaded.names
    (Tree(parents=(2, 0, -1)), ('b', 'c', 'a'))
    """
    number = {node: v for v, node in enumerate(graph)}
    if not number:
        raise InputError(f"{_ORIGIN}: it has no node, and an instance needs one")
    edges = ((number[u], number[v]) for u, v in graph.edges())
    loaded = build_graph(list(map(str, number)), edges, _ORIGIN, graph.is_directed())
    return replace(loaded, format="networkx")
