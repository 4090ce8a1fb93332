"""django-treebeard: its kinds of tree share one interface. Rows are loaded anew for each update."""

import django_tables
from treebeard.exceptions import PathOverflow

from labelcheck import Dynamic, Unsupported


def place(nodes, v, parent, position):
    """A target and a position beside or below it, as treebeard names them."""
    above = nodes.get(pk=parent + 1) if parent >= 0 else None
    row = nodes.get_children(above) if above else nodes.get_root_nodes()
    others = list(row.exclude(pk=v + 1))
    if position < len(others):
        return others[position], "left"
    return above, "last-child"


def insert(nodes, v, parent, position):
    target, where = place(nodes, v, parent, position)
    try:
        if where == "left":
            nodes.add_sibling(target, where, {"id": v + 1})
        elif target:
            nodes.add_child(target, {"id": v + 1})
        else:
            nodes.add_root({"id": v + 1})
    except PathOverflow as error:  # materialised paths have a documented depth
        raise Unsupported(str(error)) from error


def move(nodes, v, parent, position):
    target, where = place(nodes, v, parent, position)
    if target is None:
        target, where = nodes.get_first_root_node(), "last-sibling"
    nodes.move(nodes.get(pk=v + 1), target, where)


def delete(nodes, v):
    nodes.get(pk=v + 1).delete()


def subject(name, base, label):
    """A subject for one kind of tree. `label` gives the columns by which it sorts a node."""
    model = django_tables.create(base)
    return Dynamic(
        name=name,
        family="forest",
        query="order",
        start=lambda: django_tables.empty(model),
        operations={"insert": insert, "move": move, "delete": delete},
        label=lambda nodes, v: label(nodes.get(pk=v + 1)),
        decode=lambda a, b: a < b,
        labels="values",
    )
