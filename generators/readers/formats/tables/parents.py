"""Rows that give a vertex and its parent. An empty parent marks a root."""

from dataclasses import replace

from labelcheck.generators.readers.building import build_forest, build_graph
from labelcheck.generators.readers.formats.tables import roles
from labelcheck.generators.readers.formats.tables.attributes import edge_data
from labelcheck.generators.readers.formats.tables.identity import same_vertices
from labelcheck.generators.readers.formats.tables.layout import Table
from labelcheck.generators.readers.formats.tables.rows import Row
from labelcheck.generators.readers.listing import Direction, Listing
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, quoted

_NO_PARENT = ("", "-", "-1", "-1.0", "null", "none", "nil", "na", "n/a", "nan", "<na>", "\\n")


def read_parents(source: Source, table: Table) -> Loaded:
    """Vertices follow the rows; a parent with no row of its own comes where it is first named."""
    table = _with_likeliest_child_column(source, table)
    links = _links(source, table)
    known = {child for _, child, _ in links}
    number: dict[str, int] = {}
    given: dict[str, tuple[str, int]] = {}
    repeats, objection = 0, ""
    for row, child, parent in links:
        for name in (child,) if parent in known or not parent else (parent, child):
            number.setdefault(name, len(number))
        source.require_size(row.line, len(number))
        repeats += child in given
        earlier, line = given.setdefault(child, (parent, row.line))
        if earlier != parent and not objection:
            objection = (
                f"{source.at(row.line)}: {quoted(child)} has two parents, {quoted(parent)} here "
                f"and {quoted(earlier)} on line {line}, which only a directed family allows; to "
                "read the rows as plain edges give --columns "
                f"source={table.columns['parent'] + 1},target={table.columns['child'] + 1}"
            )
    names = list(number)
    edges = [(number[parent], number[child]) for _, child, parent in links if parent]
    data = edge_data(source, table, [row for row, _, parent in links if parent])
    if objection:
        graph = build_graph(names, Listing(edges, Direction.DIRECTED, data), source.name)
        return replace(graph, objection=objection)
    parents = [number.get(given[name][0], -1) if name in given else -1 for name in number]
    if (v := _on_cycle(parents)) is not None:
        cause = f"the parents form a cycle: {quoted(names[v])} is its own ancestor"
        raise source.error(given[names[v]][1], cause)
    notices = [f"dropped {counted(repeats, 'repeated row')}"] if repeats else []
    listing = Listing(edges, data=data, losses=tuple(notices))
    unlisted = [name for name in names if name not in given]
    if unlisted and parents.count(-1) > 1:
        notices.append(
            f"{counted(len(unlisted), 'parent')} with no row, such as {quoted(unlisted[0])}, "
            "became roots"
        )
    return replace(build_forest(names, parents, source.name, notices), listing=listing)


def _links(source: Source, table: Table) -> list[tuple[Row, str, str]]:
    """Each row with its child and its parent, which is "" at a root."""
    known = _column(table, table.columns["child"])
    named = _column(table, table.columns["parent"])
    links = []
    first_lines: dict[str, int] = {}
    for row in table.rows:
        child = table.cell(source, row, "child")
        if not child:
            raise source.error(row.line, "the row names no child")
        may_be_root = child in named or len(table.rows) == 1
        is_bare_root = may_be_root and len(row.cells) == table.columns["parent"]
        parent = "" if is_bare_root else table.cell(source, row, "parent")
        if not parent and not may_be_root and source.ends_abruptly_on(row.line):
            source.notices.append(f"line {row.line} was read as a lone root; is it truncated?")
        if parent not in known and parent.lower() in _NO_PARENT:
            parent = ""
        for name in filter(None, (child, parent)):
            first_lines.setdefault(name, row.line)
        links.append((row, child, parent))
    same = same_vertices(source, first_lines)
    links = [(row, same.get(u, u), same.get(v, v)) for row, u, v in links]
    if own := [row.line for row, child, parent in links if child == parent]:
        source.notices.append(f"a vertex that is its own parent, as on line {own[0]}, is a root")
    return [(row, child, "" if parent == child else parent) for row, child, parent in links]


def _column(table: Table, place: int) -> set[str]:
    return {cells[place] for _, cells in table.rows if place < len(cells)}


def _with_likeliest_child_column(source: Source, table: Table) -> Table:
    """Of columns such as id and name, the one that the parents refer to."""
    if source.options.columns:
        return table
    named = _column(table, table.columns["parent"]) - {""}
    others = [i for i in range(len(table.header)) if i not in table.columns.values()]

    def matches(place: int) -> int:
        known = _column(table, place)
        return sum(name in known or name.removesuffix(".0") in known for name in named)

    likely = [i for i in roles.candidates(table.header, "child") if i in others]
    best = max([table.columns["child"], *likely], key=matches)
    if not matches(best) and (better := [i for i in others if 2 * matches(i) > len(named)]):
        best = better[0]
        source.notices.append(f"the parents refer to the column {quoted(table.header[best])}")
    return replace(table, columns={**table.columns, "child": best})


def _on_cycle(parents: list[int]) -> int | None:
    first_walk = [-1] * len(parents)
    for start in range(len(parents)):
        v = start
        while v >= 0 and first_walk[v] < 0:
            first_walk[v] = start
            v = parents[v]
        if v >= 0 and first_walk[v] == start:
            return v
    return None
