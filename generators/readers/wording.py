"""Text from an input, as messages show it and as names are compared."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 60


def shown(text: str, longest: int = _LONGEST) -> str:
    """Short, on one line, and with control characters spelled out."""
    if len(text) > longest:
        text = f"{text[: longest - 20]}...{text[-17:]}"
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def quoted(text: str) -> str:
    return f"'{shown(text)}'"


def plain(cell: str) -> str:
    """A column's name without its case, punctuation or unit.

    >>> plain(" Start_Time (s)")
    'starttime'
    """
    cell = unicodedata.normalize("NFKC", cell[:200]).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=.)[(\[].*", "", cell))


def counted(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def suggestion(word: str, choices: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:_LONGEST], list(choices), n=1)
    return f"; did you mean {quoted(close[0])}?" if close else ""
