"""Order keys as a forest's labels: a vertex's label is the keys on the path from its root."""

from labelcheck import Dynamic


def subject(name, key_between):
    """`key_between(a, b)` makes a string between two others; None is an open end."""

    def insert(paths, v, parent, position):
        above = paths[parent] if parent >= 0 else ()
        keys = [None, *sorted(path[-1] for path in paths.values() if path[:-1] == above), None]
        paths[v] = (*above, key_between(keys[position], keys[position + 1]))

    def delete(paths, v):
        top = paths[v]
        for u in [u for u, path in paths.items() if path[: len(top)] == top]:
            del paths[u]

    return Dynamic(
        name=name,
        family="forest",
        query="order",
        start=dict,
        operations={"insert": insert, "delete": delete},
        label=lambda paths, v: paths[v],
        decode=lambda a, b: a < b,
        labels="values",
        persistent=True,
    )
