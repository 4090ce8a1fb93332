"""Labels and answers of any type, in a form that needs none of the user's code to compare."""

import dataclasses
import numbers
import pickle
from collections.abc import Mapping, Set
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any

_SCALARS = {type(None), bool, int, str}
_LONGEST_DECIMAL_BITS = 4096


class Value:
    """A pickled value. Two are equal if their `text` is, which spells out all that they hold."""

    __slots__ = ("data", "text")

    def __init__(self, text: str, data: bytes) -> None:
        self.text, self.data = text, data

    @classmethod
    def of(cls, value: Any) -> "Value":
        """Raises what pickle raises, and `RecursionError` for a value nested too deeply."""
        try:
            data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        except (pickle.PicklingError, AttributeError):
            import cloudpickle  # for a class that has no name to be found by

            data = cloudpickle.dumps(value)
        return cls(_text(value, {}), data)

    def load(self) -> Any:
        return pickle.loads(self.data)

    def __reduce__(self) -> tuple[Any, ...]:
        return Value, (self.text, self.data)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return self.text

    def __len__(self) -> int:
        return 8 * len(self.data)


def portable(value: Any) -> Any:
    """The value itself if it is a plain scalar, else a `Value`."""
    value = unboxed(value)
    return value if type(value) in _SCALARS else Value.of(value)


def restored(value: Any) -> Any:
    return value.load() if isinstance(value, Value) else value


def unboxed(value: Any) -> Any:
    """A numpy scalar as Python's own."""
    is_scalar = hasattr(value, "dtype") and getattr(value, "shape", None) == ()
    return value.item() if is_scalar else value


def exact_number(value: Any) -> int | Fraction | None:
    """The value as an exact number; None if it is not a finite one."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if not isinstance(value, numbers.Real | Decimal):
        return None
    try:
        number = Fraction(*value.as_integer_ratio())  # type: ignore[union-attr]
    except (ValueError, OverflowError, AttributeError):
        return None
    return number.numerator if number.denominator == 1 else number


def _text(value: Any, inside: dict[int, int]) -> str:
    """Like `repr`, but alike for equal numbers and for sets in any order, and never an address."""
    kind = type(value)
    if kind is int:
        return str(value) if value.bit_length() < _LONGEST_DECIMAL_BITS else hex(value)
    if kind in (str, bytes, bool) or value is None:
        return repr(value)
    value = unboxed(value)
    if isinstance(value, Enum):
        return f"{kind.__name__}.{value.name}"
    if isinstance(value, numbers.Number):
        number = exact_number(value)
        if isinstance(number, int):
            return _text(number, inside)
        if isinstance(number, Fraction) and not isinstance(value, float):
            return f"{_text(number.numerator, inside)}/{_text(number.denominator, inside)}"
        return repr(value)
    if isinstance(value, str):
        return str.__repr__(value)
    if isinstance(value, bytes | bytearray):
        return repr(bytes(value))
    if isinstance(value, type) or hasattr(value, "__qualname__"):
        return str(value.__qualname__)
    if id(value) in inside:
        return f"<{len(inside) - inside[id(value)]} levels up>"
    inside[id(value)] = len(inside)
    text = _text_of_parts(value, inside)
    del inside[id(value)]
    return text


def _text_of_parts(value: Any, inside: dict[int, int]) -> str:
    def joined(parts: Any) -> str:
        return ", ".join([_text(part, inside) for part in parts])

    if isinstance(value, tuple):
        return f"({joined(value)}{',' * (len(value) == 1)})"
    if isinstance(value, list) or hasattr(value, "tolist"):
        return f"[{joined(value if isinstance(value, list) else value.tolist())}]"
    if isinstance(value, Set):
        return f"{{{', '.join(sorted(_text(item, inside) for item in value))}}}"
    if isinstance(value, Mapping):
        items = (f"{_text(key, inside)}: {_text(item, inside)}" for key, item in value.items())
        return f"{{{', '.join(sorted(items))}}}"
    if dataclasses.is_dataclass(value):
        parts = [getattr(value, field.name) for field in dataclasses.fields(value) if field.compare]
    else:
        _, arguments, *state = value.__reduce_ex__(2)
        parts = [part for part in arguments if part is not type(value)]
        parts += [list(part) if hasattr(part, "__next__") else part for part in state if part]
    return f"{type(value).__name__}({joined(parts)})"
