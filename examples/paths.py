"""Materialised paths, such as "0.12.3.", under inserts, moves and deletes.

labelcheck check examples/paths.py:paths
labelcheck check examples/paths.py:no_last_dot
"""

from dataclasses import replace

from labelcheck import Dynamic


def insert(paths, v, parent, position):
    paths[v] = f"{paths.get(parent, '')}{v}."


def move(paths, v, parent, position):
    old, new = paths[v], f"{paths.get(parent, '')}{v}."
    paths |= {u: new + path[len(old) :] for u, path in paths.items() if path.startswith(old)}


def delete(paths, v):
    for u in [u for u, path in paths.items() if path.startswith(paths[v])]:
        del paths[u]


paths = Dynamic(
    name="paths",
    family="forest",
    query="ancestry",
    start=dict,
    operations={"insert": insert, "move": move, "delete": delete},
    label=lambda paths, v: paths[v],
    decode=lambda a, b: b.startswith(a),
    labels="values",
)

# Without its last dot, "1" is a prefix of "10".
no_last_dot = replace(paths, name="no-last-dot", label=lambda paths, v: paths[v][:-1])
