"""Whether a path leads from u to v. True for one vertex twice."""

from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.query import OracleQuery


class Reachability(OracleQuery):
    name = "reachability"
    fact = Truth.REACHABLE
    answer = Answer.BOOL
    question = "whether a path leads from {u} to {v}"
