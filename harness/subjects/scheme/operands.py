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
    items = [*firsts, *seconds]  # listed once, as a range makes new integers each time
    distinct = {id(item): item for item in items}
    loaded = {key: _loaded(item) for key, item in distinct.items()}
    are_sources = any(copy for _, copy in loaded.values())
    given = {
        key: (copy or repeat(operand).__next__) if are_sources else operand
        for key, (operand, copy) in loaded.items()
    }
    both = [given[id(item)] for item in items]
    return Operands(both[: len(firsts)], both[len(firsts) :], are_sources)


def _loaded(item: Any) -> tuple[Any, Callable[[], Any] | None]:
    """The operand if it cannot change, or else a function that gives a new copy of it."""
    if not isinstance(item, Value):
        return item, None
    with suppress(Exception):  # it is raised again in the call, where it is a finding
        label = item.load()
        if _is_unchanging(label):
            return label, None
        if type(label) in (list, set, bytearray, dict):
            parts = label.items() if type(label) is dict else label
            if _is_unchanging(tuple(parts)):
                return None, label.copy
    return None, partial(pickle.loads, item.data)


def _is_unchanging(label: Any) -> bool:
    parts = [label]
    while parts:
        part = parts.pop()
        if isinstance(part, tuple | frozenset) and not hasattr(part, "__dict__"):
            parts += part
        elif type(part) not in _UNCHANGING:
            return False
    return True
