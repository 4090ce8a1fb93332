"""django-treebeard on PostgreSQL: its ltree trees, which it calls experimental."""

import django_tables
import postgres
from treebeard_updates import subject

django_tables.configure(postgres.address())

from treebeard.ltree import LT_Node  # noqa: E402

order = subject("treebeard-ltree", LT_Node, lambda node: tuple(node.path))
