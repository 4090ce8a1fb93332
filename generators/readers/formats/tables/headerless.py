"""Tables with no header that is known: edge lists, unless --columns says otherwise."""

import re

from labelcheck.generators.readers.formats.tables import roles
from labelcheck.generators.readers.formats.tables.roles import Columns
from labelcheck.generators.readers.formats.tables.rows import SPACES, Row
from labelcheck.generators.readers.loaded import InputError
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, quoted

FIRST_TWO_COLUMNS = "only the first two columns were read; edges have no weights"

_NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,]*+(?:[eE][+-]?\d++)?")
_EDGES = {"source": 0, "target": 1}
_AS_EDGES = "--columns source=1,target=2"
_MAY_BE_HEADER = "line {} was read as data; if it is a header, name its cells in --columns"
_MOST_TITLE_LINES = 10
_MOST_COLUMNS = 4  # two vertices, a weight and a time


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_NUMBER.fullmatch(cell))


def likeliest_separator(samples: dict[str, list[Row]]) -> str:
    """The first separator that parts most of the rows."""
    words = [row.cells for row in samples[SPACES]]
    # Commas in an edge's data or weight part nothing.
    if words and all(len(cells) == 3 and cells[2].startswith("{") for cells in words):
        return "\t" if all(len(row.cells) == 3 for row in samples["\t"]) else SPACES
    numbered = all(
        len(cells) > 1 and cells[0].isdecimal() and cells[1].isdecimal() for cells in words
    )
    for separator, rows in samples.items():
        parted = sum(len(row.cells) > 1 for row in rows)
        if separator == "\t" and parted < len(rows) and all(len(cells) == 2 for cells in words):
            continue
        if 2 * parted >= len(rows) and parted and (separator == "\t" or not numbered):
            return separator
    return SPACES


def interpret(
    source: Source, separator: str, rows: list[Row], chosen: Columns | None, edges_expected: bool
) -> tuple[list[str], Columns, list[Row]]:
    """The header if the first row proves to be one, the columns, and the data rows."""
    if separator == "\t":  # tabs that only indent or align
        rows = rows if chosen else [Row(line, list(filter(None, cells))) for line, cells in rows]
    rows = _without_title(source, rows, separator)
    first, body = rows[0], rows[1:]
    twins = roles.twin_columns(first.cells)
    if twins and "start" in twins and not all(is_number(row.cells[0]) for row in body):
        twins = None
    columns = chosen or twins or _EDGES
    over_numbers = _is_text_over_numbers(first, body, columns)
    if over_numbers or (twins and "source" in twins and _names_no_vertex(first, body, twins)):
        if not (chosen or twins or edges_expected or separator == SPACES):
            raise _unknown_header(source, first)
        source.notices.append(f"line {first.line} was read as a header")
        return first.cells, columns, body
    if not chosen:
        _require_edge_list(source, rows, edges_expected)
        if not edges_expected and not twins:
            _question_first_row(source, rows, separator)
    elif "start" not in chosen and separator != SPACES and _stands_apart(rows, chosen):
        source.notices.append(_MAY_BE_HEADER.format(first.line))
    return [], chosen or _EDGES, rows


def _without_title(source: Source, rows: list[Row], separator: str) -> list[Row]:
    """Without lines of text at the top that cannot be rows: a lone cell, or prose over numbers."""
    numbered = all(map(is_number, rows[-1].cells[:2]))
    for i, row in enumerate(rows[:_MOST_TITLE_LINES]):
        cells = list(filter(None, row.cells))
        is_prose = separator == SPACES and numbered and len(cells) > len(rows[-1].cells)
        if is_number(cells[0]) or not (len(cells) == 1 or is_prose):
            if i and separator == SPACES and not numbered:
                break
            if i:
                source.notices.append(f"skipped {counted(i, 'line')} at the top as a title")
            return rows[i:]
    return rows


def _is_text_over_numbers(first: Row, body: list[Row], columns: Columns) -> bool:
    places = [columns[role] for pair in roles.KINDS for role in pair if role in columns]
    if not body or max(places) >= len(first.cells):
        return False
    if any(is_number(first.cells[place]) for place in places):
        return False
    if "start" in columns:
        return not any(c.isdigit() for place in places for c in first.cells[place][:1])
    return all(
        is_number(row.cells[place] or "0")
        for row in body
        for place in places
        if place < len(row.cells)
    )


def _names_no_vertex(first: Row, body: list[Row], columns: Columns) -> bool:
    """Whether no later name is built like those of the first row, as v3 is like v1 and v2."""
    stem = first.cells[columns["source"]][:-1]
    alike = re.compile(re.escape(stem) + r"(\d+|\D)")
    return bool(body) and not any(alike.fullmatch(cell) for row in body for cell in row.cells[:2])


def _require_edge_list(source: Source, rows: list[Row], edges_expected: bool) -> None:
    """Refuse rows that could as well be a matrix, adjacency lists, features or intervals."""
    widths = [len(row.cells) - (row.cells[-1] == "") for row in rows]
    for row, width in zip(rows, widths, strict=True):
        if width < 2:
            raise source.error(
                row.line,
                f"expected an edge's two vertices, not just {quoted(row.cells[0])}; is the file "
                "truncated, or does it need --format?",
            )
    if max(widths) > 2:
        source.notices.append(FIRST_TWO_COLUMNS)
    if source.options.format and edges_expected:
        return
    first = rows[0]
    if widths[0] == len(rows) > 2 and all(set(row.cells) <= {"0", "1"} for row in rows):
        raise source.error(
            first.line, f"this looks like an adjacency matrix; if it lists edges, give {_AS_EDGES}"
        )
    for row, width in zip(rows, widths, strict=True):
        extra = row.cells[2:width]
        if width > _MOST_COLUMNS or not all(is_number(cell) or cell[:1] == "{" for cell in extra):
            raise _unknown_header(source, row)
        if width != widths[0]:
            raise source.error(
                row.line,
                f"the row has {width} cells and line {first.line} has {widths[0]}; if the first "
                f"two of each row are an edge, give {_AS_EDGES}",
            )
    if not edges_expected:
        _refuse_intervals(source, rows)


def _refuse_intervals(source: Source, rows: list[Row]) -> None:
    if all(len(cells) > 2 and not is_number(cells[0]) and is_number(cells[1]) for _, cells in rows):
        raise source.error(
            rows[0].line,
            "a name and numbers with no header can be read in several ways; give --format bed, "
            f"--columns name=1,start=2,end=3 or {_AS_EDGES}",
        )
    if not all(is_number(cells[0]) and is_number(cells[1]) for _, cells in rows):
        return
    for line, cells in rows:
        if any(re.search(r"[.,]\d*[1-9]\d*$", cell[:100]) for cell in cells[:2]):
            raise source.error(
                line,
                "decimal numbers with no header can be intervals or vertices; give "
                f"--columns start=1,end=2 or {_AS_EDGES}",
            )


def _stands_apart(rows: list[Row], columns: Columns) -> bool:
    """Whether the first row has only words unlike those of the other rows, as a header would."""
    places = columns.values()
    others = ({cells[i] for i in places if i < len(cells)} for _, cells in rows)
    first = next(others)
    if len(rows) == 1 or any(map(is_number, first)):
        return False
    shapes = set(map(_shape, first))
    return all(shapes.isdisjoint(map(_shape, names)) for names in others)


def _shape(name: str) -> str:
    """Names of one series, such as a and b or n1 and n20, have one shape."""
    return "a" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def _question_first_row(source: Source, rows: list[Row], separator: str) -> None:
    """Say so where the first row may be a header or a pair of counts, or the rows intervals."""
    line, (u, v, *_) = rows[0]
    later = {cell for row in rows[1:] for cell in row.cells[:2]}
    if separator != SPACES and _stands_apart(rows, _EDGES):
        # In a matching, a first row apart from all the others is nothing unusual.
        if separator != "\t" and len(later) < 2 * (len(rows) - 1):
            raise _unknown_header(source, rows[0])
        source.notices.append(_MAY_BE_HEADER.format(line))
    elif all(name.isdecimal() and len(name) < 20 for name in (u, v, *later)):
        if later and int(v) == len(rows) - 1 and int(u) >= max(map(int, later)):
            source.notices.append(
                f"line {line} was read as an edge; if it counts the vertices and edges, "
                "write 'p tw' before it"
            )
        elif separator != SPACES and all(int(cells[0]) <= int(cells[1]) for _, cells in rows):
            source.notices.append(
                "with no header, the rows were read as edges; for intervals give "
                "--columns start=1,end=2"
            )


def _unknown_header(source: Source, row: Row) -> InputError:
    cells = ", ".join(map(quoted, row.cells[:8]))
    return source.error(
        row.line,
        f"cannot tell what the columns {cells} hold; give {roles.EXAMPLES}, with each column's "
        "name or its number from 1, or --format if this is no table",
    )
