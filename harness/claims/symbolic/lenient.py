"""Plain numbers on which a partial operation gives `UNDEFINED` instead of raising.

Python computes every argument of `If(y != 0, x // y, 0)` before the call, so it raises at y = 0,
though the guard has no use for the quotient. A statement that raises is run once more on these
numbers, and has a value if its guards discard whatever was undefined. A failing operation on two
literals, such as 3 % 0, is past any guard: it leaves the whole statement without a value.

>>> from labelcheck.claims import If
>>> with leniently():
...     x, y = loosened(6), loosened(0)
...     If(y != 0, x // y, -1), x // y + 1 is UNDEFINED
(-1, True)
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any

from labelcheck.claims.symbolic.terms import FAILURES, UNDEFINED

LENIENT = ContextVar("lenient", default=False)

_BINARY = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
_BITWISE = ("lshift", "rshift", "and", "or", "xor")
_UNARY = ("__neg__", "__pos__", "__abs__", "__floor__", "__ceil__")


@contextmanager
def leniently() -> Iterator[None]:
    token = LENIENT.set(True)
    try:
        yield
    finally:
        LENIENT.reset(token)


def loosened(value: Any) -> Any:
    """Within `leniently`, the number with operations that do not raise. Else the value itself."""
    if type(value) not in (int, Fraction) or not LENIENT.get():
        return value
    return _Integer(value) if type(value) is int else _Fraction(value)


def attempt(function: Callable[..., Any], *args: Any) -> Any:
    """The function's result. Within `leniently` it is loosened, and `UNDEFINED` if it fails."""
    if not LENIENT.get():
        return function(*args)
    try:
        return loosened(function(*args))
    except FAILURES:
        return UNDEFINED


class _Integer(int):
    pass


class _Fraction(Fraction):
    pass


def _lenient_method(plain: type, name: str) -> Callable[..., Any]:
    def method(self: Any, *args: Any) -> Any:
        if args and args[0] is UNDEFINED:
            return UNDEFINED
        if args and isinstance(args[0], Fraction) and hasattr(Fraction, name):
            # An int would leave the operation to the Fraction, which raises.
            return attempt(getattr(Fraction, name), Fraction(self), *args)
        return attempt(getattr(plain, name), self, *args)

    return method


for _loose, _plain, _operators, _others in (
    (_Integer, int, _BINARY + _BITWISE, ("__invert__", "bit_length")),
    (_Fraction, Fraction, _BINARY, ()),
):
    _both_ways = (f"__{side}{name}__" for name in _operators for side in ("", "r"))
    for _name in (*_both_ways, *_UNARY, *_others):
        setattr(_loose, _name, _lenient_method(_plain, _name))
