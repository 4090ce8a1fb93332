"""Gilbert-Moore codes: prefix-free, in the order of their items, and short for heavy items.

>>> alphabetic_codes([1, 6, 1])
['0001', '10', '1111']
>>> code_value("0001") < code_value("10"), code_bits(code_value("0001"))
(True, '0001')
"""

from collections.abc import Sequence

from labelcheck.schemes.bits import LabelError, Reader

LONGEST_CODE = 61


def alphabetic_codes(weights: Sequence[int]) -> list[str]:
    """An item of weight w, of W in all, gets the first ceil(lg(W/w)) + 1 bits of its midpoint."""
    total = sum(weights)
    codes = []
    before = 0
    for weight in weights:
        extra = ((total - 1) // weight).bit_length()
        codes.append(bin(((2 * before + weight) << extra) // total | 2 << extra)[3:])
        before += weight
    return codes


def delimited(code: str) -> str:
    """The code after its length in unary, which doubles it."""
    return "1".zfill(len(code)) + code


def read_code(reader: Reader, name: str) -> int:
    """The `code_value` of a delimited code."""
    length = reader.label.find("1", reader.position) - reader.position + 1
    if not 0 < length <= LONGEST_CODE:
        raise LabelError(f"the label's {name} field holds no code of 1 to {LONGEST_CODE} bits")
    return code_value(reader.bits(2 * length, name)[length:])


def code_value(code: str) -> int:
    """An int64 that compares as the code does: its bits and a closing 1, aligned to the left."""
    return int(code + "1", 2) << LONGEST_CODE - len(code)


def code_bits(value: int) -> str:
    """The inverse of `code_value`."""
    return f"{value:0{LONGEST_CODE + 1}b}".rstrip("0")[:-1]
