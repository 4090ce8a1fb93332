"""Passes that delete vertices and edges of the best model."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from labelcheck.generators.layouts import ranks
from labelcheck.generators.models import Graph, InvalidInstance, Model
from labelcheck.generators.surgery import connect, restrict
from labelcheck.shrinking.orders import along, cores
from labelcheck.shrinking.search import Search, least_failing
from labelcheck.shrinking.tidying import plain

_SMALL = 24  # up to here a pass may try every position


def keep_a_core(search: Search) -> None:
    """Keep only the first vertices of a telling order.

    Sizes are tried from the smallest up, so the cost follows the result and not the start.
    """
    model = search.best
    if model.n <= _SMALL:
        return
    keeping = _keeper(search)
    orders = list(dict.fromkeys(map(tuple, cores(model))))
    sizes = [1 << i for i in range(2, (model.n - 1).bit_length())]
    ladders = [_ladder(model, order, sizes) for order in orders]
    for size in sizes:
        for order, ladder in zip(orders, ladders, strict=True):
            base, ranked = ladder[size]
            # Faults of width show only on and just past a power of two.
            for kept in (size, size + 1) if order is orders[0] else (size + 1,):
                if kept < model.n and keeping(base, ranked[:kept]):
                    least_failing(size // 2, kept, partial(_keep_first, keeping, base, ranked))
                    return
    for order in orders:
        if keeping(model, order[:-1]):
            least_failing(sizes[-1], model.n - 1, partial(_keep_first, keeping, model, order))
            return


Keeping = Callable[[Model, Iterable[int]], bool]


def _keep_first(keeping: Keeping, model: Model, order: Sequence[int], size: int) -> bool:
    return keeping(model, order[:size])


def _ladder(
    model: Model, order: Sequence[int], sizes: list[int]
) -> dict[int, tuple[Model, Sequence[int]]]:
    """For each size, a model not far above it with the order carried over, to cut it from."""
    rungs = {}
    for size in reversed(sizes):
        if model.n > 8 * size:
            model, order = restrict(model, order[: size + 1]), ranks(order[: size + 1])
        rungs[size] = model, order
    return rungs


def _keeper(search: Search) -> Keeping:
    """Offers a part of a model, written as plainly and joined as well as the best one is.

    Plain writing makes parts of the same shape equal, so that they are run only once.
    """
    is_plain = plain(search.best) == search.best
    is_connected = search.best.is_connected()

    def keeping(model: Model, vertices: Iterable[int]) -> bool:
        part = restrict(model, vertices)
        joined = connect(part) if is_connected else part
        forms = [part] if joined is part else [joined, part]
        return any(search.accepts(plain(form) if is_plain else form) for form in forms)

    return keeping


def delete_runs(search: Search) -> None:
    """Delete runs of vertices along the model: halves, then quarters, down to single ones."""
    keeping = _keeper(search)
    length = search.best.n
    while length > 1:
        length = min(length - 1 if length <= 4 else (length + 1) // 2, search.best.n - 1)
        order = along(search.best)
        end = len(order)
        while end > 0 and length > 0:
            start = max(0, end - length)
            kept = order[:start] + order[end:]
            if kept and keeping(search.best, kept):
                order, end = along(search.best), start
            else:
                end -= 1 if len(order) <= _SMALL else length


def delete_single_vertices(search: Search) -> None:
    """Delete one vertex at a time, changing nothing else, until none can go."""
    v = untried = search.best.n
    while untried and (n := search.best.n) > 1:
        v = (v - 1) % n
        deleted = search.accepts(restrict(search.best, [*range(v), *range(v + 1, n)]))
        untried = n - 1 if deleted else untried - 1
    search.irreducible = search.best


def simplify_edges(search: Search) -> None:
    """Where edges are listed, contract them, which shortens cycles, and then delete them."""
    for shorten in (_contracted, _without):
        if not isinstance(search.best, Graph):
            return
        graph = search.best
        length = max(1, len(graph.edges) // 2)
        while length:
            end = len(graph.edges)
            while end > 0:
                start = max(0, end - length)
                search.charge(graph.n // 8 + 1)
                for smaller in _member(graph, *shorten(graph, start, end)):
                    graph = smaller if search.accepts(smaller) else graph
                end = min(start, len(graph.edges))
            length //= 2


Edges = tuple[tuple[int, int], ...]


def _without(graph: Graph, start: int, end: int) -> tuple[int, Edges]:
    return graph.n, graph.edges[:start] + graph.edges[end:]


def _contracted(graph: Graph, start: int, end: int) -> tuple[int, Edges]:
    groups = Graph.trusted(graph.n, graph.edges[start:end]).components()
    place = {v: i for i, members in enumerate(groups) for v in members}
    pairs = ((place[u], place[v]) for u, v in graph.edges)
    return len(groups), tuple({(min(e), max(e)): e for e in pairs if e[0] != e[1]}.values())


def _member(graph: Graph, n: int, edges: Edges) -> Iterator[Graph]:
    """The graph with these edges, unless that leaves the family."""
    try:
        yield type(graph)(n, edges)
    except InvalidInstance:
        return
