"""Whether u is v or above v. In a DAG, edges lead to children."""

from labelcheck.generators.models import Model
from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.query import OracleQuery


class Ancestry(OracleQuery):
    name = "ancestry"
    fact = Truth.ANCESTOR
    answer = Answer.BOOL
    question = "whether {u} is an ancestor of {v}"

    def needs(self, model: type[Model]) -> str:
        return "" if model.acyclic else "a family of rooted trees, forests or DAGs"
