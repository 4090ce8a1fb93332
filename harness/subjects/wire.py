"""The parts of the line protocol that all kinds of subject share."""

import string
from fractions import Fraction
from typing import Any

from labelcheck.oracles.truths import ABSENT
from labelcheck.queries import Query
from labelcheck.queries.answers import Answer, Form, Refused, plain_answers
from labelcheck.queries.blocks import Block
from labelcheck.queries.packing import PACKABLE, Packed, packed
from labelcheck.reports.records import Json
from labelcheck.schemes.contract import Params
from labelcheck.subjects.replies import Failure, LeftOut
from labelcheck.subjects.subject import params_to_json

_MOST_DIGITS = 15
_NO_DIGIT = 16
_DIGIT_VALUES = bytes(
    int(char, 16) if char in string.hexdigits else ABSENT % 256 if char == "-" else _NO_DIGIT
    for char in map(chr, range(256))
)


def request(op: str, params: Params, **fields: Any) -> Json:
    return {"op": op, **fields, **({"params": params_to_json(params)} if params else {})}


def answers_in(
    reply: Json | Failure | LeftOut, role: str, count: int, query: Query, form: Form
) -> list[Any] | Failure:
    """The plain answers in a reply to `count` questions."""
    given = _listed(reply, role, count, query)
    return given if isinstance(given, Failure) else plain_answers(query.answer, form, given)


def _listed(
    reply: Json | Failure | LeftOut, role: str, count: int, query: Query
) -> list[Any] | Failure:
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
        return [_read(answer, query) for answer in answers]
    return answers


def bulk_request(block: Block, params: Params, **fields: Any) -> Json:
    return request("bulk", params, firsts=list(block.firsts), seconds=list(block.seconds), **fields)


def bulk_answers(
    reply: Json | Failure | LeftOut, role: str, count: int, query: Query, form: Form
) -> Packed | list[Any] | Failure:
    """The answers in a reply to `bulk`, which may pack them as so many hexadecimal digits each."""
    if not isinstance(reply, dict) or "packed" not in reply:
        answers = _listed(reply, role, count, query)
        return answers if isinstance(answers, Failure) else packed(query.answer, form, answers)
    text = reply["packed"]
    if query.answer not in PACKABLE:
        return Failure("malformed", f"{role} packed its answers, but {query.name} takes a list")
    digits, rest = divmod(len(text), count) if isinstance(text, str) else (0, 0)
    if rest or not 0 < digits <= _MOST_DIGITS:
        wanted = f"a string of 1 to {_MOST_DIGITS} digits for each of {count} pairs"
        return Failure("malformed", f'{role} gave "packed": {text!r:.40}, not {wanted}')
    codes, is_bad = _codes(text, digits)
    if query.answer is Answer.BOOL:
        is_bad |= (codes < 0) | (codes > 1)
    if is_bad.any():
        at = int(is_bad.argmax())
        shown = text[at * digits : (at + 1) * digits]
        return Failure("malformed", f"{role} packed {shown!r}, not {query.answer.value}", at)
    return Packed(codes, [False, True] if query.answer is Answer.BOOL else None)


def _codes(text: str, digits: int) -> tuple[Any, Any]:
    """Each answer's number, with ABSENT for dashes, and whether it is neither."""
    import numpy as np

    values = np.frombuffer(text.encode("ascii", "replace").translate(_DIGIT_VALUES), np.int8)
    codes, *others = values.reshape(-1, digits).T
    is_bad, is_absent = codes == _NO_DIGIT, codes == ABSENT
    for column in others:
        is_bad |= (column == _NO_DIGIT) | ((column == ABSENT) != is_absent)
        codes = codes.astype(np.int64, copy=False) << 4 | column  # all ones stay all ones
    return codes, is_bad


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
