"""Lines as rows of cells."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from labelcheck.generators.readers import limits
from labelcheck.generators.readers.formats.tables.identity import SPREADSHEET_ERROR
from labelcheck.generators.readers.source import COMMENT_MARKS, Source

SPACES = ""  # the separator of a file whose cells are parted by any run of spaces and tabs
SEPARATORS = ("\t", ";", ",", "|", SPACES)

_HINT = re.compile(r'\s*"?sep=(.)"?[ \t;,]*\n', re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"(?![^ \t])|([^ \t]+)')
_EDGE_DATA = re.compile(r"""[ \t]\{['"}]""")
_NEEDS_CARE = re.compile(r'["{#]|[^ -~\t]')
_SAMPLE_LINES = 60


class Row(NamedTuple):
    line: int
    cells: list[str]


def hinted_separator(source: Source) -> str | None:
    """The separator that a first line such as `sep=;` tells Excel."""
    hint = _HINT.match(source.text)
    return hint[1] if hint and hint[1] != '"' else None


def sample_rows(source: Source, separator: str) -> list[Row]:
    """The first rows, a line each. This never fails, as the separator is only a guess."""
    lines = (numbered for numbered in source.lines() if not _is_comment(numbered[1]))
    rows = [Row(n, split_line(line, separator)) for n, line in islice(lines, _SAMPLE_LINES)]
    return [row for row in rows if any(row.cells)]


def last_leading_comment(source: Source) -> tuple[int, str]:
    """The comment just above the data, which may name the columns, without its mark."""
    comment = (0, "")
    for number, line in source.lines():
        if not _is_comment(line):
            break
        comment = (number, line.lstrip().lstrip("#%/ "))
    return comment


def split_line(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return _words(line)
    try:
        return _clean(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        return [line]


def read_rows(source: Source, separator: str, after: int) -> list[Row]:
    """Every row below the line `after` that is neither empty nor a comment."""
    rows = []
    lines = (numbered for numbered in source.lines() if numbered[0] > after)
    commented_row = 0
    for number, line in lines:
        if _is_comment(line):
            if re.match(r"\s*[#%]\w", line) and len(split_line(line, separator)) > 1:
                commented_row = commented_row or number
            continue
        if separator == SPACES:
            cells = _words(line)
        elif '"' in line:
            cells = _quoted_cells(source, number, line, lines, separator)
        else:
            cells = _clean(line.split(separator))
        if any(cells):
            rows.append(Row(number, cells))
            if len(rows) > limits.MAX_EDGES:
                source.require_size(number, edges=len(rows))
    if commented_row:
        source.notices.append(
            f"lines that start with # or %, such as line {commented_row}, were skipped as "
            "comments; put quotes around a name that starts so"
        )
    return rows


def _is_comment(line: str) -> bool:
    line = line.lstrip()
    return line.startswith(COMMENT_MARKS) and not SPREADSHEET_ERROR.match(line)


def _quoted_cells(
    source: Source, number: int, line: str, lines: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    def continued() -> Iterator[str]:
        yield line + "\n"
        yield from (more + "\n" for _, more in lines)
        raise source.error(number, "a quote is never closed; is the file truncated?")

    try:
        return _clean(next(csv.reader(continued(), delimiter=separator, skipinitialspace=True)))
    except csv.Error as error:
        raise source.error(number, f"a quote is never closed, or a cell is huge: {error}") from None


def _words(line: str) -> list[str]:
    if not _NEEDS_CARE.search(line):
        return line.split()
    line = re.split(r"[ \t]#(?:[ \t]|$)", line.replace("\xa0", " "), maxsplit=1)[0]
    line, data = line.strip(), []
    # networkx ends a line with a dictionary of the edge's data.
    if line.endswith("}") and (start := _EDGE_DATA.search(line)):
        line, data = line[: start.start()], [line[start.start() + 1 :]]
    return _clean([inside or word for inside, word in _WORD.findall(line)] + data)


def _clean(cells: list[str]) -> list[str]:
    return [cell.strip() if cell.isascii() else _composed(cell) for cell in cells]


def _composed(cell: str) -> str:
    """One spelling for text that looks the same, since a name is what joins two rows."""
    return unicodedata.normalize("NFC", cell).replace("\xa0", " ").replace("\u200b", "").strip()
