"""NetworKit 11.2.2's DynBFS misses an edge that is added to a source with no edge yet."""

import networkit as nk
from networkit.dynamics import GraphEvent, GraphEventType

graph = nk.Graph(2)
search = nk.distance.DynBFS(graph, 0).run()
graph.addEdge(0, 1)
search.update(GraphEvent(GraphEventType.EDGE_ADDITION, 0, 1, 1))

found, right = search.distance(1), nk.distance.BFS(graph, 0).run().distance(1)
print(f"The distance from 0 to 1 is {found}, and should be {right}.")
assert found != right == 1, "the fault did not show"
