"""scgraph 3.6.0's contraction hierarchy can give a longer route than its own Dijkstra."""

from scgraph import Graph

EDGES = """
0,25,7 1,25,9 1,29,5 2,25,3 2,31,7 3,25,4 3,29,5 4,24,6 4,25,2 4,26,4 4,27,6 4,28,7 4,31,9
4,32,1 5,24,5 5,30,8 6,24,1 6,25,1 6,29,1 6,30,2 6,31,1 6,32,2 7,29,4 8,32,5 9,29,3 10,25,3
10,29,8 10,30,6 11,24,1 11,30,8 12,29,3 13,24,2 13,29,5 13,31,8 13,32,6 14,31,9 15,30,1 15,31,9
15,32,9 16,24,5 17,30,3 18,30,2 18,31,6 18,32,9 19,31,9 20,30,9 20,32,3 21,24,9 21,25,9 22,24,9
23,32,6
"""

neighbours = [{} for _ in range(33)]
for edge in EDGES.split():
    u, v, weight = map(int, edge.split(","))
    neighbours[u][v] = neighbours[v][u] = weight
graph = Graph(neighbours, validate=True)
graph.create_contraction_hierarchy()

found, right = graph.contraction_hierarchy(32, 25), graph.dijkstra(32, 25)
print(f"The route is {found}, and should be {right}.")
assert found["length"] > right["length"] == 3, "the fault did not show"
