"""Putting a `Scheme` together: its two views of one parse, and its printed forms."""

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


def printed_form(scheme: Scheme, suffix: str, defect: str, **changes: Any) -> Scheme:
    """`scheme` with some of its steps put back as the paper prints them."""
    about = replace(scheme.about, defect=f"As printed, {defect}.", departures="")
    return replace(scheme, name=f"{scheme.name}@{suffix}", about=about, **changes)
