"""Finding a table in a text: its separator, its header, and the meaning of its columns."""

import re
from dataclasses import dataclass

from labelcheck.generators.readers.formats.tables import headerless, roles
from labelcheck.generators.readers.formats.tables.roles import Columns
from labelcheck.generators.readers.formats.tables.rows import (
    SEPARATORS,
    SPACES,
    Row,
    hinted_separator,
    last_leading_comment,
    read_rows,
    sample_rows,
    split_line,
)
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, plain, quoted

_TOTALS = ("total", "totals", "sum", "grandtotal", "summe", "gesamt")


@dataclass(frozen=True)
class Table:
    """`header` is empty if the file has none. `rows` are the data."""

    separator: str
    header: list[str]
    columns: Columns
    rows: list[Row]

    def cell(self, source: Source, row: Row, role: str) -> str:
        place = self.columns[role]
        if place >= len(row.cells):
            raise source.error(
                row.line,
                f"the row has {counted(len(row.cells), 'cell')}, and the {role} is due in column "
                f"{place + 1}; is it truncated?",
            )
        return row.cells[place]


def find_table(source: Source, edges_expected: bool) -> Table:
    chosen = roles.parse_columns(source.options.columns) if source.options.columns else None
    hint = hinted_separator(source)
    samples = {
        mark: sample_rows(source, mark)[bool(hint) :] for mark in ([hint] if hint else SEPARATORS)
    }
    separator = hint or headerless.likeliest_separator(samples)
    for guess in dict.fromkeys([separator, *samples]):
        if found := _find_header(source, guess, samples[guess], chosen):
            header, columns = found
            rows = _under_header(source, header, read_rows(source, guess, header.line), columns)
            return Table(guess, header.cells, columns, rows)
    sample = samples[separator]
    if not sample:
        return Table(separator, [], {}, [])
    places = roles.locate(chosen, []) if chosen else None
    if chosen and not places:
        widest = max(sample, key=lambda row: len(row.cells))
        raise source.error(
            widest.line,
            f"no header has the columns {', '.join(map(quoted, chosen.values()))}; this row has "
            f"{', '.join(map(quoted, widest.cells[:12]))}",
        )
    rows = read_rows(source, separator, sample[0].line - 1 if hint else 0)
    return Table(separator, *headerless.interpret(source, separator, rows, places, edges_expected))


def _find_header(
    source: Source, separator: str, sample: list[Row], chosen: dict[str, str] | None
) -> tuple[Row, Columns] | None:
    for i, row in enumerate(sample):
        above, below = sample[:i], sample[i + 1 :]
        if _may_be_header(row, above, below, separator) and (
            columns := _columns_of(source, row, separator, chosen)
        ):
            if any(sum(map(bool, other.cells)) == len(row.cells) for other in above):
                source.notices.append(f"skipped the rows above the header on line {row.line}")
            return row, columns
    line, comment = last_leading_comment(source)
    row = Row(line, split_line(comment, separator))
    if (
        sample
        and len(row.cells) == len(sample[0].cells)
        and (columns := _columns_of(source, row, separator, chosen))
    ):
        if "source" not in columns:
            source.notices.append(f"the comment on line {line} was read as the header")
        return row, columns
    return None


def _may_be_header(row: Row, above: list[Row], below: list[Row], separator: str) -> bool:
    """Rules out a title that has the words of a header, and vertices that have them."""
    width = len(row.cells)
    if any(map(headerless.is_number, row.cells)):
        return False
    later = {cell for other in below if other.cells != row.cells for cell in other.cells if cell}
    fits_below = not below or any(len(other.cells) == width for other in below[:3])
    if separator == SPACES and (not fits_below or later.intersection(row.cells)):
        return False
    # Rows above a true header are not data: they hold no name that comes again, nor only numbers.
    later.update(filter(None, row.cells))
    return not any(
        all(map(headerless.is_number, cells))
        or any(cell in later and not headerless.is_number(cell) for cell in cells)
        for _, cells in above
        if len(cells) == width and all(cells)
    )


def _columns_of(
    source: Source, row: Row, separator: str, chosen: dict[str, str] | None
) -> Columns | None:
    readings = roles.readings(row.cells, guess_child=separator != SPACES)
    if chosen:
        if all(map(roles.is_place, chosen.values())) and not readings:
            return None
        columns = roles.locate(chosen, row.cells)
        if columns and "group" not in columns:
            columns = roles.with_extras(columns, row.cells)
        return columns
    if len(readings) > 1:
        options = " or ".join(f"--columns {_as_option(reading, row)}" for reading in readings)
        raise source.error(row.line, f"the columns can be read in several ways; give {options}")
    for columns in readings:
        names = list(map(plain, row.cells))
        for role, place in columns.items():
            if role != "name" and names.count(names[place]) > 1:
                raise source.error(
                    row.line,
                    f"two columns are named {quoted(row.cells[place])}; choose by number with "
                    f"{roles.EXAMPLES}",
                )
        return columns
    return None


def _as_option(columns: Columns, header: Row) -> str:
    pair = list(columns.items())[:2]
    return quoted(",".join(f"{role}={header.cells[place]}" for role, place in pair))


def _under_header(source: Source, header: Row, rows: list[Row], columns: Columns) -> list[Row]:
    """The data rows: without repeats of the header, a row of units, or a row of totals."""
    width = len(header.cells)
    rows = [row for row in rows if row.cells != header.cells]
    if rows and all(re.fullmatch(r"(\(.*\)|\[.*\]|-+)?", cell) for cell in rows[0].cells):
        later = {cell for row in rows[1:] for cell in row.cells}
        if not later.intersection(filter(None, rows[0].cells)):
            source.notices.append(f"skipped line {rows.pop(0).line} as a row of units")
    if len(rows) > 1 and _is_total(rows):
        source.notices.append(f"skipped line {rows.pop().line} as a row of totals")
    for row in rows:
        if any(row.cells[width:]):
            raise source.error(
                row.line,
                f"the row has {len(row.cells)} cells and the header {width}; a cell that holds "
                "the separator, as with a decimal comma, needs quotes",
            )
    if rows and len(rows[-1].cells) < min(len(row.cells) for row in [header, *rows[:-1]]):
        # A root's row may lack its empty parent; the reader of parents judges that.
        is_root = columns.get("parent") == len(rows[-1].cells)
        if source.ends_abruptly_on(rows[-1].line) and not is_root:
            raise source.error(rows[-1].line, "the last row lacks cells; is the file truncated?")
    return rows


def _is_total(rows: list[Row]) -> bool:
    label, *others = rows[-1].cells
    if plain(label) not in _TOTALS or not all(map(headerless.is_number, filter(None, others))):
        return False
    return not any(label in row.cells for row in rows[:-1])
