"""Sorts of numbers, vertices and sequences, and sorts given by a Python function."""

import itertools
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from labelcheck.claims.sorts.sort import Call, Reader, Sort
from labelcheck.claims.symbolic.choosing import Table
from labelcheck.claims.symbolic.unknowns import Unknowns


class Each(Sort):
    """Each of `items`: an iterable, or a function of n and the earlier variables that gives one.

    The items stay plain under z3 too: the query has one case for each.
    """

    def __init__(self, items: Iterable[Any] | Callable[..., Iterable[Any]]) -> None:
        fixed = () if callable(items) else tuple(items)
        self._items = Call(items if callable(items) else lambda: fixed)
        self.needs = self._items.names
        self.sized = "n" in self.needs

    def members(self, values: Mapping[str, Any]) -> Iterable[Any]:
        items: Iterable[Any] = self._items(values)
        return items


class Vertices(Each):
    """0..n-1: the vertices of an instance, or the positions of a sequence."""

    def __init__(self) -> None:
        super().__init__(lambda n: range(n))


class Let(Sort):
    """Names the value of `definition`, a function of n and the earlier variables.

    Raises TypeError if it is not a function.
    """

    sized = False

    def __init__(self, definition: Callable[..., Any]) -> None:
        self.definition = Call(definition)
        self.needs = self.definition.names


class Choice(Each):
    """One of a few `items`, chosen by the solver: an iterable, or a function of n that gives one.

    Raises ValueError if the function takes anything but n.
    """

    symbolic = True

    def __init__(self, items: Iterable[Any] | Callable[[int], Iterable[Any]]) -> None:
        super().__init__(items)
        if set(self.needs) - {"n"}:
            raise ValueError("a Choice depends on n alone; use Each, or a hypothesis")

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        return _scalar(unknowns.choice(name, self.members({"n": n})))


class Booleans(Choice):
    """True and False."""

    def __init__(self) -> None:
        super().__init__((False, True))

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        return _scalar(unknowns.boolean(name))


class Integers(Sort):
    """All integers, or all from `least` on."""

    symbolic, sized, finite = True, False, False

    def __init__(self, least: int | None = None) -> None:
        self.least = least

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        x = unknowns.integer(name)
        unknowns.require(self.least is None or x >= self.least)
        return _scalar(x)

    def load(self, document: Any, values: Mapping[str, Any]) -> int:
        if type(document) is not int or (self.least is not None and document < self.least):
            raise ValueError(f"{document!r:.60} is not an integer in the claim's range")
        return document


class Reals(Sort):
    """All real numbers. A witness is a Fraction."""

    symbolic, sized, finite = True, False, False

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        return _scalar(unknowns.real(name))

    def load(self, document: Any, values: Mapping[str, Any]) -> Fraction:
        if not isinstance(document, str) or not re.fullmatch(r"-?\d+(/[1-9]\d*)?", document):
            raise ValueError(f'{document!r:.60} is not a fraction such as "1/4"')
        return Fraction(document)


class BitVectors(Sort):
    """The integers of n bits, 0..2^n - 1. Arithmetic on them never wraps; mask to make it."""

    symbolic = True

    def members(self, values: Mapping[str, Any]) -> Iterable[int]:
        return range(1 << values["n"])

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        return _scalar(unknowns.word(name, n))

    def load(self, document: Any, values: Mapping[str, Any]) -> int:
        if type(document) is not int or not 0 <= document < 1 << values["n"]:
            raise ValueError(f"{document!r:.60} is not an integer of {values['n']} bits")
        return document


class Sequences(Sort):
    """Tables of n items, or of `length(n)` items, of the sort `of`.

    Raises TypeError if `of` is not a sort with members.
    """

    def __init__(self, of: Sort, length: Callable[[int], int] = lambda n: n) -> None:
        if not isinstance(of, Sort) or isinstance(of, Let):
            raise TypeError(f"Sequences takes a sort, such as Integers(), not {of!r:.40}")
        self.of, self.length = of, length
        self.symbolic, self.finite, self.needs = of.symbolic, of.finite, of.needs

    def members(self, values: Mapping[str, Any]) -> Iterable[Any]:
        return itertools.product(self.of.members(values), repeat=self.length(values["n"]))

    def view(self, member: Any) -> Table:
        return Table(map(self.of.view, member))

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        items = [self.of.declare(unknowns, f"{name}.{i}", n) for i in range(self.length(n))]
        return Table(view for view, _ in items), lambda solution: tuple(
            read(solution) for _, read in items
        )

    def load(self, document: Any, values: Mapping[str, Any]) -> tuple[Any, ...]:
        length = self.length(values["n"])
        if not isinstance(document, list) or len(document) != length:
            raise ValueError(f"{document!r:.60} is not a list of {length} items")
        return tuple(self.of.load(item, values) for item in document)


def _scalar(variable: Any) -> tuple[Any, Reader]:
    return variable, lambda solution: solution[variable]
