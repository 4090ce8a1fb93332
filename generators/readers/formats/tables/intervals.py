"""Rows that are intervals: closed, or half-open as in BED where a column names a chromosome."""

from labelcheck.generators.readers.formats.tables.endpoints import exact_endpoints
from labelcheck.generators.readers.formats.tables.layout import Table
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.spans import lay_out
from labelcheck.generators.readers.wording import quoted


def read_intervals(source: Source, table: Table) -> Loaded:
    source.require_size(table.rows[-1].line, len(table.rows))
    cells = [
        (row.line, table.cell(source, row, role)) for row in table.rows for role in ("start", "end")
    ]
    ends = exact_endpoints(source, cells, table.separator)
    grouping = next((role for role in ("group", "chrom") if role in table.columns), None)
    name_place = table.columns.get("name", _lone_other_column(table))
    spans, names = [], []
    for v, row in enumerate(table.rows):
        start, end = cells[2 * v][1], cells[2 * v + 1][1]
        if ends[2 * v + 1] < ends[2 * v]:
            cause = f"the end {quoted(end)} is before the start {quoted(start)}"
            raise source.error(row.line, cause)
        group = table.cell(source, row, grouping) if grouping else ""
        spans.append((group, ends[2 * v], ends[2 * v + 1]))
        name = row.cells[name_place] if 0 <= name_place < len(row.cells) else ""
        names.append(name or (f"{group}:{start}-{end}" if grouping else f"[{start}, {end}]"))
    model, notices = lay_out(spans, half_open=grouping == "chrom")
    if grouping == "chrom":
        chosen = zip(("group", "start", "end"), ("chrom", "start", "end"), strict=True)
        option = ",".join(f"{role}={table.columns[now] + 1}" for role, now in chosen)
        source.notices.append(
            f"with a chromosome column, intervals are half-open as in BED; for closed ones give "
            f"--columns {option}"
        )
    return Loaded(model, tuple(names), source.name, notices)


def _lone_other_column(table: Table) -> int:
    """The column that names the intervals if nothing else can, or -1."""
    others = [i for i, name in enumerate(table.header) if name and i not in table.columns.values()]
    if len(others) != 1:
        return -1
    values = {cells[others[0]] for _, cells in table.rows if others[0] < len(cells)}
    return others[0] if len(values) == len(table.rows) else -1
