"""Random changes to an instance that stay within its family, for local search.

They know nothing of any scheme. `focus` is a vertex whose surroundings are changed more often,
and with `connected` the result is a connected graph.

>>> from random import Random
>>> from labelcheck.generators.models import BinaryTree
>>> grown = resize(BinaryTree([-1, 0, 0]), 100, Random(1))
>>> grown.family, grown.n, mutate(grown, Random(2)).n
('binary-tree', 100, 100)
"""

from random import Random

from labelcheck.generators.models import Caterpillar, Graph, Model, Tree
from labelcheck.generators.mutation.caterpillars import CaterpillarDraft
from labelcheck.generators.mutation.draft import Draft
from labelcheck.generators.mutation.graphs import GraphDraft
from labelcheck.generators.mutation.segments import SegmentDraft
from labelcheck.generators.mutation.trees import TreeDraft
from labelcheck.generators.surgery import connect

__all__ = ["combine", "mutate", "repeat", "resize"]


def mutate(model: Model, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member of the same size, most often one small change away."""
    draft = _draft(model, rng, focus)
    while True:
        draw = rng.random()
        if draw < 0.4:
            draft.rearrange()
        elif draw < 0.85:
            draft.insert(draft.scale(1 + model.n // 8) if draft.chance(0.4) else 1)
        else:
            draft.repeat(0)
        draft.fit(model.n)
        if draft.chance(0.8):
            return _finished(draft, connected)


def resize(model: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member on n vertices, made by adding or removing vertices."""
    draft = _draft(model, rng, focus)
    draft.fit(n)
    return _finished(draft, connected)


def repeat(model: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False) -> Model:
    """A member on n vertices, made by copying a piece of the model over and over."""
    draft = _draft(model, rng, focus)
    draft.repeat(n - model.n)
    draft.fit(n)
    return _finished(draft, connected)


def combine(
    model: Model, other: Model, n: int, rng: Random, *, focus: int = 0, connected: bool = False
) -> Model:
    """A member on n vertices, made by joining two of one family and then resizing."""
    draft = _draft(model, rng, focus)
    draft.join(_draft(other, rng, 0))
    draft.fit(n)
    return _finished(draft, connected)


def _finished(draft: Draft, connected: bool) -> Model:
    return connect(draft.model()) if connected else draft.model()


def _draft(model: Model, rng: Random, focus: int) -> Draft:
    if isinstance(model, Caterpillar):
        return CaterpillarDraft(model, rng, focus)
    if isinstance(model, Tree):
        return TreeDraft(model, rng, focus)
    if isinstance(model, Graph):
        return GraphDraft(model, rng, focus)
    return SegmentDraft(model, rng, focus)
