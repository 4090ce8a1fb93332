"""Whether an edge leads from u to v. False for one vertex twice."""

from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.query import OracleQuery


class Adjacency(OracleQuery):
    name = "adjacency"
    fact = Truth.ADJACENT
    answer = Answer.BOOL
    question = "whether {u} and {v} are adjacent"
