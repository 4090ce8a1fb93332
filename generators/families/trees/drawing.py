"""Rooted trees and forests, drawn downwards."""

from collections.abc import Sequence
from itertools import pairwise

from labelcheck.generators.families.drawing import Marks, Sketch, Undrawable, node
from labelcheck.generators.families.forests.model import Forest
from labelcheck.generators.families.strokes import Stroke, draw_strokes, label_width, weight_label
from labelcheck.generators.families.trees.model import Tree
from labelcheck.generators.families.weighted.model import WeightedTree
from labelcheck.generators.svg import Canvas

MOST_NAMED = 32
MOST_DRAWN = 400
_MARGIN = 26
_LEAST_LABELLED_STEP = 34


def draw_tree(tree: Tree | Forest | WeightedTree, marks: Marks) -> Sketch:
    parents, n = list(tree.parents), tree.n
    weights = tree.weights if isinstance(tree, WeightedTree) else ()
    note = "The root is at the top" if parents.count(-1) == 1 else "The roots are at the top"
    if n > MOST_DRAWN:
        return _skeleton(parents, weights, marks, note)
    labels = {v: weight_label(weight) for v, weight in enumerate(weights) if parents[v] >= 0}
    canvas, omitted = _draw(dict(enumerate(parents)), marks, labels, set())
    return Sketch(canvas, n, list(range(n)), f"{note}. {omitted}".strip())


def _skeleton(parents: list[int], weights: Sequence[int], marks: Marks, note: str) -> Sketch:
    """The root, the pair and their nearest common ancestor, with the chains between shortened."""
    chains = [_chain_from_root(parents, v) for v in marks.pair if 0 <= v < len(parents)]
    if not chains:
        raise Undrawable
    shared = max(1, sum(u == v for u, v in zip(chains[0], chains[-1], strict=False)))
    kept, labels, long = {chain[0]: -1 for chain in chains}, {}, set()
    for chain in chains:
        for upper, lower in pairwise(sorted({0, shared - 1, len(chain) - 1})):
            v, words = chain[lower], []
            kept[v] = chain[upper]
            if lower - upper > 1:
                long.add(v)
                words.append(f"{lower - upper:,} edges")
            if weights:
                total = sum(weights[u] for u in chain[upper + 1 : lower + 1])
                words.append(f"weight {weight_label(total)}")
            labels[v] = ", ".join(words)
    if marks.path:
        marks = Marks(
            marks.pair, (chains[0][-1], chains[0][shared - 1], chains[-1][-1]), marks.names
        )
    canvas, _ = _draw(kept, marks, labels, long, is_skeleton=True)
    note += "; a dashed line stands for a chain of edges."
    return Sketch(canvas, len(parents), list(kept), note)


def _chain_from_root(parents: list[int], vertex: int) -> list[int]:
    chain = [vertex]
    while parents[chain[-1]] >= 0:
        chain.append(parents[chain[-1]])
    return chain[::-1]


def _layout(parents: dict[int, int]) -> dict[int, tuple[float, int]]:
    """A column for each leaf, and each parent midway over its children."""
    children: dict[int, list[int]] = {v: [] for v in (-1, *parents)}
    for v, parent in parents.items():
        children[parent].append(v)
    depth, preorder, stack = {-1: -1}, [], children[-1][::-1]
    while stack:
        v = stack.pop()
        depth[v] = depth[parents[v]] + 1
        preorder.append(v)
        stack += reversed(children[v])
    column = {v: float(i) for i, v in enumerate(v for v in preorder if not children[v])}
    for v in reversed(preorder):
        if children[v]:
            column[v] = (column[children[v][0]] + column[children[v][-1]]) / 2
    return {v: (column[v], depth[v]) for v in preorder}


def _draw(
    parents: dict[int, int],
    marks: Marks,
    labels: dict[int, str],
    long: set[int],
    is_skeleton: bool = False,
) -> tuple[Canvas, str]:
    """`labels` and `long` are about the edge above a vertex. The text says what is left out."""
    grid = _layout(parents)
    columns, levels = (max(place[axis] for place in grid.values()) for axis in (0, 1))
    room = label_width(list(labels.values()))
    dx = min(max(150 if is_skeleton else 44, 2 * room + 12), 400 / max(1, columns))
    dy = min(80 if is_skeleton else 64 if labels else 48, 380 / max(1, levels))
    named = len(parents) <= MOST_NAMED and min(dx, dy) >= 23
    side = max(90 if is_skeleton else _MARGIN, room / 2 + 4)
    canvas = Canvas(2 * side + dx * columns, 2 * _MARGIN + dy * levels)
    at = {v: (side + dx * x, _MARGIN + dy * y) for v, (x, y) in grid.items()}
    omitted = ""
    if labels and dy < _LEAST_LABELLED_STEP:
        labels, omitted = {}, "The weights do not fit."
    strokes = [
        Stroke(
            [at[v], at[u]], marks.edge_role(v, u) + " long" * (v in long), None, labels.get(v, "")
        )
        for v, u in parents.items()
        if u >= 0
    ]
    omitted += draw_strokes(canvas, strokes, list(at.values()))
    for v in marks.marked_last(list(parents)):
        if named or v in marks.pair:
            node(canvas, at[v], marks.name(v), marks.role(v))
        else:
            canvas.circle(at[v], max(1.2, min(4, dx / 3, dy / 3)), f"point {marks.role(v)}")
    return canvas, omitted
