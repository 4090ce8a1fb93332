"""Values of a result as short, harmless text. A result file may hold anything, at any size."""

import json
import math
from collections.abc import Iterable
from itertools import islice
from typing import Any

from labelcheck.reports.records import Finding, Json

_DEEPEST = 5
_LONGEST_INTEGER_BITS = 200


def printable(text: str) -> str:
    r"""One line in which control characters, escapes and direction overrides are spelled out.

    >>> print(printable("a\x1b[2J\nb"))
    a\x1b[2J\nb
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shorten(text: str, limit: int) -> str:
    """Both ends of a text that is too long."""
    if len(text) <= limit:
        return text
    tail = limit // 3
    return f"{text[: limit - tail]}...{text[len(text) - tail :]}"


def integer(value: int, grouping: str = "") -> str:
    if value.bit_length() > _LONGEST_INTEGER_BITS:
        return f"about {'-' if value < 0 else ''}10^{math.log10(abs(value)):.0f}"
    return format(value, grouping)


def number(value: int | None) -> str:
    return "-" if value is None else integer(value, ",")


def counted(amount: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "pair"), counted(1200, "vertex", "vertices")
    ('1 pair', '1,200 vertices')
    """
    return f"{number(amount)} {noun if amount == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], limit: int) -> str:
    """The first items, and how many are left out."""
    every = list(items)
    rest = f" and {number(len(every) - limit)} more" if len(every) > limit else ""
    return ", ".join(every[:limit]) + rest


def show_value(value: Any, items: int = 64, depth: int = 0) -> str:
    """JSON, exact where it is small. Longer lists keep their first `items` entries.

    >>> show_value({"parents": [-1, 0, 1, 2], "x": None}, items=2)
    '{"parents": [-1, 0, ... 2 more], "x": null}'
    """
    if isinstance(value, dict | list | tuple):
        if depth == _DEEPEST:
            return "..."
        if isinstance(value, dict):
            inner = items if depth == 0 else max(2, items // 2)
            parts = [
                f"{show_value(str(key))}: {show_value(item, inner, depth + 1)}"
                for key, item in islice(value.items(), items)
            ]
        else:
            parts = [show_value(item, max(2, items // 4), depth + 1) for item in value[:items]]
        if len(value) > items:
            parts.append(f"... {number(len(value) - items)} more")
        return ("{%s}" if isinstance(value, dict) else "[%s]") % ", ".join(parts)
    if type(value) is int:
        return integer(value)
    if value is None or isinstance(value, bool | float):
        return json.dumps(value)
    return printable(json.dumps(shorten(str(value), 160), ensure_ascii=False))


def show_plainly(value: Any, items: int = 64) -> str:
    """Like `show_value`, but a text has no quotes."""
    return printable(shorten(value, 400)) if isinstance(value, str) else show_value(value, items)


def show_params(params: Json) -> str:
    return ", ".join(f"{printable(name)}={show_plainly(v, 8)}" for name, v in params.items())


def vertex_count(instance: Any) -> int | None:
    if not isinstance(instance, dict):
        return None
    if type(n := instance.get("n")) is int:
        return n
    # A model without `n` has only fields with an entry for each vertex.
    lists = (field for key, field in instance.items() if key != "edges")
    return next((len(field) for field in lists if isinstance(field, list | tuple)), None)


def instance_size(instance: Any) -> int:
    return vertex_count(instance) or 0


def finding_size(finding: Finding) -> int:
    """Its steps if it has a history, else its vertices."""
    return len(finding.history) or instance_size(finding.instance)


def show_size(instance: Any) -> str:
    n = vertex_count(instance)
    if n is not None and "history" in instance:
        return counted(n, "step")
    return "an instance of unknown size" if n is None else counted(n, "vertex", "vertices")
