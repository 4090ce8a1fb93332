"""Rows that are edges. Vertices are numbered as they first appear."""

import re
from collections.abc import Container

from labelcheck.generators.readers.building import build_graph
from labelcheck.generators.readers.formats.tables.layout import Table
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, quoted

_WHOLE = re.compile(r"(-?\d++)[.,]0++")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")


def read_edges(source: Source, table: Table) -> Loaded:
    ends = [
        (table.cell(source, row, "source"), table.cell(source, row, "target")) for row in table.rows
    ]
    known = {name for pair in ends for name in pair}
    number: dict[str, int] = {}
    spelled: dict[str, int] = {}
    edges, lone_lines = [], []
    for row, pair in zip(table.rows, ends, strict=True):
        for name in pair:
            if name and name not in spelled:
                require_name(source, row.line, name)
                spelled[name] = number.setdefault(same_number(name, known), len(number))
                source.require_size(row.line, len(number))
        if all(pair):
            edges.append((spelled[pair[0]], spelled[pair[1]]))
        elif not any(pair) or source.ends_abruptly_on(row.line):
            raise source.error(row.line, "the row lacks a vertex; is it truncated?")
        else:
            lone_lines.append(row.line)
    if lone_lines:
        source.notices.append(
            f"{counted(len(lone_lines), 'row')} with an empty end, first on line {lone_lines[0]}, "
            "gave a vertex and no edge"
        )
    if len(spelled) > len(number):
        source.notices.append("numbers such as 12 and 12.0 were read as one vertex")
    return build_graph(list(number), edges, source.name)


def same_number(name: str, known: Container[str]) -> str:
    """12 for 12.0 if both occur, as when a column with gaps was saved as floating point."""
    whole = _WHOLE.fullmatch(name)
    return whole[1] if whole and whole[1] in known else name


def require_name(source: Source, line: int, name: str) -> None:
    if _SPREADSHEET_ERROR.fullmatch(name):
        raise source.error(line, f"{quoted(name)} is a spreadsheet's error, not a vertex")
