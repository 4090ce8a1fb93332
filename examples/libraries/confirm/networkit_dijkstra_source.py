"""After insertions alone, NetworKit 11.2.2's DynDijkstra can put its source at distance 2."""

import networkit as nk
from networkit.dynamics import GraphEvent, GraphEventType

graph = nk.Graph(5, weighted=True)
search = nk.distance.DynDijkstra(graph, 4).run()
for edge in [(1, 3, 1), (0, 3, 1), (2, 3, 1), (0, 2, 1), (0, 1, 1), (2, 4, 3), (1, 4, 1)]:
    graph.addEdge(*edge)
    search.update(GraphEvent(GraphEventType.EDGE_ADDITION, *edge))

print(f"The distance from 4 to 4 is {search.distance(4)}, and should be 0.")
assert search.distance(4) != 0, "the fault did not show"
