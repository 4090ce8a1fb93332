"""A block's answers as one array, which is cheap to send and to compare."""

import marshal
import numbers
import pickle
import struct
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import count
from typing import Any, NamedTuple

from labelcheck.oracles.truths import ABSENT
from labelcheck.queries.answers import Answer, Form, plain_answers

PACKABLE = (Answer.BOOL, Answer.INTEGER, Answer.NUMBER, Answer.PORT)
"""The answers that are numbers whatever the subject's form."""

_SCALARS = {type(None), bool, int, float, str, bytes, Decimal}
_LIST_HEAD = len(marshal.dumps([], 2))
_INT32 = 5  # bytes in marshal's record: the letter i, and the number


class Packed(NamedTuple):
    """`codes` is a buffer with an integer for each pair: the place of its answer in `values`.

    Without `values` each code is the answer itself, and ABSENT stands for None.
    """

    codes: Any
    values: list[Any] | None = None
    format: str = "B"  # of a code, as `struct` writes it

    def unpacked(self) -> list[Any]:
        codes = self._view().tolist()
        if self.values is None:
            return [None if code == ABSENT else code for code in codes]
        return [self.values[code] for code in codes]

    def as_array(self, number: Callable[[Any], int]) -> Any:
        """A numpy vector of the answers. `number` turns each of `values` into an int64."""
        import numpy as np

        codes = np.asarray(self._view())
        if self.values is None:
            return codes
        meanings = list(map(number, self.values))
        return codes if meanings == [0, 1] else np.array(meanings, np.int64).take(codes)

    def _view(self) -> Any:
        view: Any = memoryview(self.codes)
        return view.cast(self.format) if isinstance(self.codes, bytes | bytearray) else view


def packed(answer: Answer, form: Form, given: list[Any]) -> Packed | list[Any]:
    """What a subject returned as plain answers, packed where that loses nothing."""
    if answer is Answer.BOOL and (found := _truth_values(given)):
        return found
    is_number = answer in PACKABLE or (answer is Answer.VERTEX and form is Form.NUMBERS)
    if is_number and answer is not Answer.BOOL and (found := _small_numbers(given)):
        return found
    try:
        if answer is not Answer.PATH and (found := _each_once(answer, form, given)):
            return found
    except Exception:  # an answer that cannot be hashed or pickled
        pass
    return plain_answers(answer, form, given)


def _marshalled(given: list[Any], kind: type) -> bytes:
    """A letter for each answer's exact type, and its value. That takes a fifth of the time that
    a look at their types does. Empty if the first few already show another type than `kind`."""
    if set(map(type, given[:64])) != {kind}:
        return b""
    try:
        return marshal.dumps(given, 2)[_LIST_HEAD:]
    except ValueError:
        return b""


def _truth_values(given: list[Any]) -> Packed | None:
    letters = _marshalled(given, bool)
    if len(letters) != len(given) or letters.translate(None, b"FT"):
        return None
    return Packed(letters.translate(bytes.maketrans(b"FT", b"\0\1")), [False, True])


def _small_numbers(given: list[Any]) -> Packed | None:
    if sys.byteorder != "little":
        return None
    records = bytearray(_marshalled(given, int))
    if records[::_INT32] != b"i" * len(given) or marshal.dumps(ABSENT, 2) in records:
        return None
    del records[::_INT32]
    return Packed(records, format="i")


def _each_once(answer: Answer, form: Form, given: list[Any]) -> Packed | None:
    """Most answers come many times, and only the distinct ones need to be made plain."""
    types = set(map(type, given))
    are_scalars = all(map(_is_scalar, types))
    if not (are_scalars or answer is Answer.ANY or (answer, form) == (Answer.VERTEX, Form.VALUES)):
        return None
    # Equal answers of different types, such as 1 and True, may not be equally right.
    keys: Iterable[Any] = given
    if not are_scalars:
        keys = map(pickle.dumps, given)
    elif len(types - {type(None)}) > 1:
        keys = zip(map(type, given), given, strict=True)
    places = defaultdict[Any, int](count().__next__)
    codes = list(map(places.__getitem__, keys))
    values = list(places if keys is given else dict(zip(codes, given, strict=True)).values())
    buffer = struct.pack(f"{len(codes)}i", *codes)
    return Packed(buffer, plain_answers(answer, form, values), "i")


def _is_scalar(kind: type) -> bool:
    """Whether equal values of this type are the same answer. A user's own class may say not."""
    if kind in _SCALARS:
        return True
    is_number = issubclass(kind, numbers.Real) or kind.__name__ in ("bool", "bool_")
    return is_number and kind.__module__ in ("numpy", "fractions")
