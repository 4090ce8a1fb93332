"""A light subject for each form of label and answer. They are right on the path 0, 1, 2, ..."""

from typing import Any

from labelcheck import Index, Query, Routing, Scheme
from labelcheck.generators.models import Tree


def numbers(tree: Tree) -> list[str]:
    return [f"{v:012b}" for v in range(tree.n)]


def gap(a: str, b: str) -> int:
    return abs(int(a, 2) - int(b, 2))


def gaps(labels: list[str], u: int) -> list[int]:
    return [gap(labels[u], label) for label in labels]


def routes(tree: Tree) -> Routing:
    ports = [[w for w in (v - 1, v + 1) if 0 <= w < tree.n] for v in range(tree.n)]
    return Routing(numbers(tree), numbers(tree), ports)


def port(table: str, address: str) -> int | None:
    u, v = int(table, 2), int(address, 2)
    return None if u == v else int(0 < u < v)


def with_values(kind: type, query: str, decode: Any) -> Scheme:
    def encode(tree: Tree) -> list[Any]:
        return [kind((v, "x")) for v in range(tree.n)]

    return Scheme("values", "tree", query, encode, decode, labels="values")


own = Query("gap", lambda tree, u: [abs(u - v) for v in range(tree.n)])

integers = Scheme("integers", "tree", "distance", numbers, gap)
ports = Scheme("ports", "tree", "routing", routes, port)
labels = Scheme("labels", "tree", "nca", numbers, lambda a, b: min(a, b))
tuples = with_values(tuple, "nca", lambda a, b: min(a, b))
lists = with_values(list, "distance", lambda a, b: abs(a[0] - b[0]))
own_query = Scheme("own", "tree", own, numbers, gap)
floats = Index(
    "floats", "tree", "distance", build=numbers, ask=lambda x, u, v: float(gap(x[u], x[v]))
)
rows = Index("rows", "tree", "distance", build=numbers, ask_row=gaps)

FORMS = {
    "integers": "Distances from bit strings",
    "floats": "An index that answers with floats",
    "rows": "An index with `ask_row`",
    "ports": "Routing",
    "labels": "`nca`, answered with bit strings",
    "tuples": "`nca`, answered with tuples",
    "lists": "Labels that are lists",
    "own_query": "Your own query, its `truth` included",
}
