"""django-mptt: nested sets on SQLite. Rows are loaded anew for each update."""

import django_tables
from django.db.models import CASCADE, ForeignKey

from labelcheck import Dynamic

django_tables.configure()

from mptt.models import MPTTModel  # noqa: E402

Node = django_tables.create(
    MPTTModel, parent=ForeignKey("self", CASCADE, null=True, related_name="children")
)


def place(nodes, v, parent, position):
    others = list(nodes.filter(parent=parent + 1 or None).exclude(pk=v + 1))
    if position:
        return others[position - 1], "right"
    if parent >= 0:
        return nodes.get(pk=parent + 1), "first-child"
    return (others[0], "left") if others else (None, "last-child")


def insert(nodes, v, parent, position):
    Node(pk=v + 1).insert_at(*place(nodes, v, parent, position), save=True)


def move(nodes, v, parent, position):
    nodes.get(pk=v + 1).move_to(*place(nodes, v, parent, position))


def delete(nodes, v):
    nodes.get(pk=v + 1).delete()


order = Dynamic(
    name="django-mptt",
    family="forest",
    query="order",
    start=lambda: django_tables.empty(Node),
    operations={"insert": insert, "move": move, "delete": delete},
    label=lambda nodes, v: nodes.values_list("tree_id", "lft").get(pk=v + 1),
    decode=lambda a, b: a < b,
    labels="values",
)
