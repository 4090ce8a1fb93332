"""graph6 and sparse6, a graph to a line, as nauty's formats.txt defines them.

Each character holds six bits, as its code minus 63. A line starts with the number of vertices.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt

from labelcheck.generators.models import Graph
from labelcheck.generators.readers.building import build_graph
from labelcheck.generators.readers.listing import Edge, Listing
from labelcheck.generators.readers.loaded import Loaded, numbered
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import counted, quoted

_HEADER = re.compile(r">>(graph6|sparse6|digraph6)<<")
_CHATTER = (">A ", ">Z ")  # what nauty's programs write to standard error
_OUTSIDE = re.compile(r"[^?-~]")
_NOT_ZERO = re.compile(r"[^?]")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_ONES = {chr(code): [i for i in range(6) if bits[i] == "1"] for code, bits in _BITS.items()}


def looks_like(lines: list[str]) -> bool:
    line = lines[0]
    if _HEADER.match(line) or line.startswith(_CHATTER):
        return True
    if _OUTSIDE.search(line, line[0] in ":&"):
        return False
    if line[0] in ":&":
        return True
    n, body = _split_size(line)
    if len(body) == _graph6_length(n):
        # A title such as "Data" is a graph too, but the rows below it are not.
        return not any(re.search(r"[\s,;]", line) and line[0] != ">" for line in lines[1:2])
    # Lone words of the wrong length are taken for truncated graphs.
    return line[0] not in "[{" and not any(map(_OUTSIDE.search, lines))


def read(source: Source) -> Iterator[Loaded]:
    names: tuple[str, ...] = ()
    for number, line in source.data_lines():
        if header := _HEADER.match(line):
            line = line[header.end() :]
        if not line or line.startswith(_CHATTER):
            continue
        if line[0] in "&;":
            kind = "digraph6" if line[0] == "&" else "incremental sparse6"
            raise source.error(number, f"{kind} is not read; convert it to graph6 or sparse6")
        is_sparse = line[0] == ":"
        if stray := _OUTSIDE.search(line, is_sparse):
            cause = f"{quoted(stray[0])} cannot occur in graph6 or sparse6 (column {stray.end()})"
            raise source.error(number, cause)
        n, body = _split_size(line[is_sparse:])
        if n < 0:
            raise source.error(number, "the line is truncated within its number of vertices")
        if n == 0:
            raise source.error(number, "the graph has no vertex, and an instance needs one")
        source.require_size(number, n)
        if is_sparse:
            edges = _sparse6_edges(source, number, n, body)
            names = names if len(names) == n else numbered(n)
            yield replace(
                build_graph(names, Listing(list(edges)), source.at(number)), format="sparse6"
            )
        else:
            model = Graph.trusted(n, tuple(_graph6_edges(source, number, n, body)))
            names = names if len(names) == n else numbered(n)
            yield Loaded(model, names, source.at(number), format="graph6")


def _split_size(line: str) -> tuple[int, str]:
    """The number of vertices, -1 if it is cut short, and the rest of the line."""
    start, end = (2, 8) if line.startswith("~~") else (1, 4) if line.startswith("~") else (0, 1)
    if len(line) < end:
        return -1, ""
    return int(line[start:end].translate(_BITS) or "0", 2), line[end:]


def _graph6_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


def _graph6_edges(source: Source, line: int, n: int, body: str) -> Iterator[Edge]:
    """The bits are the upper triangle of the adjacency matrix, column by column."""
    if len(body) != (length := _graph6_length(n)):
        raise source.error(
            line,
            f"graph6 on {n:,} vertices takes {counted(length, 'character')} after the size, not "
            f"{len(body):,}{'; is the line truncated?' if len(body) < length else ''}",
        )
    if 6 * length > 1 << 16:
        source.require_size(line, edges=sum(body.count(c) * len(_ONES[c]) for c in _ONES))
    for match in _NOT_ZERO.finditer(body):
        for offset in _ONES[match[0]]:
            bit = 6 * match.start() + offset
            v = (1 + isqrt(1 + 8 * bit)) // 2
            if v >= n:
                raise source.error(line, "the padding at the end of the line is not all zero bits")
            yield bit - v * (v - 1) // 2, v


def _sparse6_edges(source: Source, line: int, n: int, body: str) -> Iterator[Edge]:
    """Each record may step the current vertex v; its number then moves v up, or is joined to it."""
    width = (n - 1).bit_length()
    bits = body.translate(_BITS)
    v = count = 0
    end = 0
    for start in range(0, len(bits) - width, width + 1):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + width] or "0", 2)
        if u >= n or v >= n:
            break
        end = start + 1 + width
        if u > v:
            v = u
        else:
            count += 1
            source.require_size(line, edges=count)
            yield u, v
    # What is left must be padding: under six bits, all ones but perhaps the first.
    if len(bits) - end >= 6 or "0" in bits[end + 1 :]:
        raise source.error(line, "the sparse6 line is truncated, or names a vertex past the last")
