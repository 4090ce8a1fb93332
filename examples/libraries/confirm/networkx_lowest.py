"""networkx 2.6.3 gives a common ancestor in a DAG that is not a lowest one."""

import networkx as nx

dag = nx.DiGraph([(0, 1), (0, 2), (2, 1)])

found = nx.lowest_common_ancestor(dag, 1, 1)
print(f"The lowest common ancestor of 1 and 1 is {found}, and should be 1.")
assert found != 1, "the fault did not show"
