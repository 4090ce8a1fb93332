"""What the encoders of explicit graphs start from."""

from labelcheck.generators.models import Graph


def neighbour_lists(graph: Graph, scheme: str, max_n: int) -> list[list[int]]:
    """Sorted, so that labels do not depend on the order of the edges."""
    if graph.n > max_n:
        raise ValueError(f"{scheme} takes at most {max_n:,} vertices, not {graph.n:,}")
    neighbours: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    for row in neighbours:
        row.sort()
    return neighbours
