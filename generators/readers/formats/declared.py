"""A graph whose nodes are declared with ids, and whose edges name those ids."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from labelcheck.generators.readers.building import build_graph
from labelcheck.generators.readers.listing import Listing, direction_of
from labelcheck.generators.readers.loaded import Loaded
from labelcheck.generators.readers.source import Source
from labelcheck.generators.readers.wording import quoted


class DeclaredGraph:
    """Collects nodes and edges, which may come in any order."""

    def __init__(self, source: Source, line: int) -> None:
        self._source = source
        self._line = line
        self._edges: list[tuple[str, str]] = []
        self._edge_lines: list[int] = []
        self._data = source.edge_data(self._edge_lines)
        self.number: dict[str, int] = {}
        self.labels: list[str] = []

    def add_node(self, line: int, identifier: str | None, label: str = "") -> None:
        if identifier is None:
            raise self._source.error(line, "a node has no id")
        if identifier in self.number:
            raise self._source.error(line, f"a second node has the id {quoted(identifier)}")
        self.number[identifier] = len(self.labels)
        self.labels.append(label)
        self._source.require_size(line, len(self.labels))

    def add_edge(self, line: int, source: str | None, target: str | None) -> int:
        """Returns the edge's number."""
        if source is None or target is None:
            raise self._source.error(line, "an edge needs both a source and a target")
        self._edges.append((source, target))
        self._edge_lines.append(line)
        self._source.require_size(line, edges=len(self._edges))
        return len(self._edges) - 1

    def set_attributes(self, edge: int, attributes: Mapping[str, str]) -> None:
        self._data.add(edge, attributes)

    def finish(self, directed: bool | list[bool], prefer_labels: bool) -> Loaded:
        """`directed` is for all edges or for each. Labels become the names only if all differ."""
        if not self.number:
            raise self._source.error(self._line, "the graph has no node, and an instance needs one")
        names, aliases = tuple(self.number), tuple(self.labels)
        if prefer_labels and all(aliases) and len(set(aliases)) == len(aliases):
            names, aliases = aliases, names
        one_way = [directed] if isinstance(directed, bool) else directed
        direction, two_way = direction_of(one_way)
        listing = Listing(list(self._numbered_edges()), direction, self._data, two_way)
        loaded = build_graph(names, listing, self._source.at(self._line), find_roots=all(one_way))
        return replace(loaded, aliases=aliases if any(aliases) else ())

    def _numbered_edges(self) -> Iterator[tuple[int, int]]:
        for line, (source, target) in zip(self._edge_lines, self._edges, strict=True):
            for end in (source, target):
                if end not in self.number:
                    raise self._source.error(line, f"an edge ends at {quoted(end)}, no node's id")
            yield self.number[source], self.number[target]
