"""NetworKit 11.2.2's DynDijkstra loses its own source when an edge of weight 0 is removed."""

import networkit as nk
from networkit.dynamics import GraphEvent, GraphEventType

graph = nk.Graph(2, weighted=True)
search = nk.distance.DynDijkstra(graph, 0).run()
graph.addEdge(0, 1, 0)
search.update(GraphEvent(GraphEventType.EDGE_ADDITION, 0, 1, 0))
graph.removeEdge(0, 1)
search.update(GraphEvent(GraphEventType.EDGE_REMOVAL, 0, 1, 0))

print(f"The distance from 0 to 0 is {search.distance(0)}, and should be 0.")
assert search.distance(0) != 0, "the fault did not show"
