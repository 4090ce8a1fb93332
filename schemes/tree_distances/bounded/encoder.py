"""The encoder of `k-distance`, and the bound that its layout gives."""

from labelcheck.generators.models import Tree
from labelcheck.schemes.bits import ceil_lg, fixed, gamma
from labelcheck.schemes.tree_distances.bounded.identifiers import (
    range_height,
    range_id,
    rounded_gaps,
)
from labelcheck.schemes.tree_distances.heavy_paths import HeavyPaths
from labelcheck.schemes.tree_distances.integers import monotone, monotone_bits
from labelcheck.schemes.trees.locality import in_preorder


def is_small(k: int, n: int) -> bool:
    """Whether k < lg n."""
    return k < ceil_lg(n)


def residue_width(k: int) -> int:
    return ceil_lg(max(1, k))


@in_preorder
def encode(tree: Tree, k: int, *, path_ids: bool = True, omitted: int = 0) -> list[str]:
    """The paper has no `path_ids`, and has `omitted` = 1 distance, that to the top ancestor."""
    if k < 0:
        raise ValueError(f"k is a whole number, not {k}")
    cut = HeavyPaths(tree.parents, halving=True)
    pre, depth, head, parents = cut.preorder(), cut.depth, cut.head, tree.parents
    light_heights = list(map(range_height, pre, cut.light_size))
    heights = [range_height(pre[h], cut.size[h]) for h in head] if path_ids else light_heights
    small = is_small(k, tree.n)
    places = _rounded_places(cut, pre, light_heights, k) if small else _exact_places(cut)
    width = ceil_lg(tree.n)
    counts = [gamma(count) for count in range(width + 1)]
    labels = []
    for v in range(tree.n):
        top, chain, distances = v, [heights[v]], []
        while (above := parents[head[top]]) >= 0 and depth[v] - depth[above] <= k:
            top = above
            chain.append(heights[top])
            distances.append(depth[v] - depth[top])
        labels.append(
            counts[cut.light_depth[v]]
            + counts[len(distances)]
            + monotone(chain)
            + monotone(distances[: len(distances) - omitted])
            + places[top]
            + fixed(pre[v], width)
        )
    return labels


def _exact_places(cut: HeavyPaths) -> list[str]:
    """For k >= lg n, what locates each vertex on its heavy path: its distance from the head."""
    return ["0" + gamma(d - cut.depth[h]) for d, h in zip(cut.depth, cut.head, strict=True)]


def _rounded_places(cut: HeavyPaths, pre: list[int], heights: list[int], k: int) -> list[str]:
    """For k < lg n, that distance capped at 2k + 1, and what Lemma 4.5 needs."""
    places = [""] * len(pre)
    offsets = ["1" + gamma(offset) for offset in range(2 * k + 2)]
    residues = [fixed(residue, residue_width(k)) for residue in range(max(1, k))]
    gap_codes: dict[tuple[int, ...], str] = {}  # few sequences occur, each many times
    for path in cut.paths:
        ids = [range_id(pre[v], heights[v]) for v in path]
        for i, v in enumerate(path):
            place = offsets[min(i, 2 * k + 1)] + gamma(heights[v]) + residues[i % len(residues)]
            for gaps in map(tuple, rounded_gaps(ids, i, k)):
                if gaps not in gap_codes:
                    gap_codes[gaps] = gamma(len(gaps)) + monotone(gaps)
                place += gap_codes[gaps]
            places[v] = place
    return places


def bound(n: int, k: int) -> int:
    """z + 1 + g(F) + g(r) + S(r + 1, z) + S(r, min(k, n)), plus g(n - 1) if k >= lg n, and else
    g(2k + 1) + g(z) + ceil(lg k) + 2 g(k) + 2 S(k, z). Here z = ceil(lg n), F = floor(lg n),
    r = min(k, F), g(x) = 2 floor(lg(x + 1)) + 1, and S(s, M) <= s (2 lg(1 + M/s) + 1) is the
    longest monotone sequence of s numbers up to M.
    """
    width, light_depth = ceil_lg(n), n.bit_length() - 1
    ancestors = min(k, light_depth)
    bits = width + 1 + len(gamma(light_depth) + gamma(ancestors))
    bits += monotone_bits(ancestors + 1, width) + monotone_bits(ancestors, min(k, n))
    if not is_small(k, n):
        return bits + len(gamma(n - 1))
    bits += len(gamma(2 * k + 1) + gamma(width)) + residue_width(k)
    return bits + 2 * (len(gamma(k)) + monotone_bits(k, width))
