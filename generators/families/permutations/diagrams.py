"""Permutation models, from transitive orientations of a graph and of its complement."""

from typing import NamedTuple

from labelcheck.generators.families.recognition.orientation import (
    neighbours_below,
    transitive_ranks,
)
from labelcheck.generators.families.recognition.search import (
    Culprit,
    Neighbours,
    model_each_component,
)
from labelcheck.generators.layouts import descents


class Diagram(NamedTuple):
    """Position i holds the vertex order[i] and the value permutation[i]."""

    order: list[int]
    permutation: list[int]


def permutation_model(neighbours: Neighbours) -> Diagram | Culprit:
    """A diagram whose inversions are exactly these edges."""
    parts = model_each_component(neighbours, verified_diagram)
    if isinstance(parts, Culprit):
        return parts
    order: list[int] = []
    permutation: list[int] = []
    for vertices, diagram in parts:
        permutation += [len(order) + value for value in diagram.permutation]
        order += [vertices[v] for v in diagram.order]
    return Diagram(order, permutation)


def verified_diagram(neighbours: Neighbours) -> Diagram | None:
    n = len(neighbours)
    if all(len(around) == n - 1 for around in neighbours):
        return Diagram(list(range(n)), list(range(n - 1, -1, -1)))
    # Both lines put non-adjacent pairs in the same order, and adjacent pairs in opposite orders.
    ranks = transitive_ranks(neighbours, complement=True)
    below = neighbours_below(neighbours, ranks)
    apart = [rank - count for rank, count in zip(ranks, below, strict=True)]
    crossing = neighbours_below(neighbours, transitive_ranks(neighbours, complement=False))
    top = [apart[v] + crossing[v] for v in range(n)]
    bottom = [apart[v] + len(neighbours[v]) - crossing[v] for v in range(n)]
    order = sorted(range(n), key=top.__getitem__)
    diagram = Diagram(order, [bottom[v] for v in order])
    return diagram if has_exactly_these_edges(diagram, neighbours) else None


def has_exactly_these_edges(diagram: Diagram, neighbours: Neighbours) -> bool:
    """Every edge is an inversion, and there are no more inversions than edges."""
    order, values = diagram
    if sorted(values) != list(range(len(neighbours))):
        return False
    position = sorted(range(len(order)), key=order.__getitem__)
    for i, v in enumerate(order):
        if any(position[w] > i and values[position[w]] > values[i] for w in neighbours[v]):
            return False
    return 2 * descents(values, values) == sum(map(len, neighbours))
