"""Operations that make a member of a family from other members.

>>> from labelcheck.generators.models import Permutation, Tree
>>> restrict(Tree([-1, 0, 1, 1]), [0, 2, 3]).parents
(-1, 0, 0)
>>> connect(Permutation([0, 1, 2])).permutation
(2, 0, 1)
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from labelcheck.generators.layouts import Parents, Spans, inverse, preorder, wind
from labelcheck.generators.models import (
    BinaryTree,
    CircularArc,
    CircularPermutation,
    Graph,
    Interval,
    Model,
    Permutation,
    Tree,
    model_class,
)

__all__ = ["connect", "renumber", "restrict", "side_by_side", "widen"]

M = TypeVar("M", bound=Model)


def values_of(model: Model) -> tuple[Any, ...]:
    """The model's last field: its parents, spans, permutation, targets or edges."""
    names: tuple[str, ...] = type(model).__match_args__
    values: tuple[Any, ...] = getattr(model, names[-1])
    return values


def assemble(kind: type[M], n: int, values: Iterable[Any]) -> M:
    """An unchecked model on n vertices, from the values of its last field."""
    if issubclass(kind, Graph):
        return kind.trusted(n, tuple(values))
    return kind.trusted(tuple(values))


def restrict(model: M, vertices: Iterable[int]) -> M:
    """The member of the same family on these vertices, which keep their order.

    It is the induced subgraph, except in a tree, where a vertex hangs from its nearest kept
    ancestor. Without one it hangs from the first kept vertex in preorder; where that would be a
    third child in a binary tree, from the kept vertex just before it.
    """
    kept = sorted(set(vertices))
    if not kept or kept[0] < 0 or kept[-1] >= model.n:
        raise ValueError(f"keep at least one vertex, and only vertices of 0..{model.n - 1}")
    values = values_of(model)
    if isinstance(model, Tree):
        values = _contracted(values, kept, binary=isinstance(model, BinaryTree))
    elif isinstance(model, Graph):
        place = {v: i for i, v in enumerate(kept)}
        values = tuple((place[u], place[v]) for u, v in values if u in place and v in place)
    elif isinstance(model, Permutation | CircularPermutation):
        values = wind([values[v] for v in kept], model.n)
    else:
        values = tuple(values[v] for v in kept)
    return assemble(type(model), len(kept), values)


def _contracted(parents: Parents, kept: Sequence[int], binary: bool) -> Parents:
    place = {v: i for i, v in enumerate(kept)}
    nearest = [-1] * (len(parents) + 1)  # the last entry stands for the root's parent
    result, children = [-1] * len(kept), [0] * len(kept)
    root = previous = -1
    for v in preorder(parents):
        nearest[v] = above = nearest[parents[v]]
        if v not in place:
            continue
        nearest[v] = new = place[v]
        if root < 0:
            root = new
        else:
            above = root if above < 0 else above
            result[new] = previous if binary and children[above] == 2 else above
            children[result[new]] += 1
        previous = new
    return tuple(result)


def renumber(model: M, order: Sequence[int]) -> M:
    """The model in which vertex i is the old vertex order[i]. Not for permutation families."""
    if isinstance(model, Permutation | CircularPermutation):
        raise ValueError(f"a vertex of {model.family} is its position and cannot be renumbered")
    values = values_of(model)
    if isinstance(model, Interval | CircularArc):
        return assemble(type(model), model.n, (values[v] for v in order))
    place = [*inverse(order), -1]
    if isinstance(model, Tree):
        return assemble(type(model), model.n, (place[values[v]] for v in order))
    return assemble(type(model), model.n, ((place[u], place[v]) for u, v in values))


def widen(model: Model, family: str) -> Model:
    """The same graph in a family that contains the model's own."""
    kind = model_class(family)
    if issubclass(kind, Graph):
        return kind.trusted(model.n, tuple(model.iter_edges()))
    return kind.trusted(values_of(model))


def side_by_side(models: Sequence[M]) -> M:
    """The disjoint union of graphs, of permutations, or of spans that do not wrap."""
    values: list[Any] = []
    n = edge = 0
    for model in models:
        own = values_of(model)
        if isinstance(model, Graph):
            values += [(u + n, v + n) for u, v in own]
        elif isinstance(model, Permutation | CircularPermutation):
            values += [value + n for value in own]
        else:
            shift = edge - min(own)[0]
            values += [(left + shift, right + shift) for left, right in own]
            edge = max(right for _, right in own) + shift + 1
        n += model.n
    return assemble(type(models[0]), n, values)


def connect(model: M) -> M:
    """The model with a few more edges, enough to make it connected."""
    if isinstance(model, Tree) or len(components := model.components()) == 1:
        return model
    values = values_of(model)
    if isinstance(model, Graph):
        values += tuple((left[-1], right[0]) for left, right in pairwise(components))
    elif isinstance(model, Interval | CircularArc):
        values = _gaps_closed(values)
    else:
        values = _blocks_crossed(values, components)
    return assemble(type(model), model.n, values)


def _gaps_closed(spans: Spans) -> Spans:
    """Stretch the last span before each gap until it touches the first one after it."""
    result = list(spans)
    wrapping = [(end, v) for v, (start, end) in enumerate(spans) if start > end]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    reach, farthest = max(wrapping, default=(spans[order[0]][1], order[0]))
    for v in order:
        start, end = spans[v]
        if start > reach:
            result[farthest] = (result[farthest][0], start)
        if start > end:
            break
        if end >= reach:
            reach, farthest = end, v
    return tuple(result)


def _blocks_crossed(targets: Sequence[int], components: list[list[int]]) -> tuple[int, ...]:
    """Swap neighbouring targets of different components, which adds just that edge."""
    n = len(targets)
    component_of = {v: i for i, members in enumerate(components) for v in members}
    holders = sorted(range(n), key=lambda v: targets[v] % n)
    result = list(targets)
    joined = {component_of[holders[0]]}
    for place in range(1, n):
        u, v = holders[place - 1], holders[place]
        if component_of[v] not in joined:
            joined.add(component_of[v])
            result[u] += 1
            result[v] -= 1
            holders[place] = u
    return tuple(result)
