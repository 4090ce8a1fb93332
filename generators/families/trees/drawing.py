"""Rooted trees, drawn downwards."""

from itertools import pairwise

from labelcheck.generators.families.drawing import Marks, Sketch, Undrawable, node
from labelcheck.generators.families.trees.model import Tree
from labelcheck.generators.svg import Canvas

MOST_NAMED = 32
MOST_DRAWN = 400
_MARGIN = 26


def draw_tree(tree: Tree, marks: Marks) -> Sketch:
    parents, n = list(tree.parents), tree.n
    if n > MOST_DRAWN:
        return _skeleton(parents, marks)
    canvas = _draw(dict(enumerate(parents)), marks, {})
    return Sketch(canvas, n, list(range(n)), "The root is at the top.")


def _skeleton(parents: list[int], marks: Marks) -> Sketch:
    """The root, the pair and their nearest common ancestor, with the chains between shortened."""
    chains = [_chain_from_root(parents, v) for v in marks.pair if 0 <= v < len(parents)]
    if not chains:
        raise Undrawable
    shared = sum(u == v for u, v in zip(chains[0], chains[-1], strict=False))
    kept, lengths = {chains[0][0]: -1}, {}
    for chain in chains:
        for upper, lower in pairwise(sorted({0, shared - 1, len(chain) - 1})):
            kept[chain[lower]], lengths[chain[lower]] = chain[upper], lower - upper
    if marks.path:
        marks = Marks(marks.pair, (chains[0][-1], chains[0][shared - 1], chains[-1][-1]))
    note = "The root is at the top; a dashed line stands for a chain of edges."
    return Sketch(_draw(kept, marks, lengths), len(parents), list(kept), note)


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
    depth, preorder, stack = {-1: -1}, [], list(children[-1])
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


def _draw(parents: dict[int, int], marks: Marks, lengths: dict[int, int]) -> Canvas:
    grid = _layout(parents)
    columns, levels = (max(place[axis] for place in grid.values()) for axis in (0, 1))
    dx = min(150 if lengths else 44, 400 / max(1, columns))
    dy = min(80 if lengths else 48, 380 / max(1, levels))
    named = len(parents) <= MOST_NAMED and min(dx, dy) >= 23
    side = 90 if lengths else _MARGIN
    canvas = Canvas(2 * side + dx * columns, 2 * _MARGIN + dy * levels)
    at = {v: (side + dx * x, _MARGIN + dy * y) for v, (x, y) in grid.items()}
    edges = [(v, parent) for v, parent in parents.items() if parent >= 0]
    for v, parent in sorted(edges, key=lambda edge: marks.edge_role(*edge) == "via"):
        long = lengths.get(v, 1) > 1
        canvas.line([at[v], at[parent]], f"edge {marks.edge_role(v, parent)}{' long' * long}")
        if long:
            middle = ((at[v][0] + at[parent][0]) / 2, (at[v][1] + at[parent][1]) / 2)
            canvas.text(middle, f"{lengths[v]:,} edges", "tick halo")
    for v in marks.marked_last(list(parents)):
        if named or v in marks.pair:
            node(canvas, at[v], v, marks.role(v))
        else:
            canvas.circle(at[v], max(1.2, min(4, dx / 3, dy / 3)), f"point {marks.role(v)}")
    return canvas
