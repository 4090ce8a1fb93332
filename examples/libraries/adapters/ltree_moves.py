"""PostgreSQL's ltree: a subtree moves by one UPDATE, which finds it through a GiST index."""

import postgres
import psycopg

from labelcheck import Dynamic

database = psycopg.connect(postgres.address(), autocommit=True)
database.execute("CREATE TEMPORARY TABLE node (id int PRIMARY KEY, path ltree)")
database.execute("CREATE INDEX ON node USING gist (path); SET enable_seqscan = off")

PATH = "(SELECT path FROM node WHERE id = %(v)s)"
ABOVE = "coalesce((SELECT path FROM node WHERE id = %(parent)s), '')"


def update(sql):
    return lambda db, v, parent=None, position=None: db.execute(sql, {"v": v, "parent": parent})


def start():
    database.execute("TRUNCATE node")
    return database


def ask(db, u, v):
    sql = f"SELECT id FROM node WHERE path @> {PATH}"
    return (u,) in db.execute(sql, {"v": v}).fetchall()


ancestry = Dynamic(
    name="ltree-moves",
    family="forest",
    query="ancestry",
    max_n=200,  # the index holds no path of 2 kB, which is 255 labels
    start=start,
    operations={
        "insert": update(f"INSERT INTO node VALUES (%(v)s, {ABOVE} || %(v)s::text)"),
        "move": update(
            f"UPDATE node SET path = {ABOVE} || subpath(path, nlevel({PATH}) - 1)"
            f" WHERE path <@ {PATH}"
        ),
        "delete": update(f"DELETE FROM node WHERE path <@ {PATH}"),
    },
    ask=ask,
)
