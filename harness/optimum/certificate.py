"""A labeling written out as a decoder table, and replayed against the plain oracle."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from labelcheck.generators.models import Model
from labelcheck.optimum.isomorphism import Classes, Matrix
from labelcheck.optimum.problem import Labeling, Problem, true_answers
from labelcheck.oracles.truths import ABSENT
from labelcheck.queries import Query
from labelcheck.queries.answers import Answer
from labelcheck.reports.records import Json


class BadCertificate(ValueError):
    """The labeling does not do what was claimed of it."""


def certify(models: Iterable[Model], query: Query, problem: Problem, labeling: Labeling) -> Json:
    """Label every model and decode every ordered pair from the table alone.

    In the certificate, `decoder[a][b]` is the answer for labels a and b, and `members` has a
    labeled instance of each isomorphism class. Labels that never meet get the answer of (a, a).
    """
    renamed = {
        label: i for i, label in enumerate(sorted({a for labels in labeling for a in labels}))
    }
    labeling = [[renamed[label] for label in labels] for labels in labeling]
    decoder = [[problem.members[0][0][0]] * len(renamed) for _ in renamed]
    for answers, labels in zip(problem.members, labeling, strict=True):
        for (u, a), (v, b) in product(enumerate(labels), repeat=2):
            decoder[a][b] = answers[u][v]
    classes = Classes(problem.members)
    examples: dict[int, Json] = {}
    replayed: set[Matrix] = set()
    for model in models:
        if (truth := true_answers(model, query)) in replayed:
            continue
        if (found := classes.find(truth)) is None:
            raise BadCertificate(f"no labels for {model.to_json()}")
        index, image = found
        labels = [labeling[index][w] for w in image]
        if len(set(labels)) < model.n:
            raise BadCertificate(f"a label repeats on {model.to_json()}")
        if tuple(tuple(decoder[a][b] for b in labels) for a in labels) != truth:
            raise BadCertificate(f"a wrong answer on {model.to_json()}")
        replayed.add(truth)
        examples.setdefault(index, {"instance": model.to_json(), "labels": labels})
    return {
        "decoder": [[_answer(truth, query) for truth in row] for row in decoder],
        "members": list(examples.values()),
    }


def _answer(truth: int, query: Query) -> Any:
    if query.answer is not Answer.BOOL:
        return None if truth == ABSENT else truth
    return bool(truth)
