"""A query of your own: `labelcheck check examples/own_query.py:sound`, or `:broken`.

A* search needs an estimate that is never above the true distance. A label is the distance from
vertex 0, and by the triangle inequality the difference of two labels is such an estimate.
"""

from dataclasses import replace

from labelcheck import Query, Scheme


def distances(graph, source):
    neighbours = [[] for _ in range(graph.n)]
    for u, v in graph.iter_edges():
        neighbours[u].append(v)
        neighbours[v].append(u)
    found, queue = {source: 0}, [source]
    for u in queue:
        for v in neighbours[u]:
            if v not in found:
                found[v] = found[u] + 1
                queue.append(v)
    return [found[v] for v in range(graph.n)]


estimate = Query(name="lower-bound", truth=distances, accepts=lambda got, true: 0 <= got <= true)

sound = Scheme(
    name="landmark",
    family="tree",
    connected=True,
    query=estimate,
    encode=lambda graph: [f"{distance:b}" for distance in distances(graph, 0)],
    decode=lambda a, b: abs(int(a, 2) - int(b, 2)),
    distinct=False,
    bound="max(1, ceil(lg(n)))",
)

# This one takes two vertices with different labels to lie on opposite sides of vertex 0.
broken = replace(
    sound, name="opposite-sides", decode=lambda a, b: 0 if a == b else int(a, 2) + int(b, 2)
)
