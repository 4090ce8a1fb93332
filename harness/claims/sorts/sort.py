"""The interface of a sort, and the calling of a claim's functions by parameter name."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from labelcheck.claims.symbolic.lenient import attempt, leniently, loosened
from labelcheck.claims.symbolic.solver import Solution
from labelcheck.claims.symbolic.unknowns import Unknowns

Reader = Callable[[Solution], Any]


class Call:
    """A function that takes, by their names, whichever of a claim's variables it needs."""

    def __init__(self, function: Callable[..., Any]) -> None:
        if not callable(function):
            raise TypeError(f"expected a function, not {function!r:.40}")
        self.function = function
        self.names = tuple(
            name
            for name, parameter in inspect.signature(function).parameters.items()
            if parameter.default is parameter.empty
        )

    def __call__(self, values: Mapping[str, Any]) -> Any:
        args = [values[name] for name in self.names]
        return self.function(*[arg.value if type(arg) is Deferred else arg for arg in args])

    def leniently(self, values: Mapping[str, Any]) -> Any:
        """The result when a partial operation gives `UNDEFINED` instead of raising."""
        with leniently():
            loose: dict[str, Any] = {}
            for name, value in values.items():
                is_definition = type(value) is Deferred
                loose[name] = Deferred(value.call, loose) if is_definition else loosened(value)
            return attempt(self, loose)


class Deferred:
    """A definition, computed when first needed: after the hypotheses that give it a meaning."""

    def __init__(self, call: Call, values: Mapping[str, Any]) -> None:
        self.call, self._values = call, values

    @cached_property
    def value(self) -> Any:
        return attempt(self.call, self._values)


class Sort:
    """The objects of one kind, at each size n.

    A *member* is the raw object, which a witness records; predicates get its `view`. A sort that
    is `symbolic` can also `declare` a view that the solver fills in, with the same attributes.
    """

    symbolic = False
    sized = True
    """Whether the members depend on n."""
    finite = True
    needs: tuple[str, ...] = ()
    """The earlier variables on which the members depend."""

    def members(self, values: Mapping[str, Any]) -> Iterable[Any]:
        """Every member, given n and the earlier variables."""
        raise NotImplementedError

    def view(self, member: Any) -> Any:
        return member

    def declare(self, unknowns: Unknowns, name: str, n: int) -> tuple[Any, Reader]:
        """A symbolic view, and how to read its member from a solution."""
        raise NotImplementedError

    def load(self, document: Any, values: Mapping[str, Any]) -> Any:
        """The member that a witness records. Raises ValueError if there is none such."""
        for member in self.members(values):
            if to_json(member) == document:
                return member
        raise ValueError(f"{document!r:.60} is outside the claim's range")


def to_json(value: Any) -> Any:
    """A member as a witness records it; a Fraction is "1/4"."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int):
        return int(value)
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, Mapping):
        return {str(key): to_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    if hasattr(value, "to_json"):
        return value.to_json()
    raise TypeError(f"a witness cannot record a {type(value).__name__}")
