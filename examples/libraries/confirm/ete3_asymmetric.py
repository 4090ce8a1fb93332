"""ete3 3.1.3 counts the nodes between a parent and its child differently in the two directions."""

from ete3 import Tree

parent = Tree()
child = parent.add_child()

down = parent.get_distance(child, topology_only=True)
up = child.get_distance(parent, topology_only=True)
print(f"Nodes between the two: {down} from the parent and {up} from the child; both should be 0.")
assert down != up, "the fault did not show"
