"""The parts of the line protocol that all kinds of subject share."""

from fractions import Fraction
from typing import Any

from labelcheck.queries import Query
from labelcheck.queries.answers import Answer, Form, Refused, plain_answers
from labelcheck.reports.records import Json
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.subject import params_to_json


def request(op: str, params: Params, **fields: Any) -> Json:
    return {"op": op, **fields, **({"params": params_to_json(params)} if params else {})}


def answers_in(
    reply: Json | Failure | LeftOut, role: str, count: int, query: Query, form: Form
) -> list[Any] | Failure:
    """The plain answers in a reply to `count` questions."""
    if isinstance(reply, Failure):
        return reply
    if isinstance(reply, LeftOut):
        return [Refused(reply.reason)] * count
    answers = reply.get("answers")
    if not isinstance(answers, list):
        return Failure("malformed", f'{role} replied {reply!r:.80}, with no "answers" list')
    if len(answers) != count:
        return Failure("malformed", f"{role} gave {len(answers)} answers to {count} pairs")
    if not set(map(type, answers)).isdisjoint((str, dict)):
        answers = [_read(answer, query) for answer in answers]
    return plain_answers(query.answer, form, answers)


def _read(answer: Any, query: Query) -> Any:
    """One answer may be unsupported, and an exact fraction may be written as "7/2"."""
    if isinstance(answer, dict) and list(answer) == ["unsupported"]:
        return Refused(f"{answer['unsupported']!s:.200}")
    if isinstance(answer, str) and query.answer is Answer.NUMBER:
        try:
            return Fraction(*map(int, answer.split("/", 1)))
        except (ValueError, ZeroDivisionError):
            pass
    return answer
