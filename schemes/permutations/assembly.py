"""Putting a routing `Scheme` together from the two functions that read its bit strings."""

from collections.abc import Callable
from typing import Any

from labelcheck.schemes.bits import Reader
from labelcheck.schemes.intervals.assembly import parsed_by
from labelcheck.schemes.rows import Row

Read = Callable[[Reader], Row]


def routing_parsed_by(read_address: Read, read_table: Read) -> dict[str, Any]:
    """A scheme's `unpack`, `fields`, `unpack_table` and `table_fields`."""
    table = parsed_by(read_table)
    return parsed_by(read_address) | {
        "unpack_table": table["unpack"],
        "table_fields": table["fields"],
    }
