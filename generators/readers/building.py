"""A simple graph, from edges as inputs give them: repeated, looped, directed."""

from collections.abc import Iterable, Sequence

from labelcheck.generators.edges import components
from labelcheck.generators.models import Graph, Model, Tree
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.wording import counted

Edge = tuple[int, int]


def build_graph(
    names: Sequence[str], edges: Iterable[Edge], origin: str, directed: bool = False
) -> Loaded:
    """If the edges all point away from roots, or all towards them, those roots are kept."""
    n = len(names)
    kept: dict[int, Edge] = {}
    loops = repeats = 0
    two_way = False
    for edge in edges:
        u, v = edge
        if u == v:
            loops += 1
        elif (key := u * n + v if u < v else v * n + u) in kept:
            repeats += 1
            two_way = two_way or kept[key] != edge
        else:
            kept[key] = edge
    simple = tuple(kept.values())
    del kept
    notices = [
        f"dropped {counted(amount, noun)}"
        for amount, noun in ((loops, "self-loop"), (repeats, "repeated edge"))
        if amount
    ]
    if directed and simple:
        if not two_way and (parents := _directed_forest(n, simple)):
            return build_forest(names, parents, origin, notices)
        notices.append("the directions of the edges were ignored")
    return Loaded(Graph.trusted(n, simple), tuple(names), origin, tuple(notices))


def build_forest(
    names: Sequence[str], parents: Sequence[int], origin: str, notices: Iterable[str] = ()
) -> Loaded:
    """From a parent array with no cycle, and -1 at each root."""
    roots = tuple(v for v, parent in enumerate(parents) if parent < 0)
    model: Model
    if len(roots) == 1:
        model = Tree.trusted(tuple(parents))
    else:
        model = Graph.trusted(len(names), tuple((u, v) for v, u in enumerate(parents) if u >= 0))
    return Loaded(model, tuple(names), origin, tuple(notices), roots=roots)


def _directed_forest(n: int, edges: Sequence[Edge]) -> list[int] | None:
    if len(edges) >= n or len(edges) != n - len(components(n, edges)):
        return None
    for parent_of in ({v: u for u, v in edges}, dict(edges)):
        if len(parent_of) == len(edges):
            return [parent_of.get(v, -1) for v in range(n)]
    return None
