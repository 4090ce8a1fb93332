"""Edge lists, and tables of edges, of parents and children, or of starts and ends."""

from collections.abc import Iterator
from dataclasses import replace

from labelcheck.generators.readers.formats.tables.edges import read_edges
from labelcheck.generators.readers.formats.tables.intervals import read_intervals
from labelcheck.generators.readers.formats.tables.layout import find_table
from labelcheck.generators.readers.formats.tables.parents import read_parents
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source


def read(source: Source, edges_expected: bool = False) -> Iterator[Loaded]:
    source.require_few_lines()
    table = find_table(source, edges_expected)
    if not table.rows:
        return
    if "start" in table.columns:
        loaded = read_intervals(source, table)
    elif "parent" in table.columns:
        loaded = read_parents(source, table)
    else:
        loaded = read_edges(source, table)
    if "source" in table.columns and not (table.header and table.separator):
        yield replace(loaded, format="edgelist")
    else:
        yield replace(loaded, format="tsv" if table.separator == "\t" else "csv")


def read_edge_list(source: Source) -> Iterator[Loaded]:
    return read(source, edges_expected=True)
