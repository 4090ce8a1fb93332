"""Labels as a decoder gets them. One that it could change is a new copy in each call."""

import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import repeat
from typing import Any, NamedTuple

from labelcheck.queries.values import Value

_UNCHANGING = {type(None), bool, int, float, str, bytes, Fraction}


class Operands(NamedTuple):
    """With `are_sources`, each item is a function that gives the operand."""

    firsts: Sequence[Any]
    seconds: Sequence[Any]
    are_sources: bool = False

    def passed_to(self, decoder: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
        """The decoder as a function of two items."""
        return (lambda first, second: decoder(first(), second())) if self.are_sources else decoder


def operands(firsts: Sequence[Any], seconds: Sequence[Any]) -> Operands:
    """For bit strings or `Value`s. The seconds may be counts."""
    if not (firsts and isinstance(firsts[0], Value)):
        return Operands(firsts, seconds)
    sides = _sources(firsts), _sources(seconds)
    if all(isinstance(getattr(one, "__self__", None), repeat) for side in sides for one in side):
        return Operands([one() for one in sides[0]], [one() for one in sides[1]])
    return Operands(*sides, are_sources=True)


def _sources(items: Sequence[Any]) -> list[Callable[[], Any]]:
    distinct = {id(item): item for item in items}
    sources = {key: _source(item) for key, item in distinct.items()}
    return [sources[id(item)] for item in items]


def _source(item: Any) -> Callable[[], Any]:
    if not isinstance(item, Value):
        return repeat(item).__next__
    with suppress(Exception):  # it is raised again in the call, where it is a finding
        label = item.load()
        if _is_unchanging(label):
            return repeat(label).__next__
        if type(label) in (list, set, bytearray, dict):
            parts = label.items() if type(label) is dict else label
            if _is_unchanging(tuple(parts)):
                copy: Callable[[], Any] = label.copy
                return copy
    return partial(pickle.loads, item.data)


def _is_unchanging(label: Any) -> bool:
    parts = [label]
    while parts:
        part = parts.pop()
        if isinstance(part, tuple | frozenset) and not hasattr(part, "__dict__"):
            parts += part
        elif type(part) not in _UNCHANGING:
            return False
    return True
