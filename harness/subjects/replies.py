"""What a subject gives back, checked for form and reduced to plain values."""

import numbers
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from labelcheck.reports.records import Kind
from labelcheck.schemes.bits import is_label
from labelcheck.schemes.contract import Params, Scheme

ANSWER_TYPES = {
    "adjacency": "true or false",
    "ancestry": "true or false",
    "distance": "an integer or None",
    "k-distance": "an integer or None",
    "approx-distance": "a finite number or None",
    "nca": "a label",
    "level-ancestor": "a label or None",
    "routing": "a port number or None",
}


@dataclass(frozen=True)
class Labeling:
    """One instance's labels, and the most bits that the scheme's bounds allow them."""

    labels: list[str]
    bound: int | None = None
    tables: list[str] | None = None
    table_bounds: list[int | None] | None = None
    ports: list[list[int]] | None = None


@dataclass(frozen=True)
class Failure:
    """A subject's misbehaviour. `index` is the vertex or the question at fault, if known."""

    kind: Kind
    message: str
    index: int | None = None


@dataclass(frozen=True)
class WrongType:
    """An answer that is not of the query's type. It equals no true answer."""

    shown: str


@dataclass(frozen=True)
class Suspect:
    """A pair on which the compiled sweep went wrong, for the scalar decoder to confirm.

    If that decoder is right, the two disagree, which is a finding of this kind and reason.
    """

    pair: tuple[int, int]
    kind: Kind
    reason: str


class Questions(NamedTuple):
    """Pairs for the decoder, from an instance of n vertices. Only `knows_n` passes n on."""

    n: int
    firsts: Sequence[str]
    seconds: Sequence[str | int]


class Malformed(Exception):
    def __init__(self, message: str, vertex: int | None = None) -> None:
        self.failure = Failure("malformed", message, vertex)


def to_labeling(scheme: Scheme, encoded: Any, n: int, params: Params) -> Labeling:
    if scheme.query != "routing":
        return Labeling(_bit_strings("label", encoded, n), scheme.max_width(n, **params))
    labels, tables, ports = _routing_parts(encoded)
    ports = [_ports(v, row) for v, row in enumerate(_per_vertex("list of ports", ports, n))]
    by_degree = {deg: scheme.max_table_width(n, deg, **params) for deg in set(map(len, ports))}
    return Labeling(
        _bit_strings("label", labels, n),
        scheme.max_width(n, **params),
        _bit_strings("table", tables, n),
        [by_degree[len(row)] for row in ports],
        ports,
    )


def _routing_parts(encoded: Any) -> list[Any]:
    names = ("labels", "tables", "ports")
    if isinstance(encoded, Mapping) and all(name in encoded for name in names):
        return [encoded[name] for name in names]
    if all(hasattr(encoded, name) for name in names):
        return [getattr(encoded, name) for name in names]
    if isinstance(encoded, tuple) and len(encoded) == len(names):
        return list(encoded)
    raise Malformed(f"a routing encoder returns labels, tables and ports, not {encoded!r:.60}")


def _per_vertex(what: str, values: Any, n: int) -> list[Any]:
    if isinstance(values, Mapping) and set(values) == set(range(n)):
        return [values[v] for v in range(n)]
    if isinstance(values, str | bytes | Mapping | set) or not hasattr(values, "__iter__"):
        raise Malformed(f"the encoder must return a {what} per vertex, not {values!r:.60}")
    items = list(values)
    if len(items) != n:
        raise Malformed(f"the encoder must return a {what} per vertex: {n}, not {len(items)}")
    return items


def _bit_strings(what: str, values: Any, n: int) -> list[str]:
    items = _per_vertex(what, values, n)
    if set(map(type, items)) == {str} and is_label("".join(items)):
        return items
    for v, item in enumerate(items):
        if not is_label(item):
            raise Malformed(
                f'the {what} of vertex {v} is {item!r:.60}, not a str of "0" and "1"', v
            )
    # A subclass of str could carry more than its bits.
    return [item.encode().decode() for item in items]


def _ports(v: int, row: Any) -> list[int]:
    try:
        return list(map(operator.index, row))
    except TypeError:
        raise Malformed(f"the ports of vertex {v} are {row!r:.60}, not vertices", v) from None


def to_answers(query: str, answers: list[Any]) -> list[Any]:
    """Answers as plain values, so that True never passes for 1, nor 2.0 for 2."""
    plain: set[type] = {type(None), int}
    if query in ("adjacency", "ancestry"):
        plain = {bool}
    if query in ("nca", "level-ancestor"):
        plain = {type(None), str}
    if set(map(type, answers)) <= plain:
        return answers
    return [a if type(a) in plain else _to_plain(query, a, plain) for a in answers]


def _to_plain(query: str, answer: Any, plain: set[type]) -> Any:
    if hasattr(answer, "dtype") and getattr(answer, "shape", None) == ():
        answer = answer.item()
    if type(answer) in plain:
        return answer
    if str in plain and isinstance(answer, str):
        return answer.encode().decode()
    if query == "approx-distance" and not isinstance(answer, bool):
        try:
            if isinstance(answer, numbers.Rational | float | Decimal):
                return Fraction(answer)
        except (ValueError, OverflowError):
            pass
    return WrongType(f"{answer if isinstance(answer, Decimal) else repr(answer)}"[:80])


def plain_answer(answer: Any) -> Any:
    """As JSON holds it. A fraction that no float equals is written as "7/3"."""
    if isinstance(answer, WrongType):
        return answer.shown
    if isinstance(answer, Fraction | int) and not isinstance(answer, bool):
        if (bits := max(answer.numerator.bit_length(), answer.denominator.bit_length())) > 4096:
            return f"a number of {bits} bits"
        if answer.denominator == 1:
            return int(answer)
        return float(answer) if bits < 1000 and float(answer) == answer else str(answer)
    return answer
