"""pandana 0.8 gives a wrong length, with no warning, to an edge of weight 2,147,484 or more."""

import pandana
import pandas as pd

places = pd.Series([0.0, 1.0])
edges = pd.DataFrame({"u": [0], "v": [1], "weight": [2_147_484]})
network = pandana.Network(places, places, edges.u, edges.v, edges[["weight"]])

length = network.shortest_path_length(0, 1)
print(f"\nThe distance is {length}, and should be 2147484.")
assert length == 0.001, "the fault did not show"
