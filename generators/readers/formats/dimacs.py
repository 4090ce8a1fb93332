"""DIMACS and PACE .gr: a `p` line with the counts, then an edge to a line, from vertex 1."""

import re
from collections.abc import Iterator
from dataclasses import replace

from labelcheck.generators.readers.building import build_graph
from labelcheck.generators.readers.listing import WEIGHT, Listing, direction_of
from labelcheck.generators.readers.loaded import Loaded, numbered
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, quoted

_PROBLEM = re.compile(r"p\s+[a-z][\w-]*\s+\d+\s+\d", re.IGNORECASE)
_NOT_GRAPHS = ("cnf", "wcnf", "sat", "hs", "htd")
_DIMACS_PROBLEMS = ("edge", "edges", "col", "clq", "sp", "max", "min")
_VERTEX_DATA = ("n", "v", "d", "x")  # weights, coordinates and generator parameters
_EDGE_DATA = {"max": ("capacity",), "min": ("low", "capacity", "cost")}  # otherwise a weight


def looks_like(lines: list[str]) -> bool:
    rest = [line for line in lines if line[0] not in "cC"]
    if rest:
        return bool(_PROBLEM.match(rest[0]))
    return all(line[:2] in ("c", "c ", "c\t") for line in lines) and any(
        len(line.split()) not in (2, 3) for line in lines
    )


def read(source: Source) -> Iterator[Loaded]:
    lines = ((number, line) for number, line in source.data_lines() if line[0] not in "cC")
    if not (first := next(lines, None)):
        return
    problem, n, promised = _problem(source, *first)
    edges: list[tuple[int, int]] = []
    edge_lines: list[int] = []
    is_arc = []
    data, attributes = source.edge_data(edge_lines), _EDGE_DATA.get(problem, (WEIGHT,))
    for number, line in lines:
        fields = line.lower().split()
        if fields[0] in _VERTEX_DATA:
            continue
        if fields[0] == "p":
            raise source.error(number, "a second 'p' line; a file holds one graph")
        ends = fields[1:] if fields[0] in ("e", "a") else fields
        if len(ends) < 2 or (ends is fields and (len(ends) > 3 or not ends[0].isdecimal())):
            raise source.error(number, f"expected an edge's two vertices, not {quoted(line)}")
        if len(ends) > 2:
            data.add(len(edges), dict(zip(attributes, ends[2:], strict=False)))
        edge_lines.append(number)
        is_arc.append(fields[0] == "a")
        edges.append((_vertex(source, number, ends[0], n), _vertex(source, number, ends[1], n)))
        source.require_size(number, edges=len(edges))
    # Some files list each edge both ways, and count it either once or twice.
    if promised != len(edges) and promised != len({frozenset(edge) for edge in edges}):
        raise source.error(
            source.last_line(),
            f"line {first[0]} promises {counted(promised, 'edge')}, but the file has "
            f"{len(edges):,}{'; is it truncated?' if len(edges) < promised else ''}",
        )
    direction, two_way = direction_of(is_arc)
    loaded = build_graph(
        numbered(n, first=1), Listing(edges, direction, data, two_way), source.name
    )
    yield replace(loaded, format="dimacs" if problem in _DIMACS_PROBLEMS else "pace-gr")


def _problem(source: Source, number: int, line: str) -> tuple[str, int, int]:
    fields = line.lower().split()
    if fields[0] != "p" or len(fields) != 4:
        raise source.error(
            number, f"expected a line such as 'p edge VERTICES EDGES', not {quoted(line)}"
        )
    if fields[1] in _NOT_GRAPHS:
        raise source.error(number, f"a {quoted(fields[1])} problem is not a graph")
    n = source.natural(number, "the number of vertices", fields[2])
    promised = source.natural(number, "the number of edges", fields[3])
    source.require_size(number, n, promised)
    if n == 0:
        raise source.error(number, "the graph has no vertex, and an instance needs one")
    return fields[1], n, promised


def _vertex(source: Source, line: int, text: str, n: int) -> int:
    v = source.natural(line, "a vertex", text)
    if not 1 <= v <= n:
        raise source.error(line, f"the vertex {quoted(text)} is outside 1..{n}")
    return v - 1
