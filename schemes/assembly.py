"""Putting a `Scheme` together: its two views of one parse, and its printed forms."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from labelcheck.schemes.bits import Fields, Reader
from labelcheck.schemes.contract import Scheme
from labelcheck.schemes.rows import Row


def parsed_by(read: Callable[..., Row], *options: object) -> dict[str, Any]:
    """A scheme's `unpack` and `fields`, given a function that reads a row from a `Reader`."""

    def unpack(label: str) -> Row:
        reader = Reader(label)
        row = read(reader, *options)
        reader.finish()
        return row

    def fields(label: str) -> Fields:
        reader = Reader(label)
        read(reader, *options)
        reader.finish()
        return reader.fields

    return {"unpack": unpack, "fields": fields}


def routing_parsed_by(
    read_address: Callable[[Reader], Row], read_table: Callable[[Reader], Row]
) -> dict[str, Any]:
    """A routing scheme's `unpack`, `fields`, `unpack_table` and `table_fields`."""
    table = parsed_by(read_table)
    return parsed_by(read_address) | {
        "unpack_table": table["unpack"],
        "table_fields": table["fields"],
    }


def printed_form(scheme: Scheme, suffix: str, defect: str, **changes: Any) -> Scheme:
    """`scheme` with some steps put back as the paper prints them. `defect` may be a clause."""
    sentence = re.sub(r"^[a-z]+ ", lambda word: word[0].capitalize(), defect).rstrip(".") + "."
    about = replace(scheme.about, defect=sentence, departures="")
    return replace(scheme, name=f"{scheme.name}@{suffix}", about=about, **changes)
