"""PostgreSQL's ltree: each vertex is labeled with its path, and the server compares two labels."""

import postgres
import psycopg

from labelcheck import Scheme

database = psycopg.connect(postgres.address(), autocommit=True)


def encode(forest):
    paths = {}
    for v in range(forest.n):
        unlabeled = []
        while v >= 0 and v not in paths:
            unlabeled.append(v)
            v = forest.parents[v]
        for child in reversed(unlabeled):
            paths[child] = f"{paths[v]}.{child}" if v >= 0 else str(child)
            v = child
    return [paths[v] for v in range(forest.n)]


def decode(a, b):
    return database.execute("SELECT %s::ltree @> %s::ltree", (a, b)).fetchone()[0]


ancestry = Scheme("ltree", "forest", "ancestry", encode, decode, labels="values")
