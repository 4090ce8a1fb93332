"""With django-treebeard 7.0.3's ltree trees, add_root may not add the rightmost root."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "adapters"))  # for a server and a table

import django_tables
import postgres

django_tables.configure(postgres.address())

from treebeard.ltree import LT_Node  # noqa: E402

nodes = django_tables.create(LT_Node).objects
first = nodes.add_root({"id": 1})
nodes.move(first, first, "last-sibling")
nodes.add_root({"id": 2})
moved = [node.id for node in nodes.get_root_nodes()]

nodes.all().delete()
first = nodes.add_root({"id": 1})
nodes.add_root({"id": 2})
first.delete()
nodes.add_root({"id": 3})
deleted = [node.id for node in nodes.get_root_nodes()]

print(f"The roots are {moved} after a move and {deleted} after a delete; both should ascend.")
assert (moved, deleted) == ([2, 1], [3, 2]), "the fault did not show"
