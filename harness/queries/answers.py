"""The types that answers have, and turning what a subject returns into plain values of them."""

import math
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any

from labelcheck.queries.values import Value, exact_number, portable, unboxed

_NONE = type(None)
_LONGEST_SHOWN_BITS = 4096


class Answer(Enum):
    """What a query is answered with. The value is how a message says it."""

    BOOL = "true or false"
    INTEGER = "an integer or None"
    NUMBER = "a finite number or None"
    VERTEX = "a vertex or None"
    PORT = "a port number or None"
    PATH = "a list of vertices or None"
    ANY = "a value that can be pickled"


class Form(Enum):
    """How a subject names a vertex. Only with `BITS` do the types of its answers count."""

    BITS = "bits"
    VALUES = "values"
    NUMBERS = "numbers"


@dataclass(frozen=True)
class WrongType:
    """An answer that is not of the query's type. It equals no true answer."""

    shown: str


@dataclass(frozen=True)
class Refused:
    """Stands for the answer to a question that the subject called unsupported."""

    reason: str


def described(answer: Answer, form: Form) -> str:
    is_label = answer is Answer.VERTEX and form is not Form.NUMBERS
    return "a label or None" if is_label else answer.value


def plain_answers(answer: Answer, form: Form, given: list[Any]) -> list[Any]:
    """Plain values that compare exactly, with a `WrongType` for each that cannot be one."""
    plain = _plain_types(answer, form)
    if set(map(type, given)) <= plain:
        return given
    return [
        one if type(one) in plain or isinstance(one, Refused) else _plain(answer, form, one)
        for one in given
    ]


def _plain_types(answer: Answer, form: Form) -> set[type]:
    if answer is Answer.BOOL:
        return {bool}
    if answer is Answer.VERTEX and form is not Form.NUMBERS:
        return {_NONE, str} if form is Form.BITS else {_NONE}
    if answer is Answer.ANY:
        return {_NONE, bool, int, str}
    return {_NONE} if answer is Answer.PATH else {_NONE, int}


def _plain(answer: Answer, form: Form, given: Any) -> Any:
    try:
        if answer is Answer.VERTEX and form is Form.VALUES:
            return Value.of(given)
        if answer is Answer.ANY:
            return portable(given)
    except Exception:
        return _wrong_type(given)
    given = unboxed(given)
    if type(given) in _plain_types(answer, form):
        return given
    if answer is Answer.VERTEX and form is Form.BITS:
        # A subclass of str could carry more than its bits.
        return given.encode().decode() if isinstance(given, str) else _wrong_type(given)
    if answer is Answer.PATH:
        return _plain_path(given)
    number = exact_number(given)
    if form is Form.BITS:
        fits = answer is Answer.NUMBER and number is not None and not isinstance(given, bool)
        return number if fits else _wrong_type(given)
    if answer is Answer.BOOL:
        return bool(number) if number in (0, 1) else _wrong_type(given)
    if number is None and isinstance(given, float | Decimal):
        is_distance = answer in (Answer.INTEGER, Answer.NUMBER)
        special = math.nan if isinstance(given, Decimal) and given.is_nan() else float(given)
        return None if is_distance and special == math.inf else Value.of(special)
    return _wrong_type(given) if number is None else number


def _plain_path(given: Any) -> Any:
    if not isinstance(given, Iterable) or isinstance(given, str | bytes | Mapping | Set):
        return _wrong_type(given)
    vertices = list(given)
    if set(map(type, vertices)) <= {int}:
        return vertices
    vertices = [exact_number(unboxed(vertex)) for vertex in vertices]
    return vertices if all(type(vertex) is int for vertex in vertices) else _wrong_type(given)


def _wrong_type(given: Any) -> WrongType:
    return WrongType(f"{given if isinstance(given, Decimal) else repr(given)}"[:80])


def to_json(answer: Any) -> Any:
    """As JSON holds it. A fraction that no float equals is written as "7/3"."""
    if isinstance(answer, WrongType):
        return answer.shown
    if isinstance(answer, Value):
        return answer.text
    if isinstance(answer, list):
        return [to_json(item) for item in answer]
    if isinstance(answer, Fraction | int) and not isinstance(answer, bool):
        bits = max(answer.numerator.bit_length(), answer.denominator.bit_length())
        if bits > _LONGEST_SHOWN_BITS:
            return f"a number of {bits} bits"
        if answer.denominator == 1:
            return int(answer)
        return float(answer) if bits < 1000 and float(answer) == answer else str(answer)
    return answer
