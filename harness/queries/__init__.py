"""Queries as values. Each file defines one: its operands, true answer, right answers and words.

>>> get_query("distance").question.format(u=0, v=2)
'for the distance from 0 to 2'
"""

from labelcheck.errors import suggestion
from labelcheck.queries.adjacency import Adjacency
from labelcheck.queries.ancestry import Ancestry
from labelcheck.queries.approx_distance import ApproximateDistance
from labelcheck.queries.distance import Distance
from labelcheck.queries.k_distance import BoundedDistance
from labelcheck.queries.level_ancestor import LevelAncestor
from labelcheck.queries.nca import NearestCommonAncestor
from labelcheck.queries.order import Order
from labelcheck.queries.path import Path
from labelcheck.queries.query import Query, QueryError
from labelcheck.queries.reachability import Reachability
from labelcheck.queries.routing import NextPort

__all__ = ["QUERIES", "Query", "QueryError", "get_query"]

QUERIES: dict[str, Query] = {
    query.name: query()
    for query in (
        Adjacency,
        Ancestry,
        Distance,
        BoundedDistance,
        ApproximateDistance,
        NearestCommonAncestor,
        LevelAncestor,
        NextPort,
        Reachability,
        Order,
        Path,
    )
}


def get_query(query: str | Query) -> Query:
    """The built-in query of this name. A `Query` is returned as it is.

    Raises `QueryError` for anything else, and for a user's query with a built-in one's name.
    """
    if not isinstance(query, Query):
        if isinstance(query, str) and query in QUERIES:
            return QUERIES[query]
        raise QueryError(f"unknown query {query!r:.60}; {suggestion(query, QUERIES)}")
    if type(QUERIES.get(query.name, query)) is not type(query):
        raise QueryError(f"{query.name!r} is a built-in query; give yours another name")
    return query


def wording_of(name: str) -> type[Query]:
    """What gives the words for a stored result's query, which may be a user's."""
    return type(QUERIES[name]) if name in QUERIES else Query
