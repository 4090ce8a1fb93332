"""Trees made from other trees."""

from collections.abc import Sequence

from labelcheck.generators.layouts import Parents, children_of, inverse, preorder


def contracted(parents: Parents, kept: Sequence[int], binary: bool = False) -> Parents:
    """The tree on the kept vertices, each of which hangs from its nearest kept ancestor.

    Without one it hangs from the first kept vertex in preorder; where that would be a third child
    in a binary tree, from the kept vertex just before it.
    """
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


def renumbered(parents: Parents, order: Sequence[int]) -> Parents:
    """Vertex i is the old vertex order[i]."""
    place = [*inverse(order), -1]
    return tuple(place[parents[v]] for v in order)


def shape_code(parents: Parents) -> str:
    """A word that two rooted trees share exactly if they are isomorphic."""
    children, words = children_of(parents), [""] * len(parents)
    for v in reversed(preorder(parents)):
        words[v] = f"({''.join(sorted(words[child] for child in children[v]))})"
    return words[parents.index(-1)]
