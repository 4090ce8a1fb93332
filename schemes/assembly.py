"""Putting a `Scheme` together: its two views of one parse, and its printed forms."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, NamedTuple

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


class Fault(NamedTuple):
    """What is wrong with a printed form, and the id and the grade of the claim at its root."""

    grade: Literal["error", "slip", "pitfall"]
    cause: str
    sentence: str


def printed_form(scheme: Scheme, suffix: str, *faults: Fault, **changes: Any) -> Scheme:
    """`scheme` with some steps put back as the paper prints them, or for a pitfall as one is
    tempted to write them. The first fault gives the form its grade and cause. A form that holds a
    pitfall is no evidence against the paper, whatever else it holds, so a pitfall goes first."""
    about = replace(
        scheme.about,
        defect=" ".join(fault.sentence for fault in faults),
        cause=faults[0].cause,
        grade=faults[0].grade,
        departures="",
    )
    return replace(scheme, name=f"{scheme.name}@{suffix}", about=about, **changes)
