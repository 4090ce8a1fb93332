"""The suffix-free codes of Bonichon, Gavoille and Labourel, Section 1.4, and their jump.

Traversal and jumping makes each label a number, chosen in a window so that its lowest bits spell
a word that the decoder reads from the right.

>>> code(0, 5), code(1, 5), code(2, 5)
('100000', '101100', '1011010')
>>> bin(jump(100, 0b011, 3))
'0b1101011'
"""

from labelcheck.schemes.bits import Fields, LabelError


def code(level: int, x: int) -> str:
    """code_0(x) is a 1 and x zeros; code_(i+1)(x) is bin(x), then code_i of its length less 1."""
    word = ""
    for _ in range(level):
        digits = f"{x:b}"
        word, x = word + digits, len(digits) - 1
    return word + "1" + "0" * x


def jump(start: int, word: int, width: int) -> int:
    """The one number in [start, start + 2^width) whose lowest `width` bits are `word`."""
    return start + (word - start) % (1 << width)


class SuffixReader:
    """Reads a label from right to left, and notes the width of each field that it reads."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._end = len(label)
        self._fields: Fields = []

    @property
    def consumed(self) -> int:
        return len(self._label) - self._end

    def bit(self, name: str) -> int:
        self._fields.append((name, 1))
        return self._take(1, name)

    def code(self, level: int, name: str) -> int:
        end = self._end
        x = end - 1 - self._label.rfind("1", 0, end)
        self._take(x + 1, name)
        for _ in range(level):
            x = self._take(x + 1, name)
        if self._fields and self._fields[-1][0] == name:
            end += self._fields.pop()[1]
        self._fields.append((name, end - self._end))
        return x

    def fields(self, rest: str) -> Fields:
        """The fields from left to right; `rest` names the bits that were not read."""
        return [(rest, self._end)] * bool(self._end) + self._fields[::-1]

    def _take(self, width: int, name: str) -> int:
        if width > self._end:
            raise LabelError(f"the label ends inside its {name} field, read from the right")
        self._end -= width
        return int(self._label[self._end : self._end + width], 2)
