"""The least weight of a path from u to v, or None without a path."""

from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.query import OracleQuery


class Distance(OracleQuery):
    name = "distance"
    fact = Truth.DISTANCE
    answer = Answer.INTEGER
    question = "for the distance from {u} to {v}"
    no_answer = "unreachable"
