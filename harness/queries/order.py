"""Whether u comes before v in preorder, with siblings and roots by vertex number."""

from labelcheck.generators.models import Model
from labelcheck.oracles.truths import Truth
from labelcheck.queries.answers import Answer
from labelcheck.queries.query import OracleQuery


class Order(OracleQuery):
    name = "order"
    fact = Truth.BEFORE
    answer = Answer.BOOL
    question = "whether {u} comes before {v} in preorder"

    def needs(self, model: type[Model]) -> str:
        return "" if model.rooted else "a family of rooted trees or forests"
