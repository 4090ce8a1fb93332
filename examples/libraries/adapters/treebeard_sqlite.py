"""django-treebeard on SQLite: materialised paths and nested sets."""

import django_tables
from treebeard_updates import subject

django_tables.configure()

from treebeard.mp_tree import MP_Node  # noqa: E402
from treebeard.ns_tree import NS_Node  # noqa: E402

paths = subject("treebeard-paths", MP_Node, lambda node: node.path)
nested_sets = subject("treebeard-nested-sets", NS_Node, lambda node: (node.tree_id, node.lft))
